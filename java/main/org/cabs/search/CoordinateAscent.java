package org.cabs.search;

import org.cabs.numeric.Randomness;
import org.cabs.partition.Axis;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;

/**
 * Stochastic coordinate ascent on the {@link LaplacePosterior}, with the two axes as coordinates. A
 * step draws all cuts of one axis from their conditional distribution on some {@link
 * CandidateCuts}, refines them by {@link ConditionalModes}, and keeps the result if it is better.
 */
final class CoordinateAscent {
  /** Bounds the cost of an ascent that keeps finding small gains. */
  private static final int MAX_ROUNDS = 6;

  /** A round that adds no more than this to the log density counts as having converged. */
  static final double LEAST_GAIN = 1;

  private final LaplacePosterior laplace;
  private final Randomness random;

  CoordinateAscent(LaplacePosterior laplace, Randomness random) {
    this.laplace = laplace;
    this.random = random;
  }

  /**
   * Returns a partition that neither axis alone can improve much.
   *
   * @param first the candidates on the axis that is drawn first
   * @param second those on the other
   */
  Partition ascend(Partition start, CandidateCuts first, CandidateCuts second) {
    Partition at = start;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Partition before = at;
      at = step(step(at, first), second);
      if (!(laplace.logDensity(at) > laplace.logDensity(before) + LEAST_GAIN)) {
        break;
      }
    }
    return at;
  }

  /** Updates one axis. The log density does not fall. */
  Partition step(Partition from, CandidateCuts candidates) {
    Direction direction = candidates.direction();
    Partition drawn = from.with(direction, candidates.segmentations(laplace, from).draw(random));
    int spacing = laplace.plane().axis(direction).positions() / candidates.places().length;
    Partition next =
        mergeClosePairs(
            ConditionalModes.sweep(laplace, drawn, direction, spacing / 2), direction, spacing);
    return laplace.logRatio(from, direction, next.cuts(direction)) > 0 ? next : from;
  }

  /**
   * A sharp change between two candidates attracts a cut on each side of it. So this tries one cut
   * in place of the two around each segment that is nearly as short as is allowed.
   */
  private Partition mergeClosePairs(Partition start, Direction direction, int spacing) {
    Axis axis = laplace.plane().axis(direction);
    Partition at = start;
    for (int j = at.cuts(direction).segments() - 2; j >= 1 && spacing > 1; j--) {
      Cuts cuts = at.cuts(direction);
      if (cuts.segments() > axis.minSegments() && cuts.length(j) <= axis.minLength() + spacing) {
        Cuts merged = cuts.without(j).moved(j - 1, cuts.start(j) + cuts.length(j) / 2);
        Partition next =
            ConditionalModes.sweep(
                laplace, at.with(direction, merged), direction, cuts.length(j) / 2);
        at = laplace.logRatio(at, direction, next.cuts(direction)) > 0 ? next : at;
      }
    }
    return at;
  }
}
