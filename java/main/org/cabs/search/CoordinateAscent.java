package org.cabs.search;

import org.cabs.numeric.Randomness;
import org.cabs.partition.Axis;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;

/**
 * Climbs the laplace by turns: one axis is drawn whole given the other, on a coarse grid, and its
 * cuts are then moved one by one to their best places nearby.
 */
final class CoordinateAscent {
  private static final int MAX_ROUNDS = 6;

  private final LaplacePosterior laplace;
  private final Randomness random;

  CoordinateAscent(LaplacePosterior laplace, Randomness random) {
    this.laplace = laplace;
    this.random = random;
  }

  /**
   * Returns a partition that neither axis alone can improve much.
   *
   * @param first the grid of the axis that is drawn first
   * @param second the grid of the other
   */
  Partition climb(Partition start, CandidateCuts first, CandidateCuts second) {
    Partition at = start;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Partition before = at;
      at = step(step(at, first), second);
      if (!(laplace.logDensity(at) > laplace.logDensity(before) + 1)) {
        break;
      }
    }
    return at;
  }

  /** Draws one axis and polishes it. The result is no lower than the start. */
  Partition step(Partition from, CandidateCuts grid) {
    Direction direction = grid.direction();
    Partition drawn = from.with(direction, grid.segmentations(laplace, from).draw(random));
    int spacing = laplace.plane().axis(direction).positions() / grid.places().length;
    Partition next =
        tighten(ConditionalModes.of(laplace, drawn, direction, spacing / 2), direction, spacing);
    return laplace.logRatio(from, direction, next.cuts(direction)) > 0 ? next : from;
  }

  /** A sharp change between two grid points gets a cut on each side; one cut on it is better. */
  private Partition tighten(Partition start, Direction direction, int spacing) {
    Axis axis = laplace.plane().axis(direction);
    Partition at = start;
    for (int j = at.cuts(direction).segments() - 2; j >= 1 && spacing > 1; j--) {
      Cuts cuts = at.cuts(direction);
      if (cuts.segments() > axis.minSegments() && cuts.length(j) <= axis.minLength() + spacing) {
        Cuts merged = cuts.without(j).moved(j - 1, cuts.start(j) + cuts.length(j) / 2);
        Partition next =
            ConditionalModes.of(laplace, at.with(direction, merged), direction, cuts.length(j) / 2);
        at = laplace.logRatio(at, direction, next.cuts(direction)) > 0 ? next : at;
      }
    }
    return at;
  }
}
