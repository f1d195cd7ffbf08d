package org.cabs.summary.grid;

import org.cabs.data.Panel;
import org.cabs.draws.Basis;

/**
 * A point on an axis: a position, or a value between it and the next.
 *
 * <p>The data cannot say where between two neighbouring covariate values a cut lies, so its
 * location there is uniform. Each draw takes one from the golden-ratio (Weyl) sequence, which
 * covers the interval evenly and needs no seed.
 *
 * @param position the zero-based position at or before the point
 * @param share how far the point lies towards the next position, from 0 up to 1
 */
public record AxisPoint(int position, double share) implements Comparable<AxisPoint> {
  /** Its fractional part, whose multiples modulo 1 are the sequence. */
  private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  /** Returns the position whose segment holds this point in the draw with this number. */
  public int positionIn(int draw) {
    return share > 0 && (draw + 0.5) * GOLDEN_RATIO % 1 < share ? position + 1 : position;
  }

  /** Returns the coordinate of a point on the covariate axis. */
  public double rank(Panel panel) {
    double before = Basis.rank(panel, position);
    return share == 0 ? before : before + share * (Basis.rank(panel, position + 1) - before);
  }

  /** Returns a covariate basis's columns at this point, in the draw with this number. */
  public double[] columns(Panel panel, Basis basis, int draw) {
    return basis.at(basis.cuts().segmentOf(positionIn(draw)), rank(panel));
  }

  @Override
  public int compareTo(AxisPoint other) {
    return Double.compare(position + share, other.position + other.share);
  }
}
