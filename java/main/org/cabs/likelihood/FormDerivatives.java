package org.cabs.likelihood;

import org.apache.commons.math3.util.MathArrays;
import org.cabs.numeric.LaggedPairs;
import org.cabs.numeric.Vectors;

/**
 * The derivatives of the exact log likelihood at one whitening filter. The derivative of a(z) in
 * β_b is −½ z^b a(z), so they all come from lagged products of the filter with Ga. The posterior of
 * λ is held fixed; {@link LevelTilt} makes up for that.
 */
final class FormDerivatives {
  /**
   * From this length on, the Hessian takes the errors at the runs' edges at their expectation,
   * which is cheaper. These three limits are empirical, and affect only the proposals.
   */
  private static final int LONG = 300;

  /** The same for a block of many subjects, whose edges average out and cost the most. */
  private static final int FAIRLY_LONG = 100;

  /** More subjects than this are many. */
  private static final int MANY_SUBJECTS = 16;

  private final QuadraticForm form;
  private final Block block;
  private final double[] filter;
  private final double precision;
  private final double[] product;
  private final double[] levels;
  private final double levelWeight;
  private final double levelSquares;
  private final LevelShift shift;

  FormDerivatives(
      QuadraticForm form, Block block, double[] filter, double precision, boolean levelShifts) {
    this.form = form;
    this.block = block;
    this.filter = filter;
    this.precision = precision;
    product = form.times(filter);
    levels = levelShifts ? form.levels(filter) : new double[0];
    levelWeight = form.roughLevelWeight(filter);
    levelSquares = precision * Vectors.dot(levels, levels) / levelWeight;
    shift = levelShifts ? LevelShift.of(levelSquares, block.subjects()) : LevelShift.NONE;
  }

  /** Returns Q. */
  double squares() {
    return precision * Vectors.dot(filter, product);
  }

  LevelShift shift() {
    return shift;
  }

  /** Writes the gradient, and minus the Hessian by rows. */
  void write(double[] coefficients, double[] gradient, double[] information) {
    int size = coefficients.length;
    double[] remaining = product.clone();
    double[] removed = new double[levels.length];
    Vectors.addScaled(removed, -shift.removedShare() / levelWeight, levels, levels.length);
    form.addLevels(remaining, removed);
    double[] moments = laggedProducts(remaining, 2 * size - 1);
    double levelSlope = 0.5 * shift.removedShare() * levelSquares / levelWeight;
    gradient[0] = 0.5 * (moments[0] - block.samples());
    for (int b = 1; b < size; b++) {
      gradient[b] = 0.5 * moments[b] - b * (levelSlope + 0.25 * block.subjects() * coefficients[b]);
    }
    double[][] crossed =
        block.length() < (block.subjects() > MANY_SUBJECTS ? FAIRLY_LONG : LONG)
            ? crossedByEdges(size)
            : crossedByExpectation(moments, size);
    for (int b = 0; b < size; b++) {
      crossed[b][b] += b * block.subjects();
      for (int c = 0; c <= b; c++) {
        double entry = 0.25 * (crossed[b][c] + moments[b + c]);
        information[b * size + c] = entry;
        information[c * size + b] = entry;
      }
    }
  }

  private double[] laggedProducts(double[] vector, int count) {
    double[] products = LaggedPairs.byLag(vector, filter, count);
    MathArrays.scaleInPlace(precision, products);
    return products;
  }

  /** Returns exp(−α) (z^b a)′G(z^c a) for c up to b, less the levels' part. */
  private double[][] crossedByEdges(int size) {
    double[][] edges = form.edgeErrors(filter, size - 1);
    double[][] crossed =
        QuadraticForm.downDiagonals(laggedProducts(product, size), edges, precision);
    double[][] slopes = new double[levels.length][size];
    for (int s = 0; s < levels.length; s++) {
      slopes[s][0] = levels[s];
      for (int b = 1; b < size; b++) {
        slopes[s][b] =
            slopes[s][b - 1]
                - edges[2 * s][b - 1]
                - edges[2 * s + 1][b - 1]
                + 2 * levels[s] / levelWeight;
      }
    }
    double[] weights = new double[levels.length];
    for (int b = 0; b < size; b++) {
      for (int s = 0; s < levels.length; s++) {
        weights[s] = -precision * shift.removedShare() / levelWeight * slopes[s][b];
      }
      Vectors.addRows(crossed[b], weights, slopes, levels.length, b + 1);
    }
    return crossed;
  }

  private double[][] crossedByExpectation(double[] moments, int size) {
    double[][] crossed = new double[size][size];
    for (int b = 0; b < size; b++) {
      for (int c = 0; c <= b; c++) {
        crossed[b][c] = moments[b - c];
      }
      crossed[b][b] -= 2 * b * block.subjects();
    }
    return crossed;
  }
}
