package org.cabs.numeric;

/**
 * An inverse gamma distribution cut to a range: the posterior of a variance whose logarithm has a
 * uniform prior on that range.
 *
 * @param shape half the degrees of freedom; 0 gives the prior
 * @param rate half the sum of squares
 * @param least the lower end of the range
 * @param most its upper end
 */
public record InverseGamma(double shape, double rate, double least, double most) {
  /** After so many draws outside the range, the mass lies at or beyond one end. */
  private static final int PLAIN_TRIES = 8;

  /** Draws a variance. */
  public double draw(Randomness random) {
    if (shape == 0) {
      return least * Math.pow(most / least, random.uniform());
    }
    for (int i = 0; i < PLAIN_TRIES; i++) {
      double variance = rate / random.gamma(shape);
      if (variance >= least && variance <= most) {
        return variance;
      }
    }
    return drawUnderTangent(random);
  }

  /**
   * The log density of the log variance is concave, so its tangent at the highest point in the
   * range lies above it. That gives an exponential distribution to propose from.
   */
  private double drawUnderTangent(Randomness random) {
    double peak = Math.min(most, Math.max(least, rate / shape));
    double slope = rate / peak - shape;
    double width = Math.log(most / least);
    double decay = Math.max(Math.abs(slope), Double.MIN_NORMAL);
    while (true) {
      double depth = -Math.log1p(random.uniform() * Math.expm1(-decay * width)) / decay;
      double variance = slope > 0 ? most * Math.exp(-depth) : least * Math.exp(depth);
      double offset = Math.log(variance / peak);
      double shortfall = rate / peak * (Math.expm1(-offset) + offset);
      if (!(random.uniform() > Math.exp(-shortfall))) {
        return Math.min(most, Math.max(least, variance));
      }
    }
  }
}
