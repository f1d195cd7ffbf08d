package org.cabs.numeric;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.TridiagonalDecompositionHouseholder_DDRM;

/**
 * The eigenvalues of a symmetric matrix, in no set order, with their unit eigenvectors.
 *
 * @param values the eigenvalues
 * @param vectors one eigenvector a row
 */
public record SymmetricEigen(double[] values, double[][] vectors) {

  /** Decomposes a matrix that is given by rows, and may overwrite it. */
  public static SymmetricEigen of(double[] matrix, int size) {
    var solver =
        new SymmetricQRAlgorithmDecomposition_DDRM(
            new TridiagonalDecompositionHouseholder_DDRM(), true);
    if (!solver.decompose(DMatrixRMaj.wrap(size, size, matrix))) {
      throw new ArithmeticException("The subjects' covariance could not be decomposed.");
    }
    double[] values = new double[size];
    double[][] vectors = new double[size][];
    for (int i = 0; i < size; i++) {
      values[i] = solver.getEigenvalue(i).real;
      vectors[i] = solver.getEigenVector(i).data;
    }
    return new SymmetricEigen(values, vectors);
  }

  /** Returns a power of the matrix, by rows. The eigenvalues must be positive. */
  public double[] power(double exponent) {
    double[] matrix = new double[values.length * values.length];
    for (int i = 0; i < values.length; i++) {
      Vectors.addOuter(matrix, Math.pow(values[i], exponent), vectors[i]);
    }
    return matrix;
  }
}
