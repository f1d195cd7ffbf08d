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
  private static final int LEAST_HALF = 4;
  private static final double NEARLY_ALL = 0.95;

  private final int chains;
  private final int length;
  private final int half;

  /** Normal scores by twice the zero-based rank, since ties give ranks that end in a half. */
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
    int[] places = places(values, sorted, counts);
    double bulk = ofScores(places, scoresOutwards(sorted, counts, 0, value -> value));
    int middle = BinarySearch.countBelow(sorted, sorted.length, median);
    double tail =
        ofScores(places, scoresOutwards(sorted, counts, middle, value -> Math.abs(value - median)));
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
    int[] places = places(values, sorted, counts);
    if (half < LEAST_HALF || Arrays.stream(counts).anyMatch(n -> n > NEARLY_ALL * places.length)) {
      return Double.NaN;
    }
    double[] byPlace = scoresOutwards(sorted, counts, 0, value -> value);
    return EffectiveSampleSize.of(
        Arrays.stream(places).mapToDouble(i -> byPlace[i]).toArray(), 2 * chains);
  }

  /**
   * Knows each draw of the split chains by the first place of its value, and counts those places.
   */
  private int[] places(double[] values, double[] sorted, int[] counts) {
    int[] places = new int[2 * chains * half];
    for (int i = 0; i < places.length; i++) {
      int part = i / half;
      double value = values[part / 2 * length + part % 2 * (length - half) + i % half];
      places[i] = BinarySearch.countBelow(sorted, sorted.length, value);
      counts[places[i]]++;
    }
    return places;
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

  /** Returns each place's normal score, for a key that rises in both directions from an origin. */
  private double[] scoresOutwards(
      double[] sorted, int[] counts, int origin, DoubleUnaryOperator key) {
    double[] byPlace = new double[sorted.length];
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
      Arrays.fill(byPlace, low, lowBefore, score);
      Arrays.fill(byPlace, highBefore, high, score);
      rank += tied;
    }
    return byPlace;
  }

  private double ofScores(int[] places, double[] byPlace) {
    double[] split = new double[places.length];
    Arrays.setAll(split, i -> byPlace[places[i]]);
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
