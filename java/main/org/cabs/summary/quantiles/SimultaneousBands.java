package org.cabs.summary.quantiles;

import org.apache.commons.math3.util.KthSelector;

/**
 * Simultaneous credible bands (Crainiceanu and others 2007), which hold the stated share of the
 * draws at all frequencies at once. A band is the mean ± q standard deviations, where q is that
 * quantile of a draw's largest standardised deviation. It is never narrower than the pointwise one.
 */
public final class SimultaneousBands {
  private SimultaneousBands() {}

  /** Raises each draw's largest standardised deviation to that at one more frequency. */
  public static void raise(double[] largest, double[] values, double mean, double deviation) {
    double scale = deviation > 0 ? 1 / deviation : 0;
    for (int draw = 0; draw < largest.length; draw++) {
      largest[draw] = Math.max(largest[draw], Math.abs(values[draw] - mean) * scale);
    }
  }

  /** Returns q. The array is reordered. */
  public static double factor(double[] largest, double level) {
    return new KthSelector().select(largest, null, (int) Math.ceil(level * largest.length) - 1);
  }

  /** Widens one point's band in a table, given the standard deviation at each frequency. */
  public static void widen(double[][] table, int row, double factor, double[] deviations) {
    for (int f = 0; f < deviations.length; f++) {
      int at = f * (table[0].length / deviations.length) + row;
      table[1][at] = Math.min(table[1][at], table[0][at] - factor * deviations[f]);
      table[2][at] = Math.max(table[2][at], table[0][at] + factor * deviations[f]);
    }
  }
}
