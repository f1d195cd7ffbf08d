package org.cabs.summary.twostage;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cabs.draws.Basis;
import org.cabs.numeric.LeastSquares;
import org.cabs.summary.twostage.FittedSurface.Fitted;

/**
 * One draw's two regressions: of each unit's course on the time columns, and of those coefficients
 * on the covariate columns.
 */
record TwoStageDesign(Basis time, Basis covariate, LeastSquares first, SecondStage second) {
  /** Returns the first stage's coefficients by time column and unit. */
  double[][] responses(double[][] courses) {
    return byColumn(courses, first::coefficients);
  }

  /** Returns the weights that give the same from a course, which is faster for many courses. */
  double[][] projection(int windows) {
    double[][] identity = new double[windows][windows];
    IntStream.range(0, windows).forEach(w -> identity[w][w] = 1);
    return responses(identity);
  }

  /** Returns the variance of a window about a unit's own curve. */
  double scatter(double[][] courses) {
    double squares =
        Arrays.stream(courses)
            .mapToDouble(
                course -> StatUtils.sumSq(first.residuals(course, first.coefficients(course))))
            .average()
            .orElseThrow();
    return squares / Math.max(1, courses[0].length - WelchWindows.OVERLAP_FACTOR * first.columns());
  }

  /** Returns the second stage's estimate from some responses, and its sample from others. */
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
   * Returns a table's coefficients on orthonormal columns, each of which is what its own column
   * adds to the earlier ones. Their errors are nearly uncorrelated.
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
