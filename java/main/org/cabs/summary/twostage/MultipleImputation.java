package org.cabs.summary.twostage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.data.Missing;
import org.cabs.data.Trend;
import org.cabs.numeric.Cholesky;
import org.cabs.numeric.Interruption;
import org.cabs.numeric.Vectors;
import org.cabs.summary.grid.ResultSize;

/**
 * Multiple imputation (Rubin 1987) of some units' measures in the windows where they were not seen.
 * A regression that takes one imputation in each of its draws sums those windows out.
 *
 * <p>The imputation model is normal. A unit's course is a free level, plus the population's course
 * at its covariates, plus a stationary process of its own with a {@link Variogram}. The course of
 * each covariate column has a Gaussian process prior: a level for each typical segment, a line, and
 * a smaller process like the units'. So the fewer units are seen in a window, the less is known
 * there.
 */
final class MultipleImputation {
  /**
   * The prior variance of a segment's level and of the line, as a multiple of a unit's variance. It
   * is by judgement: a smaller one shrinks real changes where few are seen, and a larger one widens
   * the intervals there.
   */
  private static final double SHAPE_VARIANCE = 4;

  /**
   * The least variance of a column's process, as a multiple of a unit's; the data can add to it. It
   * was lowered by trial: with much more, the population's course followed the noise of a single
   * subject.
   */
  private static final double LEAST_FLUCTUATION = 0.25;

  /**
   * The prior variance of a unit's level, as such a multiple. It is large enough to act as flat,
   * and small enough for the covariance to be factored.
   */
  private static final double LEVEL_VARIANCE = 1e4;

  private final double[][] courses;
  private final double[][] design;
  private final int length;
  private final double[] levels;
  private final FactoredCovariance[] factors;
  private final Cholesky precision;
  private final double[] linear;

  /**
   * A factored covariance of the windows, with the seen ones first.
   *
   * @param order the windows
   * @param seen how many of them are seen
   */
  private record FactoredCovariance(int[] order, int seen, Cholesky factor) {
    static FactoredCovariance of(double[] course, ToDoubleBiFunction<Integer, Integer> covariance) {
      int length = course.length;
      int[] order =
          IntStream.range(0, length)
              .boxed()
              .sorted(Comparator.comparing(w -> Double.isNaN(course[w])))
              .mapToInt(w -> w)
              .toArray();
      double[] matrix = new double[length * length];
      Arrays.setAll(matrix, i -> covariance.applyAsDouble(order[i / length], order[i % length]));
      return new FactoredCovariance(
          order, Missing.countSeen(course, 0, length), new Cholesky(matrix, length));
    }

    /** Returns the seen values as independent standard ones, followed by zeros. */
    double[] whiten(double[] values) {
      double[] ordered = new double[order.length];
      Arrays.setAll(ordered, i -> i < seen ? values[order[i]] : 0);
      double[] white = factor.solve(ordered);
      Arrays.fill(white, seen, white.length, 0);
      return white;
    }

    /** Multiplies by the precision of the seen windows. */
    double[] weigh(double[] values) {
      return byWindow(factor.solveTransposed(whiten(values)));
    }

    double[] byWindow(double[] ordered) {
      double[] values = new double[order.length];
      IntStream.range(0, order.length).forEach(i -> values[order[i]] = ordered[i]);
      return values;
    }
  }

