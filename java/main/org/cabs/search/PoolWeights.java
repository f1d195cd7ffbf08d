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
 * The places where time is cut in partitions near a good one. The survey covers the segments that
 * keep one of its cuts, and short ones that can enclose a burst.
 */
final class PoolWeights {
  private static final int MAX_GROUPINGS = 3;
  private static final double GROUPING_DEPTH = 4;
  private static final int LEAST_PLACES = 2000;
  private static final int PLACES_TIMES_GROUPS = 10_000;

  /** A peak is the highest place within this share of the least length, on either side. */
  private static final double PEAK_RADIUS = 0.05;

  /** A burst lasts at most so many least lengths. */
  private static final int LONGEST_BURST = 2;

  /** A neighbourhood's weight is its probability to this power, since rare cuts stick the most. */
  private static final double HEAT = 0.4;

  private PoolWeights() {}

  /**
   * Returns a weight for each sample; those around a sure cut add up to one. One group more or
   * fewer changes which cuts pay, so the best few groupings among the partitions each have a say.
   */
  static double[] weights(LaplacePosterior laplace, List<Partition> good) {
    double[] highest = new double[laplace.plane().time().positions()];
    double floor = laplace.logDensity(good.get(0)) - GROUPING_DEPTH;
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

  private static double[] weights(LaplacePosterior laplace, Partition best) {
    Axis axis = laplace.plane().time();
    int length = axis.positions();
    int wanted = Math.max(LEAST_PLACES, PLACES_TIMES_GROUPS / best.covariate().segments());
    int stride = (length - 1) / wanted + 1;
    double[] probabilities =
        new Segmentations(
                axis,
                segments(laplace, best, stride),
                segment ->
                    laplace.segmentLogEvidence(
                        Direction.TIME, segment.start(), segment.end(), best.covariate()))
            .cutProbabilities();
    double[] weights = new double[length];
    int radius = Math.max(stride, axis.minLength() / 4);
    for (int t = 1; t < length; t++) {
      double own = sum(probabilities, t - stride / 2, stride) / stride;
      double around = sum(probabilities, t - radius, 2 * radius + 1);
      weights[t] = own > 0 ? own / around * Math.pow(around, HEAT) : 0;
    }
    return weights;
  }

  private static double sum(double[] values, int from, int count) {
    return Arrays.stream(values, Math.max(0, from), Math.min(values.length, from + count)).sum();
  }

  private static Set<Segment> segments(LaplacePosterior laplace, Partition best, int stride) {
    Axis axis = laplace.plane().time();
    Cuts cuts = best.time();
    int length = axis.positions();
    int least = (axis.minLength() + stride - 1) / stride * stride;
    int[] places = IntStream.iterate(least, t -> t <= length - least, t -> t + stride).toArray();
    Set<Segment> segments = new LinkedHashSet<>();
    for (int j = 0; j < cuts.segments(); j++) {
      segments.add(new Segment(cuts.start(j), cuts.end(j)));
      segments.add(new Segment(before(cuts, j), cuts.end(j)));
    }
    for (int t : places) {
      int j = cuts.segmentOf(t);
      segments.add(new Segment(before(cuts, j), t));
      segments.add(new Segment(cuts.start(j), t));
      segments.add(new Segment(t, cuts.end(j)));
      segments.add(new Segment(t, after(cuts, j)));
      segments.add(new Segment(t, t + least));
    }
    int radius = Math.max(2, (int) (PEAK_RADIUS * least / stride));
    segments.addAll(
        Segmentations.between(peaks(laplace, best, places, radius), axis, LONGEST_BURST * least));
    segments.removeIf(segment -> segment.end() - segment.start() < axis.minLength());
    return segments;
  }

  /** Returns the places that suit the nearest cut better than those around them. */
  private static int[] peaks(LaplacePosterior laplace, Partition best, int[] places, int radius) {
    Cuts cuts = best.time();
    double[] heights = new double[places.length];
    for (int i = 0; i < places.length; i++) {
      int t = places[i];
      int j = cuts.segmentOf(t);
      boolean early = t - cuts.start(j) < cuts.end(j) - t;
      int start = early ? before(cuts, j) : cuts.start(j);
      int end = early ? cuts.end(j) : after(cuts, j);
      heights[i] =
          Math.min(t - start, end - t) < laplace.plane().time().minLength()
              ? Double.NEGATIVE_INFINITY
              : laplace.segmentLogEvidence(Direction.TIME, start, t, best.covariate())
                  + laplace.segmentLogEvidence(Direction.TIME, t, end, best.covariate());
    }
    return IntStream.range(0, places.length)
        .filter(i -> isPeak(heights, i, radius))
        .map(i -> places[i])
        .toArray();
  }

  private static boolean isPeak(double[] heights, int at, int radius) {
    return IntStream.range(Math.max(0, at - radius), Math.min(heights.length, at + radius + 1))
        .allMatch(i -> i == at || heights[i] < heights[at]);
  }

  private static int before(Cuts cuts, int segment) {
    return cuts.start(Math.max(0, segment - 1));
  }

  private static int after(Cuts cuts, int segment) {
    return cuts.end(Math.min(cuts.segments() - 1, segment + 1));
  }
}
