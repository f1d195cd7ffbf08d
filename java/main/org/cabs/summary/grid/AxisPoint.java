package org.cabs.summary.grid;

import org.cabs.data.Panel;
import org.cabs.draws.Basis;

/**
 * A place on an axis: a position, or a point in the gap that follows it.
 *
 * <p>The data cannot say where in a gap a cut lies, so its place there is uniform. Each draw gets
 * one such place from the golden-ratio sequence, which covers the gap evenly and needs no seed.
 *
 * @param position the zero-based position at or before the place
 * @param share how far the place lies towards the next position, from 0 up to 1
 */
public record AxisPoint(int position, double share) implements Comparable<AxisPoint> {
  private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  /** Returns the position whose segment holds this place in the draw with this number. */
  public int positionIn(int draw) {
    return share > 0 && (draw + 0.5) * GOLDEN_RATIO % 1 < share ? position + 1 : position;
  }

  /** Returns the coordinate of a place on the covariate axis. */
  public double rank(Panel panel) {
    double before = Basis.rank(panel, position);
    return share == 0 ? before : before + share * (Basis.rank(panel, position + 1) - before);
  }

  /** Returns a covariate basis's columns at this place, in the draw with this number. */
  public double[] columns(Panel panel, Basis basis, int draw) {
    return basis.at(basis.cuts().segmentOf(positionIn(draw)), rank(panel));
  }

  @Override
  public int compareTo(AxisPoint other) {
    return Double.compare(position + share, other.position + other.share);
  }
}
