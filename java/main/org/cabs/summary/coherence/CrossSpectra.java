package org.cabs.summary.coherence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.cells.CrossScores;
import org.cabs.cells.LaggedSums;
import org.cabs.data.Channels;
import org.cabs.data.Gaps;
import org.cabs.data.Missing;
import org.cabs.draws.Population;
import org.cabs.draws.Trace;
import org.cabs.fit.Fit;
import org.cabs.guard.ResultCache;
import org.cabs.numeric.Interruption;
import org.cabs.numeric.Vectors;
import org.cabs.partition.Cuts;
import org.cabs.summary.grid.PosteriorDraws;
import org.cabs.summary.twostage.WelchWindows;

/**
 * Each recording's own cross-spectrum of two channels, by a lag window. It is estimated in long
 * <em>stretches</em>, each made of typical segments, along with each window's departure from its
 * stretch.
 *
 * <p>The channels are prewhitened, as in Haugh (1976), so that strong frequencies do not leak into
 * weak ones. Each lag is averaged over the pairs of samples that are seen, so gaps do not lower a
 * coherence.
 */
public final class CrossSpectra {
  /**
   * A stretch is this many times as long as the largest lag, which amounts to averaging 15
   * periodograms at each frequency. By judgement, that balances a coherence's noise and bias
   * against its resolution.
   */
  public static final int LENGTH_PER_REACH = 8;

  /**
   * By judgement, a stretch holds at least this share of the recording. Shorter ones would follow
   * changes better, and resolve frequencies worse.
   */
  private static final double LEAST_SHARE = 0.25;

  /**
   * A stretch with fewer samples of both channels would reach only lag 1, where the window is zero.
   * It is not used.
   */
  private static final int LEAST_SEEN = 2 * LENGTH_PER_REACH;

  /**
   * By judgement, this is added to the squared correlations' sum, which draws the delay to zero
   * where they are mostly noise.
   */
  private static final double LEAST_ENERGY = 0.01;

  /**
   * Gaps can make a lag-window estimate negative. A whitened spectrum is nearly flat, so a floor at
   * this share of its mean touches only such estimates.
   */
  private static final double LEAST_POWER = 0.01;

  private final Trace trace;
  private final WelchWindows windows;

  /** The same windows, with the stretches as their segments. */
  private final WelchWindows stretches;

  private final WhitenedChannel first;
  private final WhitenedChannel second;
  private final Population population;
  private final Channels.Pair pair;
  private final boolean reversed;
  private final ParzenWindow smoother;

  CrossSpectra(Fit fit, WelchWindows windows, int first, int second, ResultCache cache) {
    trace = fit.trace();
    this.windows = windows;
    stretches = new WelchWindows(stretches(windows.segments()), windows.edges());
    this.first = new WhitenedChannel(fit.channel(first), windows, cache.within(first));
    this.second = new WhitenedChannel(fit.channel(second), windows, cache.within(second));
    population = PosteriorDraws.population(trace, windows.edges());
    pair = trace.channels().pair(first, second);
    reversed = first > second;
    smoother = new ParzenWindow(256 * (1 + trace.basisCount() / 32));
  }

  /** Returns the number of even intervals between the frequencies, from 0 to the highest. */
  int intervals() {
    return smoother.intervals();
  }

  /** Returns the rows that make the population of both channels. */
  int[] members() {
    int[] others = second.members();
    return IntStream.of(first.members())
        .filter(row -> Arrays.binarySearch(others, row) >= 0)
        .toArray();
  }

  /** Returns a recording's estimates by window, and null where too little of one is seen. */
  OneStepCoherence[] of(int row) {
    WhitenedChannel.Recording x = first.of(row);
    WhitenedChannel.Recording y = second.of(row);
    double[] both = MathArrays.ebeAdd(x.errors(), y.errors());
    for (int t = 0; t < both.length; t++) {
      // A spectrum must be of the same samples as the cross-spectrum that it divides.
      if (Double.isNaN(both[t])) {
        x.errors()[t] = Double.NaN;
        y.errors()[t] = Double.NaN;
      }
    }
    double[] seen = new double[windows.count()];
    Arrays.setAll(seen, w -> Missing.countSeen(both, windows.edges()[w], windows.edges()[w + 1]));
    double least = Math.max(Gaps.LEAST_SEEN, StatUtils.max(seen) / 3);
    double[][] fitted =
        Arrays.stream(population.at(row)).map(this::correlations).toArray(double[][]::new);
    OneStepCoherence[] locals = new OneStepCoherence[windows.count()];
    for (int j = 0; j < stretches.segments().segments(); j++) {
      int from = stretches.first(j);
      int to = stretches.first(j + 1);
      int[] used = IntStream.range(from, to).filter(w -> seen[w] >= least).toArray();
      double total = StatUtils.sum(seen, from, to - from);
      if (used.length > 0 && total >= LEAST_SEEN) {
        addStretch(locals, x, y, used, fitted, reach(total));
      }
    }
    return locals;
  }

  /** Returns the cross-correlations by lag that a spectrum's components give this pair. */
  private double[] correlations(double[] components) {
    int size = trace.basisCount() + 1;
    int at = pair.real() * size;
    return CrossScores.correlations(
        Arrays.copyOfRange(components, at, at + size),
        MathArrays.scale(
            reversed ? -1 : 1, Arrays.copyOfRange(components, at + size, at + 2 * size)));
  }

