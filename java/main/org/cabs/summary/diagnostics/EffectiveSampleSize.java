package org.cabs.summary.diagnostics;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.cabs.numeric.Vectors;

/**
 * The effective sample size of split chains, by Geyer's (1992) initial monotone sequence, as
 * Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021) combine it over chains.
 */
final class EffectiveSampleSize {
  /**
   * Bounds the time, which grows with the lags. Chains that are correlated for longer have too few
   * effective draws in any usual run.
   */
  private static final int MOST_LAGS = 2000;

  private EffectiveSampleSize() {}

  /** Takes the parts one after another, each of at least four values that are not all equal. */
  static double of(double[] values, int parts) {
    int length = values.length / parts;
    double[] means = new double[parts];
    Arrays.setAll(means, part -> StatUtils.mean(values, part * length, length));
    double[] centred = new double[values.length];
    Arrays.setAll(centred, i -> values[i] - means[i / length]);
    double variance = autocovariance(centred, parts, 0);
    double within = variance * length / (length - 1);
    double total = variance + StatUtils.variance(means);
    double time = -1;
    double previous = Double.POSITIVE_INFINITY;
    for (int lag = 0; lag < MOST_LAGS; lag += 2) {
      double even = lag == 0 ? 1 : 1 - (within - autocovariance(centred, parts, lag)) / total;
      double pair = even + 1 - (within - autocovariance(centred, parts, lag + 1)) / total;
      // The last lags rest on too few products, and Stan and R's posterior leave them out too.
      if (pair <= 0 || lag >= Math.max(2, length - 5)) {
        time += Math.max(0, even);
        break;
      }
      previous = Math.min(previous, pair);
      time += 2 * previous;
    }
    return values.length / Math.max(time, 1 / Math.log10(values.length));
  }

  private static double autocovariance(double[] centred, int parts, int lag) {
    int length = centred.length / parts;
    double sum = 0;
    for (int start = 0; start < centred.length; start += length) {
      sum += Vectors.dot(centred, start, centred, start + lag, length - lag);
    }
    return sum / centred.length;
  }
}
