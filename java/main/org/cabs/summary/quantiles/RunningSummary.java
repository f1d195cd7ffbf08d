package org.cabs.summary.quantiles;

/** The mean and a central interval of one value per draw, kept up while the values change. */
public final class RunningSummary {
  /**
   * A running sum loses digits by cancellation. It is taken afresh once the sizes that were added
   * and removed exceed it by this factor, so it keeps about eleven of its sixteen.
   */
  private static final double TURNOVER_LIMIT = 1e5;

  private final double[] values;
  private final RunningQuantile lower;
  private final RunningQuantile upper;
  private double sum;
  private double turnover;

  /** Starts with all values zero. With a level of NaN, both bounds are NaN. */
  public RunningSummary(int draws, double level) {
    values = new double[draws];
    lower = Double.isNaN(level) ? null : new RunningQuantile(values, (1 - level) / 2, 1);
    upper = Double.isNaN(level) ? null : new RunningQuantile(values, (1 - level) / 2, -1);
  }

  public void set(int draw, double value) {
    double before = values[draw];
    values[draw] = value;
    sum += value - before;
    turnover += Math.abs(value) + Math.abs(before);
    if (lower != null) {
      lower.changed(before, value);
      upper.changed(before, value);
    }
  }

  public double mean() {
    if (!(turnover <= TURNOVER_LIMIT * Math.abs(sum))) {
      sum = 0;
      turnover = 0;
      for (double value : values) {
        sum += value;
      }
    }
    return sum / values.length;
  }

  public double lower() {
    return lower == null ? Double.NaN : lower.quantile();
  }

  public double upper() {
    return upper == null ? Double.NaN : upper.quantile();
  }
}
