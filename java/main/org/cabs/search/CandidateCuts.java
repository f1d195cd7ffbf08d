package org.cabs.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cabs.partition.Axis;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;
import org.cabs.partition.Segmentations;
import org.cabs.partition.Segmentations.Segment;

/**
 * The places at which a search may cut one axis. Summing over all segmentations takes the evidence
 * of a segment for each pair of places, so there can be only a few dozen.
 *
 * @param direction the axis
 * @param places in any order
 */
record CandidateCuts(Direction direction, int[] places) {
  /**
   * Segments span at most about this many places, or twice the longest present segment if that is
   * more. The cost then grows only linearly with further places.
   */
  private static final int MAX_SPAN = 48;

  /**
   * Returns about {@code points} evenly spaced places, or every position of an axis that has fewer
   * than twice as many. The first lies at the share {@code phase} of their spacing.
   */
  static CandidateCuts even(
      LaplacePosterior laplace, Direction direction, int points, double phase) {
    int length = laplace.plane().axis(direction).positions();
    int spacing = Math.max(1, length / points);
    return new CandidateCuts(
        direction,
        IntStream.iterate((int) (phase * spacing), t -> t < length, t -> t + spacing).toArray());
  }

  /** Returns these candidates and the places of some cuts. */
  CandidateCuts with(Cuts cuts) {
    return new CandidateCuts(
        direction, IntStream.concat(Arrays.stream(places), Arrays.stream(cuts.ends())).toArray());
  }

  /**
   * Returns the conditional distribution of this axis's cuts given a partition's other axis, on
   * these candidates and the partition's own cuts.
   */
  Segmentations segmentations(LaplacePosterior laplace, Partition at) {
    Cuts across = at.cuts(direction.across());
    return new Segmentations(
        laplace.plane().axis(direction),
        segments(laplace, at),
        segment -> laplace.segmentLogEvidence(direction, segment.start(), segment.end(), across));
  }

  /** Returns the segments of {@link #segmentations}. */
  List<Segment> segments(LaplacePosterior laplace, Partition at) {
    Axis axis = laplace.plane().axis(direction);
    Cuts cuts = at.cuts(direction);
    int[] nodes =
        IntStream.concat(IntStream.of(0), Arrays.stream(with(cuts).places))
            .distinct()
            .sorted()
            .toArray();
    long longest =
        Math.max(
            2L * cuts.longest(), (long) MAX_SPAN * axis.positions() / Math.max(1, places.length));
    return Segmentations.between(nodes, axis, (int) Math.min(longest, axis.positions()));
  }
}
