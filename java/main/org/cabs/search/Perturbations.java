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
final class Perturbations {
  /** This much log weight forces a cut in or out, wherever the result could be a rival. */
  private static final double FORCE = 1000;

  private Perturbations() {}

  /** Returns the rivals that lie at most {@code depth} lower, the best first. */
  static List<Partition> of(
      LaplacePosterior laplace,
      Partition from,
      CandidateCuts grid,
      double depth,
      Randomness random) {
    Direction direction = grid.direction();
    Axis axis = laplace.plane().axis(direction);
    Cuts cuts = from.cuts(direction);
    Cuts across = from.cuts(direction.across());
    List<Segment> segments = grid.segments(laplace, from);
    Map<Segment, Double> weights = new HashMap<>();
    for (Segment segment : segments) {
      weights.put(
          segment, laplace.segmentLogEvidence(direction, segment.start(), segment.end(), across));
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
    double floor = laplace.logDensity(from) - depth;
    return found.stream()
        .distinct()
        .filter(rival -> !rival.equals(from) && laplace.logDensity(rival) > floor)
        .sorted(Comparator.comparingDouble(laplace::logDensity).reversed())
        .toList();
  }
}
