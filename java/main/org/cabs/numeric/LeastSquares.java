package org.cabs.numeric;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** Regresses many responses on one design whose first column is the intercept. */
public final class LeastSquares {
  /** A fiftieth of an observation keeps apart two cuts that no observation lies between. */
  private static final double RIDGE = 0.02;

  private final double[][] design;
  private final double[] weights;
  private final Cholesky factor;

  /** Takes a row of columns for each observation. */
  public LeastSquares(double[][] design) {
    this(design, DoubleStream.generate(() -> 1).limit(design.length).toArray());
  }

  /** Takes a positive weight for each observation as well. */
  public LeastSquares(double[][] design, double[] weights) {
    this.design = design;
    this.weights = weights;
    factor = new Cholesky(gram(0, design.length, RIDGE * StatUtils.min(weights)), columns());
  }

  private double[] gram(int from, int to, double ridge) {
    double[] gram = new double[columns() * columns()];
    for (int i = from; i < to; i++) {
      Vectors.addOuter(gram, weights[i], design[i]);
    }
    for (int a = 0; a < columns(); a++) {
      // The intercept needs only enough for observations in which it cancels.
      gram[a * columns() + a] += a == 0 ? 1e-12 * ridge : ridge;
    }
    return gram;
  }

  /** Returns the number of columns. */
  public int columns() {
    return design[0].length;
  }

  /** Returns the estimate. */
  public double[] coefficients(double[] response) {
    double[] cross = new double[columns()];
    Vectors.addRows(
        cross, MathArrays.ebeMultiply(response, weights), design, design.length, cross.length);
    return solve(cross);
  }

  private double[] solve(double[] cross) {
    return factor.solveTransposed(factor.solve(cross));
  }

  /** Returns the same fit's coefficients on the columns after Gram-Schmidt orthonormalisation. */
  public double[] orthonormal(double[] coefficients) {
    return factor.timesTransposed(coefficients);
  }

  /** Undoes {@link #orthonormal}. */
  public double[] original(double[] coefficients) {
    return factor.solveTransposed(coefficients);
  }

  /** Returns what some coefficients leave of a response. */
  public double[] residuals(double[] response, double[] coefficients) {
    double[] residuals = new double[response.length];
    Arrays.setAll(residuals, i -> response[i] - Vectors.dot(design[i], coefficients));
    return residuals;
  }

  /** Returns the degrees of freedom that the fit takes from a run of observations. */
  public double leverage(int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double[] solved = factor.solve(design[i]);
      sum += weights[i] * Vectors.dot(solved, solved);
    }
    return sum;
  }

  /**
   * Returns what gives independent errors, one for each column, the covariance in the coefficients
   * that a run of observations causes. Errors have the variance of an observation of weight one.
   */
  public UnaryOperator<double[]> colouring(int from, int to) {
    if (to - from == design.length) {
      return factor::solveTransposed;
    }
    double ridge = RIDGE * StatUtils.min(weights) * (to - from) / design.length;
    Cholesky part = new Cholesky(gram(from, to, ridge), columns());
    return errors -> solve(part.times(errors));
  }
}
