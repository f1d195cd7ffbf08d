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
 * The places at which a search may cut one axis.
 *
 * @param direction the axis
 * @param places in any order
 */
public record Grid(Direction direction, int[] places) {
  /** No segment reaches over more places than this, unless it is nearly a present one. */
  private static final int REACH = 48;

  /** Returns about so many even places, or all where there are fewer than twice as many. */
  static Grid even(Landscape landscape, Direction direction, int points, double phase) {
    int length = landscape.plane().axis(direction).positions();
    int spacing = Math.max(1, length / points);
    return new Grid(
        direction,
        IntStream.iterate((int) (phase * spacing), t -> t < length, t -> t + spacing).toArray());
  }

  /** Returns this grid with the places of some cuts. */
  Grid with(Cuts cuts) {
    return new Grid(
        direction, IntStream.concat(Arrays.stream(places), Arrays.stream(cuts.ends())).toArray());
  }

  /** Returns all ways to cut the axis here or where a partition does, given its other axis. */
  Segmentations covers(Landscape landscape, Partition at) {
    Cuts across = at.cuts(direction.across());
    return new Segmentations(
        landscape.plane().axis(direction),
        segments(landscape, at),
        segment -> landscape.strip(direction, segment.start(), segment.end(), across));
  }

  /** Returns the segments of {@link #covers}. */
  List<Segment> segments(Landscape landscape, Partition at) {
    Axis axis = landscape.plane().axis(direction);
    Cuts cuts = at.cuts(direction);
    int[] nodes =
        IntStream.concat(IntStream.of(0), Arrays.stream(with(cuts).places))
            .distinct()
            .sorted()
            .toArray();
    long longest =
        Math.max(2L * cuts.longest(), (long) REACH * axis.positions() / Math.max(1, places.length));
    return Segmentations.between(nodes, axis, (int) Math.min(longest, axis.positions()));
  }
}
