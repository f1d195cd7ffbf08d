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
 * The perturbation step of iterated local search (Lourenço, Martin and Stützle 2003). For each
 * candidate place it redraws one axis with the cut there toggled: forced out if the partition has
 * it, and forced in if not. The result is worse than the mode that it left, but can be better once
 * the other axis has adapted.
 */
final class Perturbations {
  /**
   * The log weight that forces a cut in or out. It far exceeds any drop that is kept. It is finite
   * so that there is a draw even where no segmentation can obey.
   */
  private static final double FORCING_WEIGHT = 1000;

  private Perturbations() {}

  /** Returns the perturbed partitions within {@code maxDrop} of the original, the best first. */
  static List<Partition> of(
      LaplacePosterior laplace,
      Partition from,
      CandidateCuts candidates,
      double maxDrop,
      Randomness random) {
    Direction direction = candidates.direction();
    Axis axis = laplace.plane().axis(direction);
    Cuts cuts = from.cuts(direction);
    Cuts across = from.cuts(direction.across());
    List<Segment> segments = candidates.segments(laplace, from);
    Map<Segment, Double> weights = new HashMap<>();
    for (Segment segment : segments) {
      weights.put(
          segment, laplace.segmentLogEvidence(direction, segment.start(), segment.end(), across));
    }
    List<Partition> found = new ArrayList<>();
    for (int place : candidates.with(cuts).places()) {
      boolean present = cuts.has(place);
      Segmentations toggled =
          new Segmentations(
              axis,
              segments,
              segment ->
                  weights.get(segment)
                      + (segment.end() != place ? 0 : present ? -FORCING_WEIGHT : FORCING_WEIGHT));
      found.add(from.with(direction, toggled.draw(random)));
    }
    double floor = laplace.logDensity(from) - maxDrop;
    return found.stream()
        .distinct()
        .filter(perturbed -> !perturbed.equals(from) && laplace.logDensity(perturbed) > floor)
        .sorted(Comparator.comparingDouble(laplace::logDensity).reversed())
        .toList();
  }
}
