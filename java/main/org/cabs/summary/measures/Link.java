package org.cabs.summary.measures;

/**
 * A link function, as in a generalised linear model: the scale on which a measure is regressed and
 * averaged over subjects.
 */
public enum Link {
  /** For a user's function, of whose range nothing is known. */
  IDENTITY,

  /**
   * The identity, for a share. Its inverse is held between 0 and 1, which a fitted line can leave.
   */
  CLAMPED,

  /** For one subject's share, whose curve then stays clear of 0 and 1. */
  LOGIT,

  /** For powers and open ratios, whose mean is then geometric. */
  LOG;

  /**
   * With two or three subjects, a t interval of a logarithm can pass 709, where the exponential
   * overflows. This leaves room to add such values up.
   */
  private static final double LARGEST_LOG = 600;

  public double apply(double measure) {
    return switch (this) {
      case IDENTITY, CLAMPED -> measure;
      case LOGIT -> Math.log(measure / Math.max(Math.ulp(1.0), 1 - measure));
      case LOG -> Math.log(measure);
    };
  }

  public double inverse(double value) {
    return switch (this) {
      case IDENTITY -> value;
      case CLAMPED -> Math.max(0, Math.min(1, value));
      case LOGIT -> 1 / (1 + Math.exp(-value));
      case LOG -> Math.exp(Math.min(value, LARGEST_LOG));
    };
  }
}
