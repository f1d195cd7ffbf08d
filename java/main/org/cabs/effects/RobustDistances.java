package org.cabs.effects;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** How far spectra lie out, in robust standard deviations. No single one moves those. */
final class RobustDistances {
  /** The median absolute value of a standard normal number. */
  private static final double NORMAL_MAD = 0.6745;

  private RobustDistances() {}

  /**
   * Returns each coefficient's robust variance among some departures, but no less than its floor.
   */
  static double[] variances(List<double[]> departures, double[] floors) {
    double[] variances = floors.clone();
    for (int k = 0; k < variances.length && !departures.isEmpty(); k++) {
      int order = k;
      double[] sizes = departures.stream().mapToDouble(each -> Math.abs(each[order])).toArray();
      variances[k] = Math.max(floors[k], Math.pow(StatUtils.percentile(sizes, 50) / NORMAL_MAD, 2));
    }
    return variances;
  }

  /**
   * Returns the distance of one of the leading coefficients, or of all by their root mean square.
   */
  static double of(double[] departure, double[] variances, int leading) {
    double[] squares =
        MathArrays.ebeDivide(MathArrays.ebeMultiply(departure, departure), variances);
    return Math.sqrt(Math.max(StatUtils.mean(squares), StatUtils.max(squares, 0, leading)));
  }
}
