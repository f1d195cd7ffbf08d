package org.cabs.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cabs.numeric.Randomness;
import org.cabs.partition.Axis;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;
import org.cabs.partition.Segmentations;
import org.cabs.partition.Segmentations.Segment;

/**
 * The next best ways to cut one axis: for each cut the best way without it, and for each other
 * place the best way with it. One of them can win once the other axis has adapted to it.
 */
final class Rivals {
  /** This much log weight forces a cut in or out, wherever the result could be a rival. */
  private static final double FORCE = 1000;

  private Rivals() {}

  /** Returns the rivals that lie at most {@code depth} lower, the best first. */
  static List<Partition> of(
      Landscape landscape, Partition from, Grid grid, double depth, Randomness random) {
    Direction direction = grid.direction();
    Axis axis = landscape.plane().axis(direction);
    Cuts cuts = from.cuts(direction);
    Cuts across = from.cuts(direction.across());
    List<Segment> segments = grid.segments(landscape, from);
    Map<Segment, Double> weights = new HashMap<>();
    for (Segment segment : segments) {
      weights.put(segment, landscape.strip(direction, segment.start(), segment.end(), across));
    }
    List<Partition> found = new ArrayList<>();
    for (int place : grid.with(cuts).places()) {
      boolean present = cuts.has(place);
      Segmentations covers =
          new Segmentations(
              axis,
              segments,
              segment ->
                  weights.get(segment) + (segment.end() != place ? 0 : present ? -FORCE : FORCE));
      found.add(from.with(direction, covers.draw(random)));
    }
    double floor = landscape.height(from) - depth;
    return found.stream()
        .distinct()
        .filter(rival -> !rival.equals(from) && landscape.height(rival) > floor)
        .sorted(Comparator.comparingDouble(landscape::height).reversed())
        .toList();
  }
}
