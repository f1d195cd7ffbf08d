package org.cabs.effects;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.cabs.data.Missing;
import org.cabs.data.Panel;
import org.cabs.numeric.Interruption;
import org.cabs.numeric.LaggedPairs;
import org.cabs.numeric.Vectors;

/**
 * Tests whether subjects with similar covariate values share one spectrum.
 *
 * <p>Two subjects are compared by a score test on the level and the first cosines, in stretches
 * short enough that a common change over time cancels. A subject counts only as far as it differs
 * from the nearer of its two neighbours in covariate order, so a step between groups does not
 * count. Fisher's method combines the subjects. Taking the nearer neighbour makes the test
 * conservative.
 *
 * <p>The constants are empirical. {@code PilotTest} checks the false alarms and the power that they
 * give.
 */
public final class HomogeneityTest {
  /** Each further cosine adds degrees of freedom, which costs power against broad differences. */
  private static final int COMPARED_COSINES = 4;

  /**
   * The least length of a stretch. Shorter ones follow a common change better, and are whitened
   * worse.
   */
  private static final int STRETCH_LENGTH = 100;

  /** A longer recording gets longer stretches, and not more of them. */
  private static final int MAX_STRETCHES = 24;

  /**
   * Scores are summed within so many parts of a recording. So a difference that changes its sign
   * over time need not cancel, and the degrees of freedom stay few.
   */
  private static final int MAX_PARTS = 3;

  /** The order of the whitening autoregression, which leaves a stretch over ten samples a term. */
  private static final int MAX_ORDER = 8;

  /** Subjects who share fewer samples than this are compared whenever they were seen. */
  private static final int LEAST_SHARED = 40;

  private HomogeneityTest() {}

  /** Returns the p-value for three or more subjects. */
  public static double significance(Panel panel) {
    double[][] series = panel.series();
    int last = series.length - 1;
    double[] toNext = new double[last];
    Arrays.setAll(toNext, l -> compare(series[l], series[l + 1]));
    double sum =
        -Math.log(Math.max(toNext[0], compare(series[0], series[2])))
            - Math.log(Math.max(toNext[last - 1], compare(series[last - 2], series[last])));
    for (int l = 1; l < last; l++) {
      sum -= Math.log(Math.max(toNext[l - 1], toNext[l]));
    }
    return Gamma.regularizedGammaQ(series.length, sum);
  }

  /**
   * Returns the p-value of two series sharing a spectrum. The samples that either lacks are dropped
   * from both, so that the joins disturb them alike.
   */
  private static double compare(double[] first, double[] second) {
    int[] shared =
        IntStream.range(0, first.length).filter(t -> !Double.isNaN(first[t] + second[t])).toArray();
    if (shared.length >= LEAST_SHARED) {
      return compareWhole(
          IntStream.of(shared).mapToDouble(t -> first[t]).toArray(),
          IntStream.of(shared).mapToDouble(t -> second[t]).toArray());
    }
    double[] one = Missing.seen(first, 0, first.length);
    double[] other = Missing.seen(second, 0, second.length);
    int length = Math.min(one.length, other.length);
    return compareWhole(Arrays.copyOf(one, length), Arrays.copyOf(other, length));
  }

  /** Compares two series without gaps in a few parts of the recording. */
  private static double compareWhole(double[] first, double[] second) {
    Interruption.check();
    int stretches = Math.max(1, Math.min(MAX_STRETCHES, first.length / STRETCH_LENGTH));
    int parts = Math.min(MAX_PARTS, stretches);
    double[][] scores = new double[parts][COMPARED_COSINES + 1];
    double[] samples = new double[parts];
    for (int k = 0; k < stretches; k++) {
      int start = (int) ((long) k * first.length / stretches);
      int end = (int) ((k + 1L) * first.length / stretches);
      double[][] pair = {
        Arrays.copyOfRange(first, start, end), Arrays.copyOfRange(second, start, end)
      };
      samples[k * parts / stretches] += addScores(pair, scores[k * parts / stretches]);
    }
    double statistic = 0;
    for (int part = 0; part < parts; part++) {
      // A difference of two lagged sums of n white products has variance 2n, and 4n at lag zero.
      double[] score = scores[part];
      statistic +=
          (Vectors.dot(score, score) - score[0] * score[0] / 2) / (2 * Math.max(samples[part], 1));
    }
    double degrees = parts * (COMPARED_COSINES + 1);
    return Math.max(Gamma.regularizedGammaQ(degrees / 2, statistic / 2), 1e-100);
  }

  /**
   * Whitens two stretches with their common autoregression, adds the differences of their lagged
   * sums to the scores, and returns the number of samples in each sum.
   */
  private static int addScores(double[][] pair, double[] scores) {
    int order = Math.min(MAX_ORDER, pair[0].length / 10);
    double[][] errors = commonErrors(pair, order);
    int count = errors[0].length;
    double variance =
        (Vectors.dot(errors[0], errors[0]) + Vectors.dot(errors[1], errors[1])) / (2 * count);
    if (!(variance > 0)) {
      return 0;
    }
    double[] first = LaggedPairs.byLag(errors[0], errors[0], scores.length);
    double[] second = LaggedPairs.byLag(errors[1], errors[1], scores.length);
    for (int lag = 0; lag < scores.length; lag++) {
      scores[lag] += (first[lag] - second[lag]) / variance;
    }
    return count;
  }

  /** Burg's recursion on both stretches together, each about its own mean. */
  private static double[][] commonErrors(double[][] pair, int order) {
    int length = pair[0].length;
    double[][] forward = new double[2][];
    double[][] backward = new double[2][];
    for (int s = 0; s < 2; s++) {
      double mean = Arrays.stream(pair[s]).average().orElseThrow();
      forward[s] = Arrays.stream(pair[s]).map(value -> value - mean).toArray();
      backward[s] = forward[s].clone();
    }
    for (int k = 1; k <= order; k++) {
      double cross = 0;
      double energy = Double.MIN_NORMAL;
      for (int s = 0; s < 2; s++) {
        cross += Vectors.dot(forward[s], k, backward[s], 0, length - k);
        energy +=
            Vectors.dot(forward[s], k, forward[s], k, length - k)
                + Vectors.dot(backward[s], 0, backward[s], 0, length - k);
      }
      double reflection = -2 * cross / energy;
      for (int s = 0; s < 2; s++) {
        for (int t = k; t < length; t++) {
          double error = forward[s][t];
          forward[s][t] += reflection * backward[s][t - k];
          backward[s][t - k] += reflection * error;
        }
      }
    }
    return new double[][] {
      Arrays.copyOfRange(forward[0], order, length), Arrays.copyOfRange(forward[1], order, length)
    };
  }
}
