package org.cabs.summary.grid;

import java.util.List;
import org.cabs.draws.Trace;
import org.cabs.effects.Priors;
import org.cabs.partition.Direction;

/**
 * Every combination of some times and covariate values, with time varying fastest.
 *
 * @param row the subject's panel row, or {@link Target#POPULATION}
 * @param adjusters the columns of the further covariates
 * @param times the times
 * @param covariates the covariate values
 */
public record Grid(int row, double[] adjusters, TimeGrid times, List<AxisPoint> covariates) {
  /** An extent with more places than this is averaged over about as many, evenly spread. */
  private static final int MOST_AVERAGED = 1 << 15;

  private static final int MOST_AVERAGED_COVARIATES = 1 << 7;

  public static Grid of(Trace trace, double[] times, double[] covariates, Target target) {
    ResultSize.require((8.0 * covariates.length + 2 * Priors.MAX_TIME_DEGREE) * times.length);
    return new Grid(
        target.row(),
        target.columns(trace.panel()),
        times(trace, AxisScale.of(trace, Direction.TIME).points(times)),
        AxisScale.of(trace, Direction.COVARIATE).points(covariates));
  }

  public static Grid of(Trace trace, Extent extent) {
    List<AxisPoint> covariates =
        SystematicSample.of(extent.covariateSpots(trace), MOST_AVERAGED_COVARIATES);
    List<AxisPoint> times =
        SystematicSample.of(extent.timeSpots(trace), MOST_AVERAGED / covariates.size());
    return new Grid(
        extent.row(), extent.target().columns(trace.panel()), times(trace, times), covariates);
  }

  private static TimeGrid times(Trace trace, List<AxisPoint> spots) {
    return new TimeGrid(
        spots.stream().mapToInt(AxisPoint::position).toArray(), trace.panel().length());
  }

  public int size() {
    return times.size() * covariates.size();
  }
}
