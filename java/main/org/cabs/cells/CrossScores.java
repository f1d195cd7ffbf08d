package org.cabs.cells;

import org.apache.commons.math3.stat.StatUtils;
import org.cabs.data.Gaps;
import org.cabs.numeric.Interruption;
import org.cabs.numeric.LaggedPairs;

/**
 * Estimates two channels' coherency in each cell from the cross-correlations c(k) of their whitened
 * series (Haugh 1976). Whitening turns the phase by a known amount, and leaves the coherence.
 *
 * <p>The coherency is Σ c(k) exp(−ikω). Its real part has cosines of the orders 0 to B, and its
 * imaginary part sines of the orders 1 to B + 1. Both are multiplied by {@link #SCALE}.
 */
public final class CrossScores {
  /** This gives a coefficient the sampling variance of one of a log spectrum. */
  public static final double SCALE = Math.sqrt(2);

  private CrossScores() {}

  /**
   * Returns the estimates by part, real and then imaginary, and cell. A coefficient that too few
   * samples inform keeps its working value.
   *
   * @param working like the result
   */
  static double[][][] of(
      CellScores.Scored first, CellScores.Scored second, int[] edges, double[][][] working) {
    double[] x = first.whitened();
    double[] y = second.whitened();
    double[][][] parts = new double[2][edges.length - 1][];
    for (int c = 0; c < edges.length - 1; c++) {
      Interruption.check();
      double[] real = working[0][c].clone();
      double[] imaginary = working[1][c].clone();
      // Removing a level of n samples takes the coherency at zero, over n, from the nearby lags.
      double lost = Math.min(first.lost()[c], second.lost()[c]);
      double atZero = Math.max(-SCALE, Math.min(SCALE, StatUtils.sum(real)));
      for (int lag = 0; lag <= real.length; lag++) {
        double ahead = correlation(x, y, edges[c], edges[c + 1], lag);
        double behind = lag == 0 ? 0 : correlation(y, x, edges[c], edges[c + 1], lag);
        if (!Double.isNaN(ahead + behind) && lag < real.length) {
          double restored =
              lag == 0 ? atZero - SCALE * ahead : 2 * atZero * Math.max(0, 1 - lag * lost);
          real[lag] = SCALE * (ahead + behind) + lost * restored;
        }
        if (!Double.isNaN(ahead + behind) && lag > 0) {
          imaginary[lag - 1] = SCALE * (behind - ahead);
        }
      }
      parts[0][c] = real;
      parts[1][c] = imaginary;
    }
    return parts;
  }

  /** Returns the correlations of the lags −B − 1 to B + 1 that two parts stand for. */
  public static double[] correlations(double[] real, double[] imaginary) {
    int most = real.length;
    double[] correlations = new double[2 * most + 1];
    correlations[most] = real[0] / SCALE;
    for (int lag = 1; lag <= most; lag++) {
      double even = lag < most ? real[lag] : 0;
      correlations[most + lag] = (even - imaginary[lag - 1]) / (2 * SCALE);
      correlations[most - lag] = (even + imaginary[lag - 1]) / (2 * SCALE);
    }
    return correlations;
  }

  /** Returns NaN for too few pairs. Lags run into the cells before. */
  private static double correlation(double[] later, double[] earlier, int start, int end, int lag) {
    LaggedPairs pairs = LaggedPairs.seen(later, earlier, Math.max(start, lag), end, lag);
    // The tiny addends give a stretch of zeros the correlation zero.
    double correlation =
        pairs.products()
            / Math.sqrt(pairs.laterSquares() + Double.MIN_NORMAL)
            / Math.sqrt(pairs.earlierSquares() + Double.MIN_NORMAL);
    // A correlation of n pairs falls short by ρ(1 − ρ²)/2n (Olkin and Pratt 1958).
    return pairs.count() < Gaps.LEAST_SEEN
        ? Double.NaN
        : correlation * (1 + (1 - correlation * correlation) / (2 * pairs.count()));
  }
}
