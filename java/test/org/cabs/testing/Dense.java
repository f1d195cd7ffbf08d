package org.cabs.testing;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealVector;

/** The likelihoods straight from their definitions, sharing no code with the engine. */
public final class Dense {
  static final int QUADRATURE = 4096;

  private Dense() {}

  public static double logSpectrum(double[] coefficients, double frequency) {
    double sum = 0;
    for (int b = 0; b < coefficients.length; b++) {
      sum += coefficients[b] * Math.cos(2 * Math.PI * b * frequency);
    }
    return sum;
  }

  /** Whittle's likelihood is the Gaussian one whose covariance sums over n frequencies only. */
  public static double logLikelihood(
      double[][] stretches, double[] coefficients, boolean exact, boolean levelShifts) {
    int n = stretches[0].length;
    CholeskyDecomposition cholesky =
        new CholeskyDecomposition(
            toeplitz(covariances(coefficients, n, exact ? QUADRATURE : n), n), 1e-15, 0);
    double determinant = n * Math.log(2 * Math.PI);
    for (int i = 0; i < n; i++) {
      determinant += 2 * Math.log(cholesky.getL().getEntry(i, i));
    }
    RealVector ones = new ArrayRealVector(n, 1);
    RealVector weights = cholesky.getSolver().solve(ones);
    double squares = 0;
    double levelSquares = 0;
    for (double[] stretch : stretches) {
      RealVector values = new ArrayRealVector(stretch);
      squares += values.dotProduct(cholesky.getSolver().solve(values));
      levelSquares += Math.pow(weights.dotProduct(values), 2) / weights.dotProduct(ones);
    }
    return -0.5 * (stretches.length * determinant + squares)
        + (levelShifts ? levelGain(levelSquares, stretches.length) : 0);
  }

  /** Returns the first autocovariances, as a sum over so many frequencies. */
  static double[] covariances(double[] coefficients, int lags, int points) {
    double[] covariances = new double[lags];
    double[] cosines = new double[points];
    for (int k = 0; k < points; k++) {
      cosines[k] = Math.cos(2 * Math.PI * k / points);
    }
    for (int k = 0; k < points; k++) {
      double density = Math.exp(logSpectrum(coefficients, (double) k / points));
      for (int d = 0; d < lags; d++) {
        covariances[d] += density * cosines[k * d % points] / points;
      }
    }
    return covariances;
  }

  static double normal(double value, double variance) {
    return Math.exp(-0.5 * value * value / variance) / Math.sqrt(2 * Math.PI * variance);
  }

  static Array2DRowRealMatrix toeplitz(double[] covariances, int n) {
    double[][] matrix = new double[n][n];
    for (int i = 0; i < n * n; i++) {
      matrix[i / n][i % n] = covariances[Math.abs(i / n - i % n)];
    }
    return new Array2DRowRealMatrix(matrix);
  }

  public static double levelGain(double levelSquares, int subjects) {
    double[] logs = new double[9];
    double largest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < logs.length; k++) {
      double factor = Math.pow(4, k);
      logs[k] =
          Math.log(k == 0 ? 0.5 : 1.0 / 16)
              + 0.5 * (levelSquares * (1 - 1 / factor) - subjects * Math.log(factor));
      largest = Math.max(largest, logs[k]);
    }
    double sum = 0;
    for (double log : logs) {
      sum += Math.exp(log - largest);
    }
    return largest + Math.log(sum);
  }
}
