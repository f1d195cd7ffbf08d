package org.cabs.cells;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.data.Gaps;
import org.cabs.data.Missing;
import org.cabs.data.Panel;
import org.cabs.numeric.Interruption;
import org.cabs.numeric.LaggedPairs;
import org.cabs.numeric.Vectors;

/**
 * Estimates a subject's spectrum in each cell by one step of Fisher scoring from a working
 * spectrum. Whitened by that spectrum, the series' log mean square estimates what the level lacks,
 * and twice its autocorrelation at lag b what cosine b lacks (Bloomfield 1973).
 */
public final class CellScores {
  /** A level is constant over this many cells. Fewer would hide the power at low frequencies. */
  private static final int CELLS_PER_LEVEL = 4;

  /** Keeps Fisher's transformation of a pure tone's autocorrelations finite. */
  private static final double LARGEST_CORRELATION = 0.99;

  /** A cell of zeros counts as having this share of its working spectrum's power. */
  private static final double LEAST_POWER = 1e-6;

  private final Panel panel;
  private final Gaps gaps;
  private final boolean levelShifts;

  /**
   * What a recording's working spectra give.
   *
   * @param estimates by cell; one in a gap keeps its working spectrum
   * @param whitened the errors of prediction, with NaN where they are not {@linkplain
   *     Innovations#copyTo pure}
   * @param lost by cell: one over the samples that share its level, or 0 if none was removed
   */
  record Scored(double[][] estimates, double[] whitened, double[] lost) {}

  /** With level shifts, the level of each series is free every few cells. */
  public CellScores(Panel panel, Gaps gaps, boolean levelShifts) {
    this.panel = panel;
    this.gaps = gaps;
    this.levelShifts = levelShifts;
  }

  /**
   * Scores one recording.
   *
   * @param breaks the edges at which the series starts afresh, since it may be spliced there
   */
  Scored of(int row, int[] edges, int[] breaks, double[][] working) {
    double[] series = gaps.masked(row);
    double meanSquare = Missing.meanSquare(panel.series()[row]);
    double[] errors = new double[series.length];
    double[] gains = new double[series.length];
    BitSet impure = new BitSet();
    int origin = 0;
    for (int c = 0; c < working.length; c++) {
      Interruption.check();
      origin = Arrays.binarySearch(breaks, edges[c]) >= 0 ? edges[c] : origin;
      Innovations.of(series, meanSquare, origin, edges[c], edges[c + 1], working[c])
          .copyTo(errors, gains, impure, edges[c], working[c]);
    }
    double[][] estimates = new double[working.length][];
    double[] losses = new double[working.length];
    // The errors are zero at a missing sample. This copy has NaN there.
    double[] masked = new double[series.length];
    for (int first = 0, end; first < working.length; first = end) {
      end = endOfLevel(first, edges, breaks);
      double lost =
          levelShifts && Innovations.removeLevel(errors, gains, edges[first], edges[end])
              ? 1.0 / gaps.seen(row, edges[first], edges[end])
              : 0;
      for (int t = edges[first]; t < edges[end]; t++) {
        masked[t] = Double.isNaN(series[t]) ? Double.NaN : errors[t];
      }
      for (int c = first; c < end; c++) {
        estimates[c] = working[c].clone();
        losses[c] = lost;
        if (gaps.share(row, edges[c], edges[c + 1]) > 0) {
          addScores(estimates[c], errors, masked, edges[c], edges[c + 1], lost);
        }
      }
    }
    impure.stream().forEach(t -> errors[t] = Double.NaN);
    return new Scored(estimates, errors, losses);
  }

  /** Divides the cells up to the next break evenly, and returns the cell after the first part. */
  private static int endOfLevel(int first, int[] edges, int[] breaks) {
    int end = first + 1;
    while (end < edges.length - 1 && Arrays.binarySearch(breaks, edges[end]) < 0) {
      end++;
    }
    return first + (end - first) / Math.max(1, (end - first) / CELLS_PER_LEVEL);
  }

  /**
   * Removing a level lowers the mean square and every autocorrelation by the share {@code lost}.
   */
  private static void addScores(
      double[] spectrum, double[] errors, double[] masked, int start, int end, double lost) {
    int count = Missing.countSeen(masked, start, end);
    boolean broken = Missing.any(masked, Math.max(0, start - spectrum.length), end);
    double squares = Vectors.dot(errors, start, errors, start, end - start);
    // The log of a mean of n squared standard normal numbers has the mean ψ(n/2) − log(n/2).
    double bias = Gamma.digamma(count / 2.0) - Math.log(count / 2.0);
    spectrum[0] += Math.log(squares / (count * (1 - lost)) + LEAST_POWER) - bias;
    for (int lag = 1; lag < Math.min(spectrum.length, end); lag++) {
      // Lags run into the cell before, so that each has as many products as the cell has samples.
      int from = Math.max(start, lag);
      double product = LaggedPairs.sum(errors, errors, from, end, lag);
      double scale =
          broken
              ? pairedSquares(LaggedPairs.seen(masked, masked, from, end, lag))
              : squares * Vectors.dot(errors, from - lag, errors, from - lag, end - from);
      if (scale > 0) {
        double correlation = product / Math.sqrt(scale);
        correlation = Math.max(-LARGEST_CORRELATION, Math.min(LARGEST_CORRELATION, correlation));
        spectrum[lag] += Math.log((1 + correlation) / (1 - correlation)) + 2 * lost;
      }
    }
  }

  /** Multiplies the two sides' sums of squares over the pairs that are seen; 0 for too few. */
  private static double pairedSquares(LaggedPairs pairs) {
    return pairs.count() < Gaps.LEAST_SEEN ? 0 : pairs.laterSquares() * pairs.earlierSquares();
  }

  /**
   * Returns a working spectrum that is nearer to a smoothed estimate. Scores estimate the ratio of
   * two spectra less one, which overshoots the log ratio at a peak. So there the logarithm is
   * taken.
   */
  public static double[] towards(double[] working, double[] estimate) {
    double[] step = MathArrays.ebeSubtract(estimate, working);
    double[] next = estimate.clone();
    int points = 4 * working.length;
    double[] cosines = new double[working.length];
    for (int i = 0; i < points; i++) {
      double first = Math.cos(Math.PI * (i + 0.5) / points);
      for (int b = 0; b < cosines.length; b++) {
        cosines[b] = b < 2 ? (b == 0 ? 1 : first) : 2 * first * cosines[b - 1] - cosines[b - 2];
      }
      double excess = Math.max(0, Vectors.dot(step, cosines) - step[0]);
      cosines[0] = 0.5;
      Vectors.addScaled(next, 2 * (Math.log1p(excess) - excess) / points, cosines, cosines.length);
    }
    return next;
  }
}