  /** Returns the largest lag in a stretch of so many samples. */
  private int reach(double seen) {
    return (int) Math.min(intervals(), seen / LENGTH_PER_REACH);
  }

  /** Returns the largest lag of the longest stretch. */
  int longestReach() {
    return reach(lengths(stretches.segments()).max().orElseThrow());
  }

  /** Joins each segment that is too short to resolve a coherence to its shorter neighbour. */
  public static Cuts stretches(Cuts segments) {
    Cuts cuts = segments;
    while (true) {
      int last = cuts.segments() - 1;
      int shortest = Vectors.indexOfLargest(lengths(cuts).mapToDouble(length -> -length).toArray());
      if (cuts.length(shortest) >= LEAST_SHARE * cuts.end(last)) {
        return cuts;
      }
      boolean back =
          shortest == last
              || (shortest > 0 && cuts.length(shortest - 1) <= cuts.length(shortest + 1));
      cuts = cuts.without(back ? shortest - 1 : shortest);
    }
  }

  public static IntStream lengths(Cuts cuts) {
    return IntStream.range(0, cuts.segments()).map(cuts::length);
  }

  private void addStretch(
      OneStepCoherence[] locals,
      WhitenedChannel.Recording x,
      WhitenedChannel.Recording y,
      int[] used,
      double[][] fitted,
      int reach) {
    double[] usual = mean(IntStream.of(used).mapToObj(w -> fitted[w]).toArray(double[][]::new));
    int delay = delay(usual);
    double[] weights = ParzenWindow.weights(reach, 0, reach);
    double[] crossWeights = ParzenWindow.weights(reach + Math.abs(delay), delay, reach);
    Covariances ofFirst = covariances(x.errors(), x.errors(), used, reach);
    Covariances ofSecond = covariances(y.errors(), y.errors(), used, reach);
    Covariances cross = covariances(x.errors(), y.errors(), used, reach + Math.abs(delay));
    OneStepCoherence.Stretch stretch =
        OneStepCoherence.Stretch.of(
            new double[][] {power(ofFirst, weights), power(ofSecond, weights)},
            smoother.spectrum(cross.overall(), crossWeights),
            Vectors.dot(crossWeights, crossWeights, cross.variances()),
            2 / (ParzenWindow.ENERGY * reach));
    for (int i = 0; i < used.length; i++) {
      Interruption.check();
      int w = used[i];
      locals[w] =
          new OneStepCoherence(
              stretch,
              new double[][] {
                smoother.spectrum(ofFirst.departures()[i], weights)[0],
                smoother.spectrum(ofSecond.departures()[i], weights)[0]
              },
              smoother.spectrum(cross.departures()[i], crossWeights),
              smoother.spectrum(MathArrays.ebeSubtract(fitted[w], usual), -(usual.length / 2)),
              smoother.spectrum(
                  MathArrays.scale(0.5, MathArrays.ebeSubtract(y.spectra()[w], x.spectra()[w])),
                  0));
    }
  }

  /**
   * Returns the centroid of the population's squared cross-correlations, at which the lag window is
   * aligned. One that is not aligned takes a delay for a loss of coherence and gain.
   */
  private static int delay(double[] correlations) {
    double moment = 0;
    for (int i = 0; i < correlations.length; i++) {
      moment += (i - correlations.length / 2) * correlations[i] * correlations[i];
    }
    return (int) Math.rint(moment / (Vectors.dot(correlations, correlations) + LEAST_ENERGY));
  }

  private double[] power(Covariances own, double[] weights) {
    double least = LEAST_POWER * own.overall()[weights.length / 2] + Float.MIN_NORMAL;
    return Arrays.stream(smoother.spectrum(own.overall(), weights)[0])
        .map(power -> Math.max(least, power))
        .toArray();
  }

  /**
   * A stretch's covariances, by lag.
   *
   * @param variances their sampling variances, for white noise of unit variance
   * @param departures those of each used window, less the overall ones
   */
  private record Covariances(double[] overall, double[] variances, double[][] departures) {}

  private Covariances covariances(double[] x, double[] y, int[] used, int lags) {
    int stretch = stretches.segment(used[0]);
    int from = stretches.first(stretch);
    int[] edges = windows.edges();
    List<LaggedSums> parts =
        IntStream.range(from, stretches.first(stretch + 1))
            .mapToObj(w -> LaggedSums.of(x, y, edges[from], edges[w], edges[w + 1], lags))
            .toList();
    LaggedSums total = LaggedSums.total(parts);
    double[] variances = Arrays.stream(total.counts()).map(n -> n > 0 ? 1 / n : 0).toArray();
    double[] overall = MathArrays.ebeMultiply(total.products(), variances);
    double[][] departures = new double[used.length][overall.length];
    for (int i = 0; i < used.length; i++) {
      LaggedSums own = parts.get(used[i] - from);
      double share = own.seen() / total.seen();
      Arrays.setAll(
          departures[i],
          k -> (own.products()[k] - own.counts()[k] * overall[k]) * variances[k] / share);
    }
    double[] mean = mean(departures);
    Arrays.setAll(departures, i -> MathArrays.ebeSubtract(departures[i], mean));
    return new Covariances(overall, variances, departures);
  }

  private static double[] mean(double[][] rows) {
    double[] mean = new double[rows[0].length];
    Arrays.stream(rows)
        .forEach(row -> Vectors.addScaled(mean, 1.0 / rows.length, row, mean.length));
    return mean;
  }
}
