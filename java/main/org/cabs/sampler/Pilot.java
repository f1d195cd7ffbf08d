package org.cabs.sampler;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.cabs.data.Missing;
import org.cabs.data.Panel;
import org.cabs.effects.HomogeneityTest;
import org.cabs.likelihood.BlockLikelihood;
import org.cabs.likelihood.ExactLikelihood;
import org.cabs.likelihood.LaplaceApproximation;
import org.cabs.likelihood.NoiseFloor;
import org.cabs.likelihood.SplinePrior;
import org.cabs.likelihood.WhiteningFilter;
import org.cabs.numeric.Interruption;

/** Quick looks at the data, before any sampling, that settle the automatic choices. */
public final class Pilot {
  /** Subjects count as different when the test of their being alike gives less than this. */
  public static final double SUBJECTS_DIFFER_BELOW = 0.01;

  /** With up to 40 cosines, the pooled exact likelihood stops paying beyond this filter length. */
  private static final int USUAL_LONGEST_EXPANSION = 96;

  /** So many recordings, spread over the covariate, stand for all. That bounds the pilot's cost. */
  private static final int MAX_PROBED_SUBJECTS = 16;

  /** A stretch from each third of a recording, since its spectrum may change. */
  private static final int PROBED_STRETCHES = 3;

  /** A stretch is at most about four times as long as the longest filter, and grows with it. */
  private static final int MAX_PROBE_LENGTH = 400;

  /** A sample this many robust standard deviations from its neighbours is an outlier. */
  private static final double OUTLIER_DISTANCE = 12;

  private Pilot() {}

  /** Returns whether the spectra's whitening filters are short enough for the exact likelihood. */
  public static boolean exactIsPractical(Panel panel, int basisCount, double floorShare) {
    return neededLength(panel, basisCount, floorShare) <= longestExpansion(basisCount);
  }

  /** Returns the longest filter of an expansion. It grows with a large basis, as its filters do. */
  static int longestExpansion(int basisCount) {
    return Math.max(USUAL_LONGEST_EXPANSION, 4 * (basisCount - 16));
  }

  /** Returns the filter length for the exact likelihood's expansions. */
  static int expansionLength(Panel panel, int basisCount, double floorShare) {
    return Math.min(
        longestExpansion(basisCount),
        Math.max(2 * basisCount + 2, neededLength(panel, basisCount, floorShare)));
  }

  /** Fits stretches spread over subjects and time, and returns the longest filter among them. */
  private static int neededLength(Panel panel, int basisCount, double floorShare) {
    SplinePrior prior = new SplinePrior(basisCount, 100, 0.01, 1e4);
    int limit = longestExpansion(basisCount);
    int subjects = Math.min(panel.rows(), MAX_PROBED_SUBJECTS);
    int stretches = Math.max(1, Math.min(PROBED_STRETCHES, panel.length() / (2 * limit)));
    int length =
        Math.min(panel.length() / stretches, MAX_PROBE_LENGTH * limit / USUAL_LONGEST_EXPANSION);
    int longest = 1;
    for (int i = 0; i < subjects * stretches; i++) {
      int start = i % stretches * (panel.length() / stretches);
      double[] stretch =
          Arrays.copyOfRange(
              panel.series()[i / stretches * panel.rows() / subjects], start, start + length);
      double[] seen = Missing.seen(stretch, 0, length);
      if (Arrays.stream(seen).anyMatch(value -> value != seen[0])) {
        Panel probe = Panel.of(new double[][] {stretch}, new double[1]);
        BlockLikelihood likelihood =
            ExactLikelihood.ofWhole(probe, limit, new NoiseFloor(probe, floorShare));
        double[] mode = new LaplaceApproximation(likelihood, prior).mode();
        double[] filter =
            WhiteningFilter.converged(
                mode, ExactLikelihood.ROUGH_TAIL_SQUARES * Math.exp(mode[0]) / seen.length / 3);
        longest = Math.max(longest, filter == null ? Integer.MAX_VALUE : filter.length);
      }
    }
    return longest;
  }

  /** Returns the p-value of the hypothesis that subjects with similar covariates are alike. */
  public static double subjectsAlikePValue(Panel panel) {
    return HomogeneityTest.significance(panel);
  }

  /** Returns the rows with a sample far from the median of the seven around it. */
  public static int[] subjectsWithOutliers(Panel panel) {
    return IntStream.range(0, panel.rows()).filter(l -> hasOutlier(panel.series()[l])).toArray();
  }

  private static boolean hasOutlier(double[] series) {
    Interruption.check();
    double[] steps = new double[series.length - 1];
    Arrays.setAll(steps, t -> Math.abs(series[t + 1] - series[t]));
    // For normal steps the 90th percentile is 1.645 standard deviations. A median would be zero
    // for coarsely rounded data, and would take a lively tenth of the series for outliers.
    double spread = new Percentile(90).evaluate(Missing.seen(steps, 0, steps.length)) / 1.645;
    for (int t = 0; t < series.length && spread > 0; t++) {
      if (Double.isNaN(series[t])) {
        continue;
      }
      int from = Math.max(0, Math.min(t - 3, series.length - 7));
      double[] around = Arrays.copyOfRange(series, from, Math.min(from + 7, series.length));
      // Missing samples sort to the end.
      Arrays.sort(around);
      if (Math.abs(series[t] - around[Missing.countSeen(around, 0, around.length) / 2])
          > OUTLIER_DISTANCE * spread) {
        return true;
      }
    }
    return false;
  }
}
