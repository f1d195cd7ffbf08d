package org.cabs.windows;

/** Averages over frequency of values that lie at even steps from 0 to half the sampling rate. */
public final class Ordinates {
  private Ordinates() {}

  /** Returns how many of some values, from the first on, give every mean up to a frequency. */
  public static int needed(int count, double to) {
    return (int) Math.min(count, 2 * (count - 1) * to + 2);
  }

  /**
   * Returns the mean between two frequencies in cycles per sample. Each value stands for the
   * frequencies nearest to it, and a band without width gets the line between its two neighbours.
   */
  public static double mean(double[] values, double from, double to) {
    int last = values.length - 1;
    double low = Math.max(0, Math.min(last, 2 * last * from));
    double high = Math.min(last, 2 * last * to);
    if (high <= low) {
      int before = Math.min(last - 1, (int) low);
      return values[before] + (low - before) * (values[before + 1] - values[before]);
    }
    double sum = 0;
    for (int k = (int) Math.round(low); k <= Math.round(high); k++) {
      sum += values[k] * (Math.min(high, k + 0.5) - Math.max(low, k - 0.5));
    }
    return sum / (high - low);
  }
}
