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
 * The posterior of some units' measures in the windows where they were not seen. A regression that
 * takes a draw of it in each of its own draws sums those windows out, as in multiple imputation
 * (Rubin 1987).
 *
 * <p>A unit's course is a free level, the population's course at its covariates, and a fluctuation
 * of its own with a {@link Variogram}. The course of each covariate column is a level for each
 * typical segment, a line, and a smaller fluctuation like the units'. So the fewer units are seen
 * in a window, the less is known there.
 */
final class MultipleImputation {
  /** A segment's level and the line have this multiple of a unit's variance as their prior's. */
  private static final double SHAPE_VARIANCE = 4;

  /**
   * A column's course fluctuates half as far as a unit's, and further by what the data show. With
   * much more, the population's course would follow the noise of a single subject.
   */
  private static final double LEAST_FLUCTUATION = 0.25;

  /** A unit's level has this multiple of its fluctuations' variance, which leaves it free. */
  private static final double LEVEL_VARIANCE = 1e4;

  private final double[][] courses;
  private final double[][] design;
  private final int length;
  private final double[] levels;
  private final Split[] splits;
  private final Cholesky precision;
  private final double[] linear;

  /**
   * A factored covariance of the windows, with the seen ones first.
   *
   * @param order the windows
   * @param seen how many of them are seen
   */
  private record Split(int[] order, int seen, Cholesky factor) {
    static Split of(double[] course, ToDoubleBiFunction<Integer, Integer> covariance) {
      int length = course.length;
      int[] order =
          IntStream.range(0, length)
              .boxed()
              .sorted(Comparator.comparing(w -> Double.isNaN(course[w])))
              .mapToInt(w -> w)
              .toArray();
      double[] matrix = new double[length * length];
      Arrays.setAll(matrix, i -> covariance.applyAsDouble(order[i / length], order[i % length]));
      return new Split(order, Missing.countSeen(course, 0, length), new Cholesky(matrix, length));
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
    Split whole = Split.of(new double[length], own);
    double[] matrix = new double[size * size];
    double[] ofWhole = new double[columns * columns];

    linear = new double[size];
    splits = new Split[courses.length];
    for (int unit = 0; unit < splits.length; unit++) {
      Interruption.check();
      boolean broken = Missing.any(courses[unit], 0, length);
      splits[unit] = broken ? Split.of(courses[unit], own) : whole;
      double[] products = broken ? new double[columns * columns] : ofWhole;
      Vectors.addOuter(products, 1, design[unit]);
      if (broken) {
        addKronecker(matrix, products, splits[unit]);
      }
      double[] weighted = splits[unit].weigh(centred[unit]);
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

  private Split prior(WelchWindows windows, Variogram variogram) {
    double fluctuation = LEAST_FLUCTUATION + variogram.commonShare();
    double shape = (SHAPE_VARIANCE + fluctuation) * variogram.covariance(0);
    return Split.of(
        new double[length],
        (w, v) -> {
          double level = windows.segment(w) == windows.segment(v) ? 1 : 0;
          double line = ((w + 0.5) / length - 0.5) * ((v + 0.5) / length - 0.5);
          return shape * (level + line) + fluctuation * variogram.covariance(Math.abs(w - v));
        });
  }

  private void addKronecker(double[] matrix, double[] products, Split split) {
    int columns = design[0].length;
    for (int w = 0; w < length; w++) {
      double[] one = new double[length];
      one[w] = 1;
      double[] row = split.weigh(one);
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
  double[][] complete(IntFunction<double[]> normals) {
    double[] common =
        precision.solveTransposed(
            MathArrays.ebeAdd(precision.solve(linear), normals.apply(linear.length)));
    double[][] completed = courses.clone();
    for (int unit = 0; unit < completed.length; unit++) {
      Split split = splits[unit];
      if (split.seen() < length) {
        double[] expected = new double[length];
        Arrays.fill(expected, levels[unit]);
        for (int i = 0; i < common.length; i++) {
          expected[i % length] += design[unit][i / length] * common[i];
        }
        double[] white = split.whiten(MathArrays.ebeSubtract(courses[unit], expected));
        System.arraycopy(
            normals.apply(length - split.seen()), 0, white, split.seen(), length - split.seen());
        completed[unit] = MathArrays.ebeAdd(expected, split.byWindow(split.factor().times(white)));
      }
    }
    return completed;
  }
}
