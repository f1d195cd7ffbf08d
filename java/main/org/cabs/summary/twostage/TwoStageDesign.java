package org.cabs.summary.twostage;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cabs.draws.Basis;
import org.cabs.numeric.LeastSquares;
import org.cabs.summary.twostage.FittedSurface.Fitted;

/**
 * The designs of one draw's two regressions: of each unit's course on the time columns, and of
 * those coefficients on the covariate columns.
 */
record TwoStageDesign(Basis time, Basis covariate, LeastSquares first, SecondStage second) {
  /** Returns the first stage's coefficients by time column and unit. */
  double[][] responses(double[][] courses) {
    return byColumn(courses, first::coefficients);
  }

  /**
   * Returns the matrix (X′WX)⁻¹X′W that gives {@link #responses} from a course. It is faster for
   * many courses.
   */
  double[][] projection(int windows) {
    double[][] identity = new double[windows][windows];
    IntStream.range(0, windows).forEach(w -> identity[w][w] = 1);
    return responses(identity);
  }

  /** Returns the first stage's residual variance, pooled over the units. */
  double residualVariance(double[][] courses) {
    double squares =
        Arrays.stream(courses)
            .mapToDouble(
                course -> StatUtils.sumSq(first.residuals(course, first.coefficients(course))))
            .average()
            .orElseThrow();
    return squares / Math.max(1, courses[0].length - WelchWindows.OVERLAP_FACTOR * first.columns());
  }

  /**
   * Runs the second stage.
   *
   * @param expected responses with the gaps at their means, which give the estimate
   * @param drawn responses with the gaps imputed, which give the posterior sample
   */
  Fitted fit(double[][] expected, double[][] drawn) {
    return new Fitted(
        time,
        covariate,
        Arrays.stream(expected).map(second::estimate).toArray(double[][]::new),
        Arrays.stream(drawn).map(second::sample).toArray(double[][]::new));
  }

  /** Returns the sampling variance of the {@link #orthonormal} coefficients of each time column. */
  double[] variances(double[][] responses) {
    double[][] rotated = byColumn(byColumn(responses, row -> row), first::orthonormal);
    return Arrays.stream(rotated).mapToDouble(second::variance).toArray();
  }

  /**
   * Returns a table's coefficients on the Gram-Schmidt orthonormalisation of both stages' columns.
   * Their errors are nearly uncorrelated.
   */
  double[][] orthonormal(double[][] table) {
    return byColumn(byColumn(table, second.regression()::orthonormal), first::orthonormal);
  }

  /** Undoes {@link #orthonormal}. */
  double[][] original(double[][] table) {
    return byColumn(byColumn(table, second.regression()::original), first::original);
  }

  /** Transforms each row, and returns the results as columns. */
  private static double[][] byColumn(double[][] rows, UnaryOperator<double[]> transform) {
    double[][] columns = null;
    for (int i = 0; i < rows.length; i++) {
      double[] result = transform.apply(rows[i]);
      columns = i == 0 ? new double[result.length][rows.length] : columns;
      for (int a = 0; a < result.length; a++) {
        columns[a][i] = result[a];
      }
    }
    return columns;
  }
}
