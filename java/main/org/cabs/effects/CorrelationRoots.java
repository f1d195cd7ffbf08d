package org.cabs.effects;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.numeric.Cholesky;
import org.cabs.numeric.Interruption;
import org.cabs.numeric.SymmetricEigen;
import org.cabs.numeric.Vectors;

/**
 * The correlation between components at each of some places, with its symmetric roots. The inverse
 * root makes the components uncorrelated, keeps each as near to itself as can be, and favours none
 * (Kessy, Lewin and Strimmer 2018). Each component keeps its variance.
 */
final class CorrelationRoots {
  /** Keeps a value in which no recordings differ from being divided by zero. */
  private static final double LEAST_VARIANCE = 1e-6;

  private final int count;

  /** By component and place. */
  private final double[][] deviations;

  /** These three are by place, and then by rows. */
  private final double[][] correlations;

  private final double[][] roots;
  private final double[][] inverseRoots;

  /**
   * Learns from noise by observation, component and place.
   *
   * @param shares the observations' weights, which add up to one
   * @param pooling for a place, how much each place counts in its correlation
   */
  CorrelationRoots(List<double[][]> noise, double[] shares, IntFunction<double[]> pooling) {
    count = noise.get(0).length;
    deviations = deviations(noise, shares);
    int places = deviations[0].length;
    double[][] own = new double[places][count * count];
    double[] values = new double[count];
    for (int i = 0; i < shares.length; i++) {
      Interruption.check();
      for (int place = 0; place < places; place++) {
        for (int g = 0; g < count; g++) {
          values[g] = noise.get(i)[g][place] / deviations[g][place];
        }
        Vectors.addOuter(own[place], shares[i], values);
      }
    }
    correlations = new double[places][count * count];
    roots = new double[places][];
    inverseRoots = new double[places][];
    for (int place = 0; place < places; place++) {
      double[] parts = MathArrays.normalizeArray(pooling.apply(place), 1);
      double observations = 1 / (StatUtils.sumSq(shares) * StatUtils.sumSq(parts));
      // One uncorrelated observation for each component keeps a small study's estimate regular.
      MathArrays.scaleInPlace(observations / (observations + count), parts);
      double[] matrix = correlations[place];
      Vectors.addRows(matrix, parts, own, places, matrix.length);
      IntStream.range(0, count).forEach(g -> matrix[g * count + g] = 1);
      SymmetricEigen eigen = SymmetricEigen.of(matrix.clone(), count);
      roots[place] = eigen.power(0.5);
      inverseRoots[place] = eigen.power(-0.5);
    }
  }

  /** Returns the standard deviations of some noise, by component and place. */
  static double[][] deviations(List<double[][]> noise, double[] shares) {
    double[][] results = new double[noise.get(0).length][noise.get(0)[0].length];
    for (int g = 0; g < results.length; g++) {
      double[] squares = results[g];
      for (int i = 0; i < shares.length; i++) {
        Vectors.addProducts(squares, shares[i], noise.get(i)[g], noise.get(i)[g]);
      }
      Arrays.setAll(squares, place -> Math.sqrt(squares[place] + LEAST_VARIANCE));
    }
    return results;
  }

  /** Takes and returns values by component and place. */
  double[][] apply(double[][] values) {
    return mix(inverseRoots, values);
  }

  double[][] undo(double[][] values) {
    return mix(roots, values);
  }

  private double[][] mix(double[][] matrices, double[][] values) {
    double[][] mixed = new double[count][matrices.length];
    double[] standard = new double[count];
    for (int place = 0; place < matrices.length; place++) {
      for (int g = 0; g < count; g++) {
        standard[g] = values[g][place] / deviations[g][place];
      }
      for (int g = 0; g < count; g++) {
        mixed[g][place] =
            deviations[g][place] * Vectors.dot(matrices[place], g * count, standard, 0, count);
      }
    }
    return mixed;
  }

  /** Returns the noise of every component that the noise of some predicts. */
  double[][] predicted(double[][] noise, int[] seen) {
    double[][] all = new double[count][correlations.length];
    double[] part = new double[seen.length * seen.length];
    double[] standard = new double[seen.length];
    for (int place = 0; place < correlations.length; place++) {
      int at = place;
      double[] matrix = correlations[place];
      Arrays.setAll(part, i -> matrix[seen[i / seen.length] * count + seen[i % seen.length]]);
      Arrays.setAll(standard, i -> noise[seen[i]][at] / deviations[seen[i]][at]);
      Cholesky factor = new Cholesky(part, seen.length);
      double[] solved = factor.solveTransposed(factor.solve(standard));
      for (int g = 0; g < count; g++) {
        for (int i = 0; i < seen.length; i++) {
          all[g][place] += deviations[g][place] * matrix[g * count + seen[i]] * solved[i];
        }
      }
    }
    return all;
  }
}
