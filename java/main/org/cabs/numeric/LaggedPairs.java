package org.cabs.numeric;

/**
 * Sums over the pairs x(t), y(t − lag) of two series, for t in a range.
 *
 * @param products Σ x(t) y(t − lag)
 * @param laterSquares Σ x(t)²
 * @param earlierSquares Σ y(t − lag)²
 * @param count the number of pairs
 */
public record LaggedPairs(double products, double laterSquares, double earlierSquares, int count) {

  /** Sums the pairs in which neither value is NaN, for t from {@code from} up to {@code end}. */
  public static LaggedPairs seen(double[] later, double[] earlier, int from, int end, int lag) {
    double products = 0;
    double laterSquares = 0;
    double earlierSquares = 0;
    int count = 0;
    for (int t = from; t < end; t++) {
      double product = later[t] * earlier[t - lag];
      if (!Double.isNaN(product)) {
        products += product;
        laterSquares += later[t] * later[t];
        earlierSquares += earlier[t - lag] * earlier[t - lag];
        count++;
      }
    }
    return new LaggedPairs(products, laterSquares, earlierSquares, count);
  }

  /** Returns the products alone, faster, where no value is missing. An empty range gives zero. */
  public static double sum(double[] later, double[] earlier, int from, int end, int lag) {
    return Vectors.dot(later, from, earlier, from - lag, end - from);
  }

  /** Returns the {@link #sum} over two whole series of one length, at each of the first lags. */
  public static double[] byLag(double[] later, double[] earlier, int lags) {
    double[] sums = new double[lags];
    for (int lag = 0; lag < Math.min(lags, earlier.length); lag++) {
      sums[lag] = sum(later, earlier, lag, earlier.length, lag);
    }
    return sums;
  }
}