  /**
   * Takes each unit's course, with NaN where it is not seen, and its covariate columns. The first
   * is the constant, and the others are centred.
   */
  MultipleImputation(WelchWindows windows, double[][] courses, double[][] design) {
    this.courses = courses;
    this.design = design;
    length = courses[0].length;
    int columns = design[0].length;
    int size = columns * length;
    ResultSize.require(2.0 * size * size + (double) courses.length * length * length);
    levels =
        Arrays.stream(courses)
            .mapToDouble(course -> StatUtils.mean(Missing.seen(course, 0, length)))
            .toArray();
    double[][] centred =
        Arrays.stream(courses).map(Trend.MEAN::removeFrom).toArray(double[][]::new);
    Variogram variogram = new Variogram(centred);
    double[] covariances = new double[length];
    Arrays.setAll(
        covariances, lag -> variogram.covariance(lag) + LEVEL_VARIANCE * variogram.covariance(0));
    ToDoubleBiFunction<Integer, Integer> own = (w, v) -> covariances[Math.abs(w - v)];
    FactoredCovariance whole = FactoredCovariance.of(new double[length], own);
    double[] matrix = new double[size * size];
    double[] ofWhole = new double[columns * columns];

    linear = new double[size];
    factors = new FactoredCovariance[courses.length];
    for (int unit = 0; unit < factors.length; unit++) {
      Interruption.check();
      boolean incomplete = Missing.any(courses[unit], 0, length);
      factors[unit] = incomplete ? FactoredCovariance.of(courses[unit], own) : whole;
      double[] products = incomplete ? new double[columns * columns] : ofWhole;
      Vectors.addOuter(products, 1, design[unit]);
      if (incomplete) {
        addKronecker(matrix, products, factors[unit]);
      }
      double[] weighted = factors[unit].weigh(centred[unit]);
      for (int i = 0; i < size; i++) {
        linear[i] += design[unit][i / length] * weighted[i % length];
      }
    }
    addKronecker(matrix, ofWhole, whole);
    double[] identity = new double[columns * columns];
    Arrays.setAll(identity, i -> i % (columns + 1) == 0 ? 1 : 0);
    addKronecker(matrix, identity, prior(windows, variogram));
    precision = new Cholesky(matrix, size);
  }

  private FactoredCovariance prior(WelchWindows windows, Variogram variogram) {
    double fluctuation = LEAST_FLUCTUATION + variogram.commonShare();
    double shape = (SHAPE_VARIANCE + fluctuation) * variogram.covariance(0);
    return FactoredCovariance.of(
        new double[length],
        (w, v) -> {
          double level = windows.segment(w) == windows.segment(v) ? 1 : 0;
          double line = ((w + 0.5) / length - 0.5) * ((v + 0.5) / length - 0.5);
          return shape * (level + line) + fluctuation * variogram.covariance(Math.abs(w - v));
        });
  }

  private void addKronecker(double[] matrix, double[] products, FactoredCovariance covariance) {
    int columns = design[0].length;
    for (int w = 0; w < length; w++) {
      double[] one = new double[length];
      one[w] = 1;
      double[] row = covariance.weigh(one);
      for (int i = 0; i < products.length; i++) {
        int first = (i / columns * length + w) * columns * length + i % columns * length;
        for (int other = 0; other < length; other++) {
          matrix[first + other] += products[i] * row[other];
        }
      }
    }
  }

  /**
   * Returns the courses with a value in every window.
   *
   * @param normals gives so many standard normal numbers for a draw, or zeros for the mean
   */
  double[][] impute(IntFunction<double[]> normals) {
    double[] common =
        precision.solveTransposed(
            MathArrays.ebeAdd(precision.solve(linear), normals.apply(linear.length)));
    double[][] completed = courses.clone();
    for (int unit = 0; unit < completed.length; unit++) {
      FactoredCovariance covariance = factors[unit];
      if (covariance.seen() < length) {
        double[] expected = new double[length];
        Arrays.fill(expected, levels[unit]);
        for (int i = 0; i < common.length; i++) {
          expected[i % length] += design[unit][i / length] * common[i];
        }
        double[] white = covariance.whiten(MathArrays.ebeSubtract(courses[unit], expected));
        System.arraycopy(
            normals.apply(length - covariance.seen()),
            0,
            white,
            covariance.seen(),
            length - covariance.seen());
        completed[unit] =
            MathArrays.ebeAdd(expected, covariance.byWindow(covariance.factor().times(white)));
      }
    }
    return completed;
  }
}
