package org.cabs.summary.quantiles;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.KthSelector;

/**
 * The equal-tailed credible interval of one set of draws after another. Quantiles are R's default:
 * type 7 of Hyndman and Fan (1996).
 */
public final class CentralInterval {
  /**
   * A bound is first sought only among the draws that lie beyond this share of where it would be if
   * they were normal. If those are too few, all are searched, so only the speed depends on it.
   */
  private static final double SCREEN = 0.85;

  private final KthSelector selector = new KthSelector();
  private final double rank;
  private final double screen;
  private final double[] tail;
  private double mean;
  private double deviation;

  public CentralInterval(int draws, double level) {
    rank = (1 - level) / 2 * (draws - 1);
    screen = SCREEN * Math.sqrt(2) * Erf.erfInv(level);
    tail = new double[draws];
  }

  /** Returns the lower and the upper bound. */
  public double[] of(double[] values) {
    double sum = 0;
    double squares = 0;
    for (double value : values) {
      sum += value - values[0];
      squares += (value - values[0]) * (value - values[0]);
    }
    sum /= values.length;
    mean = values[0] + sum;
    deviation = Math.sqrt(Math.max(0, squares / values.length - sum * sum));
    return new double[] {lower(values, 1), -lower(values, -1)};
  }

  /** Returns the mean of the last values. */
  public double mean() {
    return mean;
  }

  /** Returns the standard deviation of the last values. */
  public double deviation() {
    return deviation;
  }

  private double lower(double[] values, double sign) {
    int below = (int) rank;
    int count = gather(values, sign, sign * mean - screen * deviation);
    if (count < below + 2) {
      count = gather(values, sign, Double.NaN);
    }
    double[] candidates = Arrays.copyOf(tail, count);
    double low = selector.select(candidates, null, below);
    // Selection leaves the larger values behind the selected one.
    double high = below + 1 < count ? candidates[below + 1] : low;
    for (int i = below + 2; i < count; i++) {
      high = Math.min(high, candidates[i]);
    }
    return rank == below || low == high ? low : low + (rank - below) * (high - low);
  }

  /** Copies the values that do not exceed a limit, which for NaN is all. */
  private int gather(double[] values, double sign, double limit) {
    int count = 0;
    for (double value : values) {
      tail[count] = sign * value;
      count += sign * value > limit ? 0 : 1;
    }
    return count;
  }
}
