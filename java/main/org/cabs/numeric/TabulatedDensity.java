package org.cabs.numeric;

/** A density on an interval whose logarithm is linear between the knots of an even grid. */
public final class TabulatedDensity {
  /** No knot counts as further below the highest, so that no cell is out of reach. */
  private static final double DEEPEST = 16;

  private final double low;
  private final double width;
  private final double[] knots;
  private final double[] cumulative;
  private final double logIntegral;

  /** Takes the log heights, up to a constant, at {@code low}, {@code low + width} and so on. */
  public TabulatedDensity(double low, double width, double[] logHeights) {
    this.low = low;
    this.width = width;
    double highest = Double.NEGATIVE_INFINITY;
    for (double height : logHeights) {
      highest = height > highest ? height : highest;
    }
    knots = new double[logHeights.length];
    cumulative = new double[knots.length];
    double floor = Math.exp(-DEEPEST);
    double previous = 0;
    double trapezoids = 0;
    for (int i = 0; i < knots.length; i++) {
      boolean deep = !(logHeights[i] - highest > -DEEPEST);
      knots[i] = deep ? -DEEPEST : logHeights[i] - highest;
      double height = deep ? floor : Math.exp(knots[i]);
      if (i > 0) {
        trapezoids += (height + previous) / 2;
        double rise = knots[i] - knots[i - 1];
        cumulative[i] =
            cumulative[i - 1]
                + (isLevel(rise) ? (height + previous) / 2 : (height - previous) / rise);
      }
      previous = height;
    }
    double logTotal = Math.log(cumulative[knots.length - 1] * width);
    // Straight lines in the log cut the top off a bell, by up to 0.2. The trapezoid rule is nearly
    // exact for a bell, but far too high on a steep slope that ends at a bound.
    boolean bell = knots[0] < 0 && knots[knots.length - 1] < 0;
    logIntegral = highest + (bell ? Math.log(trapezoids * width) : logTotal);
    for (int i = 0; i < knots.length; i++) {
      knots[i] -= logTotal;
    }
  }

  private static boolean isLevel(double rise) {
    return Math.abs(rise) < 1e-6;
  }

  /** Returns about the log of the integral of a smooth curve through the given heights. */
  public double logIntegral() {
    return logIntegral;
  }

  /** Draws a point. */
  public double draw(Randomness random) {
    double target = random.uniform() * cumulative[knots.length - 1];
    int cell = 0;
    while (cumulative[cell + 1] < target) {
      cell++;
    }
    double rise = knots[cell + 1] - knots[cell];
    double uniform = random.uniform();
    double share = isLevel(rise) ? uniform : Math.log(1 + uniform * (Math.exp(rise) - 1)) / rise;
    return low + (cell + share) * width;
  }

  /** Returns the log density, which is minus infinity beyond the interval and its rounding. */
  public double logDensity(double point) {
    double place = (point - low) / width;
    if (!(place > -1e-9 && place < knots.length - 1 + 1e-9)) {
      return Double.NEGATIVE_INFINITY;
    }
    int cell = Math.min((int) place, knots.length - 2);
    return knots[cell] + (place - cell) * (knots[cell + 1] - knots[cell]);
  }
}
