package org.cabs.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The series as the sampler sees them: in a canonical order and divided by one common root mean
 * square, so that no result depends on the unit or on the order of the subjects.
 *
 * <p>A row is one recording. All rows cover the same times, and NaN marks a missing sample. A
 * <em>position</em> on the covariate axis is one distinct covariate value. The arrays are shared,
 * not copied, and must not be changed.
 *
 * @param series one row per recording, sorted by covariate and then by content
 * @param inputIndex the place of each row in the caller's input
 * @param covariateValues the distinct covariate values, ascending
 * @param firstSubject the first row of each position, and then the number of rows
 * @param scale the root mean square that was divided out
 * @param design the rows' subjects and further covariates
 */
public record Panel(
    double[][] series,
    int[] inputIndex,
    double[] covariateValues,
    int[] firstSubject,
    double scale,
    Design design) {

  /** Returns the panel in which each series is a subject of its own. */
  public static Panel of(double[][] detrended, double[] covariate) {
    return of(detrended, covariate, Design.plain(detrended.length));
  }

  /** Sorts and scales series that are already detrended, of one length and not all zero. */
  public static Panel of(double[][] detrended, double[] covariate, Design design) {
    // Adding zero makes -0.0 and 0.0 one value.
    double[] values = Arrays.stream(covariate).map(value -> value + 0.0).toArray();
    int[] order =
        IntStream.range(0, detrended.length)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(i -> values[i])
                    .thenComparing(i -> detrended[i], Arrays::compare))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] first =
        IntStream.rangeClosed(0, order.length)
            .filter(i -> i == 0 || i == order.length || values[order[i]] != values[order[i - 1]])
            .toArray();
    double[] distinct = new double[first.length - 1];
    Arrays.setAll(distinct, i -> values[order[first[i]]]);
    return scaled(detrended, order, distinct, first, design.select(order));
  }

  /** Returns another channel of the same recordings, which come in the caller's order. */
  Panel withSeries(double[][] detrended) {
    return scaled(detrended, inputIndex, covariateValues, firstSubject, design);
  }

  /** Returns another channel of the same recordings, which are already sorted and scaled. */
  public Panel withScaled(double[][] rows, double unit) {
    return new Panel(rows, inputIndex, covariateValues, firstSubject, unit, design);
  }

  private static Panel scaled(
      double[][] detrended, int[] order, double[] distinct, int[] first, Design design) {
    double[][] series = new double[order.length][];
    Arrays.setAll(series, i -> detrended[order[i]].clone());
    double scale = rootMeanSquare(series);
    for (double[] row : series) {
      Arrays.setAll(row, t -> row[t] / scale);
    }
    return new Panel(series, order, distinct, first, scale, design);
  }

  /** Squares are taken relative to the largest value, so that they cannot overflow. */
  private static double rootMeanSquare(double[][] series) {
    double largest = 0;
    for (double[] row : series) {
      for (double value : row) {
        largest = Math.abs(value) > largest ? Math.abs(value) : largest;
      }
    }
    double sum = 0;
    double seen = 0;
    for (double[] row : series) {
      for (double value : row) {
        if (!Double.isNaN(value)) {
          sum += (value / largest) * (value / largest);
          seen++;
        }
      }
    }
    return largest * Math.sqrt(sum / series.length / (seen / series.length));
  }

  /** Returns the number of recordings. */
  public int rows() {
    return series.length;
  }

  /** Returns a row's position on the covariate axis. */
  public int position(int row) {
    int found = Arrays.binarySearch(firstSubject, row);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns the first covariate, with a value for each row. */
  public Covariate firstCovariate() {
    double[] values = new double[rows()];
    Arrays.setAll(values, row -> covariateValues[position(row)]);
    return new Covariate("covariate", values, design.unordered());
  }

  /** Returns the share of the samples that are missing. */
  public double missingShare() {
    double seen =
        Arrays.stream(series).mapToDouble(row -> Missing.countSeen(row, 0, row.length)).sum();
    return 1 - seen / rows() / length();
  }

  /** Returns how many subjects have a sample in a stretch of time, among some rows. */
  public int subjectsSeen(int start, int end, int fromRow, int toRow) {
    BitSet subjects = new BitSet();
    for (int row = fromRow; row < toRow; row++) {
      if (Missing.countSeen(series[row], start, end) > 0) {
        subjects.set(design.subjectOf()[row]);
      }
    }
    return subjects.cardinality();
  }

  /** Returns whether no sample is missing. */
  public boolean isComplete() {
    return Arrays.stream(series).noneMatch(row -> Missing.any(row, 0, row.length));
  }

  /** Returns the number of samples in each series. */
  public int length() {
    return series[0].length;
  }

  /** Returns the number of distinct covariate values. */
  public int positions() {
    return covariateValues.length;
  }
}
