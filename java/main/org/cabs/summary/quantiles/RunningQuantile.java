package org.cabs.summary.quantiles;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/**
 * An extreme quantile of values that change a few at a time. It is exact, and interpolates as R's
 * default does: type 7 of Hyndman and Fan (1996).
 *
 * <p>Only the smallest values are kept in order, up to twice as many as reach the quantile, so most
 * changes cost two comparisons. When too few of them are left, they are selected afresh.
 */
final class RunningQuantile {
  /**
   * So many values give a first guess of which are the smallest. A wrong guess costs one more pass,
   * so only the speed depends on it.
   */
  private static final int SAMPLE_SIZE = 256;

  private final double[] values;
  private final int sign;
  private final int rank;
  private final double fraction;
  private final int needed;
  private final double[] smallest;
  private final double[] work;
  private int size;

  /** The largest of the smallest values, or minus infinity while they await selection. */
  private double threshold = Double.NEGATIVE_INFINITY;

  /** Watches the caller's array from below with sign 1, and from above with sign -1. */
  RunningQuantile(double[] values, double probability, int sign) {
    this.values = values;
    this.sign = sign;
    double place = probability * (values.length - 1);
    rank = (int) place;
    fraction = place - rank;
    needed = Math.min(values.length, rank + 2);
    smallest = new double[Math.min(values.length, 2 * needed)];
    work = new double[values.length];
  }

  void changed(double before, double after) {
    if (sign * before <= threshold) {
      remove(sign * before);
    }
    if (sign * after < threshold) {
      insert(sign * after);
    }
  }

  double quantile() {
    if (size < needed) {
      select();
    }
    double value = smallest[rank] + fraction * (smallest[needed - 1] - smallest[rank]);
    // Adding zero turns -0.0 into 0.0.
    return sign * value + 0.0;
  }

  private void remove(double value) {
    int place = BinarySearch.countBelow(smallest, size, value);
    size--;
    System.arraycopy(smallest, place + 1, smallest, place, size - place);
    threshold = size < needed ? Double.NEGATIVE_INFINITY : smallest[size - 1];
  }

  private void insert(double value) {
    int place = BinarySearch.countBelow(smallest, size, value);
    size = Math.min(size + 1, smallest.length);
    System.arraycopy(smallest, place, smallest, place + 1, size - 1 - place);
    smallest[place] = value;
    threshold = smallest[size - 1];
  }

  private void select() {
    int count = gather(guessThreshold());
    if (count < needed) {
      count = gather(Double.POSITIVE_INFINITY);
    }
    Arrays.sort(work, 0, count);
    size = Math.min(count, smallest.length);
    System.arraycopy(work, 0, smallest, 0, size);
    threshold = smallest[size - 1];
  }

  /** Reads a threshold off a sample, three standard errors past the quantile. */
  private double guessThreshold() {
    double[] sample = new double[Math.min(SAMPLE_SIZE, values.length)];
    Arrays.setAll(sample, i -> sign * values[(int) ((long) i * values.length / sample.length)]);
    double expected = (double) needed * sample.length / values.length;
    int place = (int) (expected + 3 * Math.sqrt(expected) + 1);
    return new KthSelector().select(sample, null, Math.min(sample.length - 1, place));
  }

  private int gather(double limit) {
    int count = 0;
    for (double value : values) {
      if (sign * value <= limit) {
        work[count++] = sign * value;
      }
    }
    return count;
  }
}
