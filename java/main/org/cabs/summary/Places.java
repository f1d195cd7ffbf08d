package org.cabs.summary;

import java.util.List;
import java.util.stream.IntStream;
import org.cabs.draws.Trace;
import org.cabs.effects.Priors;
import org.cabs.partition.Direction;

/**
 * Every combination of some times and covariate values, with time varying fastest.
 *
 * @param row the subject's panel row, or {@link Draws#TYPICAL}
 * @param adjusters the columns of the further covariates
 * @param times the times
 * @param covariates the covariate values
 */
record Places(int row, double[] adjusters, Times times, List<Spot> covariates) {
  /** An extent with more places than this is averaged over about as many, evenly spread. */
  private static final int MOST_AVERAGED = 1 << 15;

  private static final int MOST_AVERAGED_COVARIATES = 1 << 7;

  static Places of(Trace trace, double[] times, double[] covariates, Target target) {
    Checks.fitsHeap((8.0 * covariates.length + 2 * Priors.MAX_TIME_DEGREE) * times.length);
    return new Places(
        target.row(),
        target.columns(trace.panel()),
        times(trace, AxisScale.of(trace, Direction.TIME).points(times)),
        AxisScale.of(trace, Direction.COVARIATE).points(covariates));
  }

  static Places of(Trace trace, Extent extent) {
    List<Spot> covariates = spread(extent.covariateSpots(trace), MOST_AVERAGED_COVARIATES);
    List<Spot> times = spread(extent.timeSpots(trace), MOST_AVERAGED / covariates.size());
    return new Places(
        extent.row(), extent.target().columns(trace.panel()), times(trace, times), covariates);
  }

  /** Returns the middles of so many equal parts of a list, or all of a shorter one. */
  static <T> List<T> spread(List<T> all, int most) {
    int count = Math.min(most, all.size());
    return IntStream.range(0, count)
        .mapToObj(i -> all.get((int) ((i + 0.5) * all.size() / count)))
        .toList();
  }

  private static Times times(Trace trace, List<Spot> spots) {
    return new Times(spots.stream().mapToInt(Spot::position).toArray(), trace.panel().length());
  }

  int size() {
    return times.size() * covariates.size();
  }
}
