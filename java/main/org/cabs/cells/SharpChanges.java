package org.cabs.cells;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cabs.data.Missing;
import org.cabs.draws.Draw;
import org.cabs.numeric.Interruption;
import org.cabs.partition.Cuts;

/**
 * Finds the cuts that the data place far more finely than a cell. A cell that holds such a change
 * does not have the mean of the two log spectra, and further cuts would gather around it. So the
 * cells get an edge there.
 */
public final class SharpChanges {
  /** A cut is sharp if nearly all draws have one within this share of a cell. */
  private static final double REACH = 0.125;

  /**
   * "Nearly all" is this share. It is empirical: a lower one would give edges to cuts that are
   * still in doubt.
   */
  private static final double AGREEMENT = 0.9;

  private SharpChanges() {}

  /** Returns the sharp cuts, ascending, each at the sample that the working spectra favour. */
  public static int[] find(double[][] all, List<Draw> draws, int[] edges, double[][][] working) {
    Cuts cuts = draws.get(draws.size() - 1).time();
    Cuts cells = Cuts.of(Arrays.copyOfRange(edges, 1, edges.length));
    int width = all[0].length / cells.segments();
    IntStream.Builder sharp = IntStream.builder();
    for (int j = 0; j < cuts.segments() - 1; j++) {
      int cut = cuts.end(j);
      long agreeing =
          draws.stream().filter(draw -> isNear(draw.time(), cut, REACH * width)).count();
      if (agreeing >= AGREEMENT * draws.size()) {
        int from = cut - Math.min(width, cuts.length(j) / 2);
        int to = cut + Math.min(width, cuts.length(j + 1) / 2);
        int before = cells.segmentOf(Math.max(0, cut - width));
        int after = cells.segmentOf(Math.min(all[0].length - 1, cut + width));
        sharp.add(likeliest(all, working, before, after, from, to));
      }
    }
    return sharp.build().toArray();
  }

  private static boolean isNear(Cuts cuts, int place, double reach) {
    return Arrays.stream(cuts.ends()).anyMatch(end -> Math.abs(end - place) <= reach);
  }

  /** Returns the maximum-likelihood place of a change from one cell's spectra to another's. */
  private static int likeliest(
      double[][] all, double[][][] working, int before, int after, int from, int to) {
    double[] gains = new double[to - from];
    for (int row = 0; row < working.length; row++) {
      Interruption.check();
      addLogLikelihood(gains, 1, all[row], from, working[row][before]);
      addLogLikelihood(gains, -1, all[row], from, working[row][after]);
    }
    int best = 0;
    for (int t = 1; t < gains.length - 1; t++) {
      gains[t] += gains[t - 1];
      best = gains[t] > gains[best] ? t : best;
    }
    return from + best + 1;
  }

  private static void addLogLikelihood(
      double[] sums, int sign, double[] series, int from, double[] spectrum) {
    double meanSquare = Missing.meanSquare(series);
    Innovations errors = Innovations.of(series, meanSquare, 0, from, from + sums.length, spectrum);
    for (int t = 0; t < sums.length; t++) {
      sums[t] += sign * errors.logDensity(t);
    }
  }
}
