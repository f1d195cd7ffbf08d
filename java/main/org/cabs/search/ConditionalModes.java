package org.cabs.search;

import org.cabs.partition.Axis;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;

/**
 * One sweep of iterated conditional modes (Besag 1986): each cut in turn goes to its best place
 * nearby, given the others. The scan for that place runs from coarse to fine.
 */
final class ConditionalModes {
  /**
   * The places tried on each side of a cut in one pass. More miss fewer narrow modes, and each
   * costs the evidence of two new segments.
   */
  private static final int SCAN_POINTS = 12;

  private ConditionalModes() {}

  /** Returns the partition with the cuts on one axis moved by about {@code reach} at most. */
  static Partition sweep(
      LaplacePosterior laplace, Partition start, Direction direction, int reach) {
    Axis axis = laplace.plane().axis(direction);
    Partition at = start;
    for (int j = 0; j < at.cuts(direction).segments() - 1; j++) {
      int radius = reach;
      while (radius > 0) {
        int stride = Math.max(1, radius / SCAN_POINTS);
        // Multiples of the stride recur from scan to scan, so their evidence is often cached.
        int centre = at.cuts(direction).end(j) / stride * stride;
        for (int step = -radius / stride; step <= radius / stride; step++) {
          Cuts moved = at.cuts(direction).moved(j, centre + step * stride);
          if (axis.allows(moved) && laplace.logRatio(at, direction, moved) > 0) {
            at = at.with(direction, moved);
          }
        }
        radius = stride == 1 ? 0 : 2 * stride;
      }
    }
    return at;
  }
}
