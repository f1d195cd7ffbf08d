package org.cabs.likelihood;

import java.util.Arrays;
import org.cabs.numeric.Gaussian;
import org.cabs.numeric.TabulatedDensity;
import org.cabs.numeric.Vectors;

/**
 * What a normal approximation misses about level shifts. The levels can be explained by a shift or
 * by power at frequency zero, so the posterior of s = log f(0) is often skewed or has two modes. Q₀
 * is close to a constant times exp(−s), which makes the missing part a function of s alone.
 */
final class LevelTilt {
  /**
   * The cells of the table, each two thirds of a standard deviation wide. Every knot costs a sum
   * over λ in every approximation of a block.
   */
  private static final int CELLS = 24;

  /** The grid reaches so many of the normal approximation's standard deviations either way. */
  private static final double REACH = 8;

  private final int size;
  private final double low;
  private final double width;

  /** On the grid, the levels' log likelihood minus its quadratic. */
  private final double[] remainders = new double[CELLS + 1];

  /** Tabulates around the centre of an expansion, where Q₀ is {@code levelSquares}. */
  LevelTilt(double[] centre, double levelSquares, int subjects, Gaussian posterior) {
    size = centre.length;
    double[] direction = direction(posterior);
    width = 2 * REACH * Math.sqrt(Vectors.dot(direction, direction)) / CELLS;
    low = logPowerAtZero(centre) - width * CELLS / 2;
    LevelShift shift = LevelShift.of(levelSquares, subjects);
    double slope = 0.5 * (1 - shift.removedShare()) * levelSquares;
    double factor = Math.exp(-width);
    double squares = levelSquares * Math.exp(width * CELLS / 2);
    for (int i = 0; i <= CELLS; i++) {
      double offset = (i - CELLS / 2.0) * width;
      double gain = LevelShift.of(squares, subjects).logGain() - shift.logGain();
      // Removing the quadratic must not outweigh the curvature that the rest of the data give.
      double curvature = Math.min(slope, 0.8 / Vectors.dot(direction, direction));
      remainders[i] =
          gain
              - 0.5 * (squares - levelSquares)
              - slope * offset
              + 0.5 * curvature * offset * offset;
      squares *= factor;
    }
  }

  static double logPowerAtZero(double[] coefficients) {
    double sum = 0;
    for (double coefficient : coefficients) {
      sum += coefficient;
    }
    return sum;
  }

  /** Returns the gradient of s in a normal distribution's white coordinates. */
  double[] direction(Gaussian posterior) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return posterior.whiteGradient(ones);
  }

  /**
   * Returns the tilted density of s in standard units of a normal one. Its integral is the factor
   * by which the tilt changes the evidence.
   */
  TabulatedDensity standardised(double mean, double deviation) {
    double[] heights = new double[CELLS + 1];
    double first = (low - mean) / deviation;
    double step = width / deviation;
    for (int i = 0; i <= CELLS; i++) {
      double place = first + i * step;
      heights[i] = remainders[i] - 0.5 * (place * place + Gaussian.LOG_TWO_PI);
    }
    return new TabulatedDensity(first, step, heights);
  }
}
