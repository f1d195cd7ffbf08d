package org.cabs.summary.measures;

/** The scale on which a measure is averaged over subjects. */
public enum Link {
  PLAIN,
  /** Plain, but held between 0 and 1, which a fitted line can leave. */
  SHARE,
  /**
   * The log odds of a share. One subject's curve is fitted on it, and so stays clear of 0 and 1.
   */
  ODDS,
  GEOMETRIC;

  /** With two or three subjects a t interval of a logarithm can reach beyond all numbers. */
  private static final double LARGEST_LOG = 600;

  public double of(double measure) {
    return switch (this) {
      case PLAIN, SHARE -> measure;
      case ODDS -> Math.log(measure / Math.max(Math.ulp(1.0), 1 - measure));
      case GEOMETRIC -> Math.log(measure);
    };
  }

  public double measure(double value) {
    return switch (this) {
      case PLAIN -> value;
      case SHARE -> Math.max(0, Math.min(1, value));
      case ODDS -> 1 / (1 + Math.exp(-value));
      case GEOMETRIC -> Math.exp(Math.min(value, LARGEST_LOG));
    };
  }
}
