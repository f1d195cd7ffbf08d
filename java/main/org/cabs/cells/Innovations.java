package org.cabs.cells;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.math3.stat.StatUtils;
import org.cabs.data.Missing;
import org.cabs.likelihood.WhiteningFilter;
import org.cabs.numeric.Vectors;

/**
 * The standardised errors of predicting a stretch of a series from its past, under a spectrum. All
 * three arrays are zero at a missing sample.
 *
 * @param errors one for each sample of the stretch
 * @param levelGains how much of a constant added to the series each error keeps
 * @param scales the inverse of each error's standard deviation
 */
public record Innovations(double[] errors, double[] levelGains, double[] scales) {
  /** No squared error counts for more than that of five standard deviations. */
  private static final double LARGEST_SQUARE = 25;

  /** The share of the errors' variance that cutting the filter short may add. */
  private static final double TAIL_SHARE = 1e-4;

  /** A pure error owes at least this share of its variance to its own sample. */
  private static final double LEAST_PURITY = 0.8;

  /**
   * Predicts the samples from {@code start} up to {@code end}. The first samples after the {@code
   * origin} have a short past, and get the shorter filters of the step-down Levinson recursion.
   * Otherwise every subject would start with large errors, which is a common change.
   *
   * @param meanSquare that of the whole series
   */
  public static Innovations of(
      double[] series, double meanSquare, int origin, int start, int end, double[] spectrum) {
    double[] filter =
        WhiteningFilter.converged(spectrum, TAIL_SHARE * Math.exp(spectrum[0]) / meanSquare);
    if (filter == null) {
      filter = WhiteningFilter.truncated(spectrum, WhiteningFilter.MAX_LENGTH);
    }
    double[] weights = reversed(filter, Math.exp(-spectrum[0] / 2));
    int from = Math.max(origin, start + 1 - weights.length);
    if (Missing.any(series, from, end)) {
      return GapFilter.run(allOrders(weights), Arrays.copyOfRange(series, from, end), start - from);
    }
    double gain = StatUtils.sum(weights);
    double[] errors = new double[end - start];
    double[] gains = new double[end - start];
    double[] scales = new double[end - start];
    for (int t = end - 1; t >= start; t--) {
      while (weights.length > t + 1 - origin) {
        weights = shortened(weights);
        gain = StatUtils.sum(weights);
      }
      errors[t - start] = Vectors.dot(weights, 0, series, t + 1 - weights.length, weights.length);
      gains[t - start] = gain;
      scales[t - start] = weights[weights.length - 1];
    }
    return new Innovations(errors, gains, scales);
  }

  /**
   * Copies the errors and the level gains into those of a whole series, and marks the errors that
   * are not <em>pure</em>. One just after a gap also holds those of the missing samples, which
   * would blur a delay between two channels.
   *
   * @param spectrum the one that whitened the stretch
   */
  public void copyTo(
      double[] allErrors, double[] allGains, BitSet impure, int start, double[] spectrum) {
    System.arraycopy(errors, 0, allErrors, start, errors.length);
    System.arraycopy(levelGains, 0, allGains, start, errors.length);
    double least = Math.sqrt(LEAST_PURITY * Math.exp(-spectrum[0]));
    for (int i = 0; i < scales.length; i++) {
      if (scales[i] < least) {
        impure.set(start + i);
      }
    }
  }

  /** Removes the least-squares level from some errors, and returns whether there is one. */
  public static boolean removeLevel(double[] errors, double[] gains, int start, int end) {
    double information = Vectors.dot(gains, start, gains, start, end - start);
    if (!(information > 0)) {
      return false;
    }
    double level = Vectors.dot(gains, start, errors, start, end - start) / information;
    for (int t = start; t < end; t++) {
      errors[t] -= level * gains[t];
    }
    return true;
  }

  /** Returns the log density of one of the samples given its past, up to a constant. */
  double logDensity(int index) {
    return scales[index] == 0
        ? 0
        : Math.log(scales[index]) - Math.min(LARGEST_SQUARE, errors[index] * errors[index]) / 2;
  }

  private static double[][] allOrders(double[] weights) {
    double[][] filters = new double[weights.length][];
    filters[weights.length - 1] = weights;
    for (int order = weights.length - 1; order > 0; order--) {
      filters[order - 1] = shortened(filters[order]);
    }
    return filters;
  }

  private static double[] reversed(double[] filter, double scale) {
    double[] weights = new double[filter.length];
    Arrays.setAll(weights, j -> scale * filter[filter.length - 1 - j]);
    return weights;
  }

  /** Returns the standardised filter of one order less. */
  private static double[] shortened(double[] weights) {
    int order = weights.length - 1;
    // A filter that was cut short can have a reflection of 1 or more, which no series has. It then
    // just loses its last term, since any step down would blow it up.
    double ratio = weights[0] / weights[order];
    double reflection = Math.abs(ratio) < 1 ? ratio : 0;
    double scale = 1 / Math.sqrt(1 - reflection * reflection);
    double[] shorter = new double[order];
    Arrays.setAll(shorter, j -> scale * (weights[j + 1] - reflection * weights[order - 1 - j]));
    return shorter;
  }
}
