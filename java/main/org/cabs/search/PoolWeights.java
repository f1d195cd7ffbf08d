package org.cabs.search;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cabs.partition.Axis;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;
import org.cabs.partition.Segmentations;
import org.cabs.partition.Segmentations.Segment;

/**
 * How often each sample should be offered to {@link PoolGibbs}: the tempered probability of a time
 * cut there, among the partitions near a good one. Those are made of segments that keep one of its
 * cuts, and of short ones that can enclose a burst.
 */
final class PoolWeights {
  /** Each grouping that is considered costs a pass over the whole recording. */
  private static final int MAX_GROUPINGS = 3;

  /** A grouping is considered only if it has a partition with over 2% of the best one's density. */
  private static final double MAX_DROP = 4;

  /** Up to this length every sample is tried, since a good cut can be a single sample wide. */
  private static final int LEAST_PLACES = 2000;

  /**
   * A place costs in proportion to the groups, so with fewer than five this budget allows more
   * places.
   */
  private static final int PLACES_TIMES_GROUPS = 10_000;

  /**
   * Bursts may begin and end where the evidence is highest within this share of the least length. A
   * smaller radius gives more such places, and each close pair costs a segment.
   */
  private static final double PEAK_RADIUS = 0.05;

  /** A burst lasts at most so many least lengths. That bounds the pairs of maxima. */
  private static final int LONGEST_BURST = 2;

  /**
   * The probability of a cut in a neighbourhood is raised to this power. In proportion to its
   * probability, an unlikely cut would seldom be proposed, and its share of the draws would be slow
   * to settle. Tempering offers it more often, at the cost of pools that hold more useless places.
   */
  private static final double INVERSE_TEMPERATURE = 0.4;

  /**
   * A neighbourhood reaches the least length over this to each side. So it is too short to hold two
   * cuts, and its sum is a probability.
   */
  private static final int RADII_PER_LEAST_LENGTH = 4;

  private PoolWeights() {}

  /**
   * Returns a weight for each sample. Those around a certain cut add up to one. Which time cuts are
   * likely depends on the grouping, so a sample gets its largest weight under the best few.
   */
  static double[] weights(LaplacePosterior laplace, List<Partition> good) {
    double[] highest = new double[laplace.plane().time().positions()];
    double floor = laplace.logDensity(good.get(0)) - MAX_DROP;
    Set<Cuts> seen = new HashSet<>();
    for (Partition partition : good) {
      if (seen.size() < MAX_GROUPINGS
          && laplace.logDensity(partition) > floor
          && seen.add(partition.covariate())) {
        double[] weights =
            weights(laplace, good.get(0).with(Direction.COVARIATE, partition.covariate()));
        Arrays.setAll(highest, t -> Math.max(highest[t], weights[t]));
      }
    }
    return highest;
  }

  private static double[] weights(LaplacePosterior laplace, Partition mode) {
    Axis axis = laplace.plane().time();
    int length = axis.positions();
    int wanted = Math.max(LEAST_PLACES, PLACES_TIMES_GROUPS / mode.covariate().segments());
    int stride = (length - 1) / wanted + 1;
    double[] probabilities =
        new Segmentations(
                axis,
                segments(laplace, mode, stride),
                segment ->
                    laplace.segmentLogEvidence(
                        Direction.TIME, segment.start(), segment.end(), mode.covariate()))
            .cutProbabilities();
    double[] weights = new double[length];
    int radius = Math.max(stride, axis.minLength() / RADII_PER_LEAST_LENGTH);
    for (int t = 1; t < length; t++) {
      // The neighbourhood is tempered as a whole, and its samples keep their proportions.
      double own = sum(probabilities, t - stride / 2, stride) / stride;
      double around = sum(probabilities, t - radius, 2 * radius + 1);
      weights[t] = own > 0 ? own / around * Math.pow(around, INVERSE_TEMPERATURE) : 0;
    }
    return weights;
  }

  private static double sum(double[] values, int from, int count) {
    return Arrays.stream(values, Math.max(0, from), Math.min(values.length, from + count)).sum();
  }

  /**
   * Returns the mode's segments, those that moving, adding or dropping one cut makes, and the short
   * ones of bursts.
   */
  private static Set<Segment> segments(LaplacePosterior laplace, Partition mode, int stride) {
    Axis axis = laplace.plane().time();
    Cuts cuts = mode.time();
    int length = axis.positions();
    int least = (axis.minLength() + stride - 1) / stride * stride;
    int[] places = IntStream.iterate(least, t -> t <= length - least, t -> t + stride).toArray();
    Set<Segment> segments = new LinkedHashSet<>();
    for (int j = 0; j < cuts.segments(); j++) {
      segments.add(new Segment(cuts.start(j), cuts.end(j)));
      segments.add(new Segment(startOfPrevious(cuts, j), cuts.end(j)));
    }
    for (int t : places) {
      int j = cuts.segmentOf(t);
      segments.add(new Segment(startOfPrevious(cuts, j), t));
      segments.add(new Segment(cuts.start(j), t));
      segments.add(new Segment(t, cuts.end(j)));
      segments.add(new Segment(t, endOfNext(cuts, j)));
      segments.add(new Segment(t, t + least));
    }
    int radius = Math.max(2, (int) (PEAK_RADIUS * least / stride));
    segments.addAll(
        Segmentations.between(peaks(laplace, mode, places, radius), axis, LONGEST_BURST * least));
    segments.removeIf(segment -> segment.end() - segment.start() < axis.minLength());
    return segments;
  }

  /** Returns the local maxima of the evidence, as the nearest cut is moved to each place. */
  private static int[] peaks(LaplacePosterior laplace, Partition mode, int[] places, int radius) {
    Cuts cuts = mode.time();
    double[] logEvidences = new double[places.length];
    for (int i = 0; i < places.length; i++) {
      int t = places[i];
      int j = cuts.segmentOf(t);
      boolean early = t - cuts.start(j) < cuts.end(j) - t;
      int start = early ? startOfPrevious(cuts, j) : cuts.start(j);
      int end = early ? cuts.end(j) : endOfNext(cuts, j);
      logEvidences[i] = laplace.splitLogEvidence(start, t, end, mode.covariate(), 1);
    }
    return IntStream.range(0, places.length)
        .filter(i -> isPeak(logEvidences, i, radius))
        .map(i -> places[i])
        .toArray();
  }

  /** The comparison is strict, or under a flat likelihood every place would be a maximum. */
  private static boolean isPeak(double[] logEvidences, int at, int radius) {
    return IntStream.range(Math.max(0, at - radius), Math.min(logEvidences.length, at + radius + 1))
        .allMatch(i -> i == at || logEvidences[i] < logEvidences[at]);
  }

  private static int startOfPrevious(Cuts cuts, int segment) {
    return cuts.start(Math.max(0, segment - 1));
  }

  private static int endOfNext(Cuts cuts, int segment) {
    return cuts.end(Math.min(cuts.segments() - 1, segment + 1));
  }
}
