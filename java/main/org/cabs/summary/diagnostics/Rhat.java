package org.cabs.summary.diagnostics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.cabs.summary.quantiles.BinarySearch;

/**
 * The rank-normalised split R-hat of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021): the
 * larger of that for the values and that for their distances from the median.
 */
public final class Rhat {
  /** Half a chain must hold two pairs of lags for an {@link EffectiveSampleSize}. */
  private static final int LEAST_HALF = 4;

  /**
   * By judgement, a quantity with one value in more than this share of the draws has no effective
   * size. A nearly certain count would otherwise warn because of its few excursions.
   */
  private static final double NEARLY_ALL = 0.95;

  private final int chains;
  private final int length;
  private final int half;

  /**
   * Normal scores with the offset 3/8 of Blom (1958), by twice the zero-based rank, since ties give
   * ranks that end in a half.
   */
  private final double[] scores;

  public Rhat(int chains, int length) {
    this.chains = chains;
    this.length = length;
    half = length / 2;
    int count = 2 * chains * half;
    scores = new double[2 * count];
    Arrays.setAll(
        scores, i -> Math.sqrt(2) * Erf.erfInv(2 * (i / 2.0 + 0.625) / (count + 0.25) - 1));
  }

  /**
   * Takes the draws chain after chain. Returns infinity for chains that are constant at different
   * values, and NaN where nothing varies or the chains are too short to split.
   */
  public double of(double[] values) {
    if (isStuck(values)) {
      return Double.POSITIVE_INFINITY;
    }
    if (half < 2) {
      return Double.NaN;
    }
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double median = (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    int[] counts = new int[sorted.length];
    int[] indices = indices(values, sorted, counts);
    double bulk = ofScores(indices, normalScores(sorted, counts, 0, value -> value));
    int middle = BinarySearch.countBelow(sorted, sorted.length, median);
    double tail =
        ofScores(indices, normalScores(sorted, counts, middle, value -> Math.abs(value - median)));
    return tail > bulk ? tail : bulk;
  }

  /**
   * Returns the bulk effective sample size. It is NaN where the chains are too short, and where
   * nearly all draws have one value: the few others then say nothing about the bulk.
   */
  double effectiveSize(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int[] counts = new int[sorted.length];
    int[] indices = indices(values, sorted, counts);
    if (half < LEAST_HALF || Arrays.stream(counts).anyMatch(n -> n > NEARLY_ALL * indices.length)) {
      return Double.NaN;
    }
    double[] byIndex = normalScores(sorted, counts, 0, value -> value);
    return EffectiveSampleSize.of(
        Arrays.stream(indices).mapToDouble(i -> byIndex[i]).toArray(), 2 * chains);
  }

  /**
   * Returns, for each draw of the split chains, the first index of its value among the sorted ones,
   * and counts the draws at each index.
   */
  private int[] indices(double[] values, double[] sorted, int[] counts) {
    int[] indices = new int[2 * chains * half];
    for (int i = 0; i < indices.length; i++) {
      int part = i / half;
      double value = values[part / 2 * length + part % 2 * (length - half) + i % half];
      indices[i] = BinarySearch.countBelow(sorted, sorted.length, value);
      counts[indices[i]]++;
    }
    return indices;
  }

  private boolean isStuck(double[] values) {
    boolean differ = false;
    for (int i = 0; i < values.length; i++) {
      if (values[i] != values[i - i % length]) {
        return false;
      }
      differ |= values[i] != values[0];
    }
    return differ;
  }

  /**
   * Returns the normal score at each index of the sorted values, by the rank of a key. The key must
   * rise on both sides of an origin, as the distance from the median does. Merging the two sides
   * then ranks it without another sort.
   */
  private double[] normalScores(
      double[] sorted, int[] counts, int origin, DoubleUnaryOperator key) {
    double[] byIndex = new double[sorted.length];
    int low = origin;
    int high = origin;
    int rank = 0;
    while (low > 0 || high < sorted.length) {
      double next =
          Math.min(
              low > 0 ? key.applyAsDouble(sorted[low - 1]) : Double.POSITIVE_INFINITY,
              high < sorted.length ? key.applyAsDouble(sorted[high]) : Double.POSITIVE_INFINITY);
      int lowBefore = low;
      int highBefore = high;
      int tied = 0;
      while (low > 0 && !(key.applyAsDouble(sorted[low - 1]) > next)) {
        tied += counts[--low];
      }
      while (high < sorted.length && !(key.applyAsDouble(sorted[high]) > next)) {
        tied += counts[high++];
      }
      double score = tied == 0 ? Double.NaN : scores[2 * rank + tied - 1];
      Arrays.fill(byIndex, low, lowBefore, score);
      Arrays.fill(byIndex, highBefore, high, score);
      rank += tied;
    }
    return byIndex;
  }

  private double ofScores(int[] indices, double[] byIndex) {
    double[] split = new double[indices.length];
    Arrays.setAll(split, i -> byIndex[indices[i]]);
    if (StatUtils.min(split) == StatUtils.max(split)) {
      return Double.NaN;
    }
    double[] means = new double[2 * chains];
    double within = 0;
    for (int part = 0; part < means.length; part++) {
      means[part] = StatUtils.mean(split, part * half, half);
      within += StatUtils.variance(split, means[part], part * half, half) / means.length;
    }
    return Math.sqrt(StatUtils.variance(means) / within + (half - 1.0) / half);
  }
}
