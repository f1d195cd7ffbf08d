package org.cabs.summary.twostage;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.cabs.data.Missing;

/**
 * The covariance of a unit's own fluctuations from window to window: a sum of exponential models
 * with fixed ranges. Their variances are fitted to the empirical variogram, with weights that fall
 * as the square of the fitted value, as those of Cressie (1985) do.
 */
final class Variogram {
  /**
   * In windows. The first is that of the windows' overlap, and the last acts as a random walk. By
   * judgement they lie a factor of four apart: nearer ones are hard to tell from each other.
   */
  private static final double[] RANGES = {0.25, 1, 4, 16, 64};

  /**
   * By judgement, a fixed number of updates in place of a test of convergence. Each is cheap, and
   * imputation needs only a rough covariance.
   */
  private static final int ROUNDS = 100;

  /** Keeps {@link #commonShare} finite. Beyond this, a common change is as good as free. */
  private static final double LARGEST_SHARE = 1e3;

  /** Courses that never vary still need a covariance that can be factored. */
  private static final double LEAST_VARIANCE = 1e-100;

  private final double[] variances = new double[RANGES.length];
  private final double commonShare;

  /** Takes courses with NaN where they are not seen, each about its own mean. */
  Variogram(double[][] courses) {
    int length = courses[0].length;
    double[] squares = new double[length];
    double[] freedom = new double[length];
    double common = 0;
    double own = Double.MIN_NORMAL;
    for (int later = 1; later < length; later++) {
      for (int earlier = 0; earlier < later; earlier++) {
        double[] changes = new double[courses.length];
        for (int unit = 0; unit < changes.length; unit++) {
          changes[unit] = courses[unit][later] - courses[unit][earlier];
        }
        // The units' mean change is the population's, and no fluctuation.
        double[] seen = Missing.seen(changes, 0, changes.length);
        if (seen.length > 1) {
          double variance = StatUtils.variance(seen);
          common += seen.length * Math.pow(StatUtils.mean(seen), 2) - variance;
          own += seen.length * variance;
          squares[later - earlier] += (seen.length - 1) * variance / 2;
          freedom[later - earlier] += seen.length - 1;
        }
      }
    }
    commonShare = Math.max(0, Math.min(LARGEST_SHARE, common / own));
    double usual = Arrays.stream(courses).mapToDouble(Missing::meanSquare).average().orElseThrow();
    Arrays.fill(variances, Math.max(LEAST_VARIANCE, usual / RANGES.length));
    for (int round = 0; round < ROUNDS && StatUtils.sum(squares) > 0; round++) {
      improve(squares, freedom);
    }
  }

  /**
   * A multiplicative update (Févotte, Bertin and Durrieu 2009), which keeps each variance positive.
   * Long lags are strongly correlated with each other, so a lag's weight also falls as one over its
   * length.
   */
  private void improve(double[] squares, double[] freedom) {
    double[] observed = new double[RANGES.length];
    double[] expected = new double[RANGES.length];
    for (int lag = 1; lag < squares.length; lag++) {
      double fitted = covariance(0) - covariance(lag);
      for (int i = 0; i < RANGES.length; i++) {
        double weight = -Math.expm1(-lag / RANGES[i]) / fitted / lag;
        observed[i] += weight * squares[lag] / fitted;
        expected[i] += weight * freedom[lag];
      }
    }
    Arrays.setAll(variances, i -> variances[i] * observed[i] / expected[i]);
  }

  /** Returns the variance of the units' common changes, as a multiple of that of their own. */
  double commonShare() {
    return commonShare;
  }

  double covariance(int lag) {
    double sum = 0;
    for (int i = 0; i < RANGES.length; i++) {
      sum += variances[i] * Math.exp(-lag / RANGES[i]);
    }
    return sum;
  }
}
