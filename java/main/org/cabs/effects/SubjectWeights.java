package org.cabs.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cabs.data.Gaps;
import org.cabs.data.OddSubject;
import org.cabs.numeric.Vectors;

/** Each unit's weight in each stratum, and the units that are odd. */
final class SubjectWeights {
  /** With fewer subjects, the median cannot say who is the odd one. */
  static final int LEAST_SUBJECTS = 5;

  /** Normal subjects lie this many standard deviations out less than once in a million. */
  private static final double ODD_DISTANCE = 5;

  /** Cells are many, and real ones have heavy tails, so an odd one must lie further out. */
  private static final double ODD_CELL_DISTANCE = 7;

  /** A subject's own variance is estimated from few slow changes; this share is the usual one. */
  private static final double SHRINKAGE = 0.25;

  private final MeanWeights between;
  private final double[] within;
  private final BitSet[] bursts;

  SubjectWeights(Residuals residuals) {
    Tier tier = residuals.tier();
    int[] edges = tier.cells().edges();
    List<double[]> seenCells = new ArrayList<>();
    double[] freedom = new double[tier.size()];
    for (int unit = 0; unit < tier.size(); unit++) {
      double[] shares = tier.courses().get(unit).shares();
      int[] seen = IntStream.range(0, shares.length).filter(c -> shares[c] > 0).toArray();
      for (int c : seen) {
        seenCells.add(residuals.byCell()[unit][c]);
      }
      freedom[unit] = Math.max(0, seen.length - 1.0) / (shares.length - 1);
    }
    double[] floors =
        IntStream.range(0, tier.cells().size()).mapToDouble(tier::samplingVariance).toArray();
    double[] cellVariances = RobustDistances.variances(seenCells, floors);
    between = MeanWeights.of(tier, cellVariances);
    double[] variances = relativeVariances(residuals.cosines(), freedom, floors);
    boolean judged = tier.size() >= LEAST_SUBJECTS;
    within = new double[tier.size()];
    bursts = new BitSet[tier.size()];
    for (int unit = 0; unit < tier.size(); unit++) {
      bursts[unit] = new BitSet();
      for (int c = 0; judged && c < edges.length - 1; c++) {
        if (RobustDistances.of(residuals.byCell()[unit][c], cellVariances, 1) > ODD_CELL_DISTANCE) {
          bursts[unit].set(edges[c], edges[c + 1]);
        }
      }
      // The fewer cells a unit has, the less its own variance counts beside the usual one.
      double own = judged ? (1 - SHRINKAGE) * freedom[unit] : 0;
      within[unit] = (SHRINKAGE + own) / (SHRINKAGE + own * variances[unit]);
    }
  }

  /**
   * Returns each subject's variance over the median subject's, with the emphasis on slow changes of
   * the low coefficients, since those can pass for a common change.
   */
  private static double[] relativeVariances(
      double[][][] cosines, double[] freedom, double[] floors) {
    double[] variances = new double[cosines.length];
    double[] squares = new double[cosines.length];
    int count = cosines[0].length;
    for (int k = 0; k < floors.length; k++) {
      for (int band = 0; Octaves.start(band) < count; band++) {
        int from = Octaves.start(band);
        int to = Math.min(count, Octaves.start(band + 1));
        Arrays.fill(squares, 0);
        for (int row = 0; row < squares.length; row++) {
          for (int j = from; j < to; j++) {
            squares[row] += cosines[row][j][k] * cosines[row][j][k] / (to - from);
          }
          squares[row] = freedom[row] > 0 ? squares[row] / freedom[row] : 0;
        }
        // The median of a chi-square over its degrees of freedom, after Wilson and Hilferty (1931).
        double usual =
            Vectors.sortedMedian(squares.clone()) / Math.pow(1 - 2.0 / (9 * (to - from)), 3);
        double emphasis = (to - from) * Residuals.emphasis(from) / Math.max(1, k);
        Vectors.addScaled(
            variances, emphasis / Math.max(usual, floors[k]), squares, squares.length);
      }
    }
    double median = Vectors.sortedMedian(variances.clone());
    return Arrays.stream(variances).map(value -> median > 0 ? value / median : 1).toArray();
  }

  double[] between() {
    return between.weights();
  }

  double[] within() {
    return within;
  }

  /** Returns the samples of each subject's odd cells. */
  BitSet[] bursts() {
    return bursts;
  }

  /** Returns the odd ones, where the units are the recordings. */
  List<OddSubject> odd(int channel, Gaps gaps) {
    List<OddSubject> odd = new ArrayList<>();
    for (int row = 0; row < bursts.length; row++) {
      if (between.distance(row) > ODD_DISTANCE) {
        odd.add(new OddSubject(row, channel, OddSubject.Reason.UNLIKE_OTHERS));
      } else if (gaps.setAside(row) > 0) {
        odd.add(new OddSubject(row, channel, OddSubject.Reason.STRAIGHT_STRETCH));
      } else if (!bursts[row].isEmpty()) {
        odd.add(new OddSubject(row, channel, OddSubject.Reason.BURST));
      }
    }
    return List.copyOf(odd);
  }
}
