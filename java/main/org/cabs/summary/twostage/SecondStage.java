package org.cabs.summary.twostage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.cabs.data.Unit;
import org.cabs.draws.Basis;
import org.cabs.numeric.LeastSquares;
import org.cabs.numeric.Randomness;
import org.cabs.numeric.Vectors;

/**
 * The second stage of Laird and Ware (1982): regresses the units' coefficients in time on covariate
 * columns. There are up to two error strata, called tiers: the subjects' means, and the contrasts
 * within subjects. With the usual noninformative prior, each tier's errors have a matrix t
 * posterior. So a contrast between subjects has the interval of a t-test on their own contrasts,
 * and one within subjects that of a paired test.
 */
final class SecondStage {
  private final RepeatedMeasures units;
  private final LeastSquares regression;
  private final List<Errors> tiers = new ArrayList<>();

  /** One tier's random numbers, which all responses share. */
  private final class Errors {
    private final int from;
    private final int to;
    private final boolean saturated;
    private final double[][] normals = new double[regression.columns()][];
    private final double divisor;
    private final UnaryOperator<double[]> colouring;

    Errors(int tier, Randomness random) {
      from = units.start(tier);
      to = units.start(tier + 1);
      long used =
          units.tiers() == 1 ? regression.columns() : Math.round(regression.leverage(from, to));
      // A saturated design leaves no degree of freedom, so the spread about the plain mean serves.
      saturated = to - from <= used;
      long freedom = to - from - (saturated ? (tier == Unit.SUBJECTS ? 1 : 0) : used);
      Arrays.setAll(normals, b -> random.normals(to - from));
      divisor = Math.sqrt(2 * random.gamma(freedom / 2.0) / units.weights()[from]);
      colouring = regression.colouring(from, to);
    }

    double[] draw(double[] response, double[] estimate) {
      double[] plainMean = new double[estimate.length];
      plainMean[0] = StatUtils.mean(response, from, to - from);
      double[] residuals = regression.residuals(response, saturated ? plainMean : estimate);
      double[] errors = new double[estimate.length];
      Arrays.setAll(errors, b -> Vectors.dot(normals[b], 0, residuals, from, to - from) / divisor);
      return colouring.apply(errors);
    }
  }

  SecondStage(RepeatedMeasures units, Basis covariate, Randomness random) {
    this.units = units;
    regression = new LeastSquares(units.design(covariate), units.weights());
    for (int tier = 0; tier < units.tiers(); tier++) {
      tiers.add(new Errors(tier, random));
    }
  }

  /** Takes one value for each unit. */
  double[] estimate(double[] response) {
    return regression.coefficients(response);
  }

  double[] sample(double[] response) {
    double[] estimate = estimate(response);
    double[] sample = estimate.clone();
    tiers.forEach(
        tier -> Vectors.addScaled(sample, 1, tier.draw(response, estimate), sample.length));
    return sample;
  }

  int subjects() {
    return units.start(Unit.SUBJECTS + 1);
  }

  LeastSquares regression() {
    return regression;
  }

  /**
   * Returns the variance of a unit of weight one, about the plain mean if the design is saturated.
   */
  double variance(double[] response) {
    int freedom = response.length - regression.columns();
    if (freedom < 1) {
      return StatUtils.variance(response);
    }
    double[] residuals = regression.residuals(response, estimate(response));
    return Vectors.dot(residuals, residuals, units.weights()) / freedom;
  }
}
