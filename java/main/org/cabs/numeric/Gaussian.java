package org.cabs.numeric;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The normal distribution whose log density is h′x − x′Px/2 plus a constant.
 *
 * <p>With P = LL′, the <em>white</em> coordinates of a point x are L′(x − mean). They are its
 * non-centred parameters: independent and standard normal.
 */
public final class Gaussian {
  /** The logarithm of 2π. */
  public static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  private final int size;

  /** L, lower triangular by rows, with P = LL′. */
  private final double[] factor;

  /** L⁻¹h, which is L′ times the mean. */
  private final double[] whiteMean;

  private final double logRootDeterminant;

  private Gaussian(double[] factor, double logRootDeterminant, double[] linear) {
    this.size = linear.length;
    this.factor = factor;
    this.logRootDeterminant = logRootDeterminant;
    whiteMean = linear.clone();
    TriangularSolver_DDRM.solveL(factor, whiteMean, size);
  }

  /**
   * Returns the distribution, or null unless the precision is positive definite and all is finite.
   *
   * @param precision P by rows, which is overwritten and kept
   * @param linear h
   */
  public static Gaussian of(double[] precision, double[] linear) {
    int size = linear.length;
    if (!new CholeskyDecompositionInner_DDRM(true)
        .decompose(DMatrixRMaj.wrap(size, size, precision))) {
      return null;
    }
    double logRoot = 0;
    double product = 1;
    for (int i = 0; i < size; i++) {
      product *= precision[i * size + i];
      if (product > 1e100 || product < 1e-100 || i == size - 1) {
        logRoot += Math.log(product);
        product = 1;
      }
    }
    Gaussian gaussian = new Gaussian(precision, logRoot, linear);
    // EJML's Cholesky lets NaN pass.
    return Double.isFinite(gaussian.logIntegral()) ? gaussian : null;
  }

  /** Returns the distribution with the same precision and another h. */
  public Gaussian withLinear(double[] linear) {
    return new Gaussian(factor, logRootDeterminant, linear);
  }

  /** Returns the log of the integral of exp(h′x − x′Px/2). */
  public double logIntegral() {
    return 0.5 * (Vectors.dot(whiteMean, whiteMean) + size * LOG_TWO_PI) - logRootDeterminant;
  }

  /** Returns the dimension. */
  public int size() {
    return size;
  }

  /** Returns the gradient, in white coordinates, of the linear function with the given gradient. */
  public double[] whiteGradient(double[] gradient) {
    return withLinear(gradient).whiteMean;
  }

  /** Returns the mean of the linear function with this {@link #whiteGradient}. */
  public double meanAlong(double[] whiteGradient) {
    return Vectors.dot(whiteGradient, whiteMean);
  }

  /** Returns the mean. */
  public double[] mean() {
    return colour(new double[size]);
  }

  /** Maps standard normal numbers to a point of this distribution. */
  public double[] colour(double[] white) {
    double[] point = whiteMean.clone();
    Vectors.addScaled(point, 1, white, size);
    TriangularSolver_DDRM.solveTranL(factor, point, size);
    return point;
  }

  /** Undoes {@link #colour}. */
  public double[] whiten(double[] point) {
    double[] white = new double[size];
    for (int i = 0; i < size; i++) {
      double sum = -whiteMean[i];
      for (int j = i; j < size; j++) {
        sum += factor[j * size + i] * point[j];
      }
      white[i] = sum;
    }
    return white;
  }

  /** Returns the log density at the point to which {@link #colour} maps these numbers. */
  public double logDensityOfWhite(double[] white) {
    return logRootDeterminant - 0.5 * (Vectors.dot(white, white) + size * LOG_TWO_PI);
  }
}
