package org.cabs.cells;

import java.util.List;
import org.cabs.data.Missing;
import org.cabs.numeric.LaggedPairs;
import org.cabs.numeric.Vectors;

/**
 * The products of two series at each lag, summed over a stretch of time. A product at lag k is x(t
 * + k) y(t). It belongs to the stretch that holds its later sample, so the sums of different
 * stretches of white noise are uncorrelated. Arrays run from the most negative lag to the most
 * positive.
 *
 * @param products the sums
 * @param counts how many products each has
 */
public record LaggedSums(double[] products, double[] counts) {
  /**
   * Sums from {@code start} up to {@code end}, with no sample before the {@code origin}. A product
   * with NaN is left out.
   */
  public static LaggedSums of(double[] x, double[] y, int origin, int start, int end, int lags) {
    LaggedSums sums = new LaggedSums(new double[2 * lags + 1], new double[2 * lags + 1]);
    int earliest = Math.max(origin, start - lags);
    boolean broken = Missing.any(x, earliest, end) || Missing.any(y, earliest, end);
    for (int lag = 0; lag <= lags; lag++) {
      int from = Math.min(end, Math.max(start, origin + lag));
      sums.add(lags + lag, x, y, from, end, lag, broken);
      if (x == y || lag == 0) {
        sums.products[lags - lag] = sums.products[lags + lag];
        sums.counts[lags - lag] = sums.counts[lags + lag];
      } else {
        sums.add(lags - lag, y, x, from, end, lag, broken);
      }
    }
    return sums;
  }

  private void add(
      int index, double[] later, double[] earlier, int from, int end, int lag, boolean broken) {
    if (broken) {
      LaggedPairs pairs = LaggedPairs.seen(later, earlier, from, end, lag);
      products[index] = pairs.products();
      counts[index] = pairs.count();
    } else {
      products[index] = LaggedPairs.sum(later, earlier, from, end, lag);
      counts[index] = end - from;
    }
  }

  /** Returns the sums over all of some stretches. */
  public static LaggedSums total(List<LaggedSums> parts) {
    int size = parts.get(0).products.length;
    LaggedSums total = new LaggedSums(new double[size], new double[size]);
    for (LaggedSums part : parts) {
      Vectors.addScaled(total.products, 1, part.products, size);
      Vectors.addScaled(total.counts, 1, part.counts, size);
    }
    return total;
  }

  /** Returns the number of products at lag zero. */
  public double seen() {
    return counts[counts.length / 2];
  }
}
