package org.cabs.cells;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cabs.data.Missing;
import org.cabs.numeric.Interruption;
import org.cabs.numeric.Vectors;

/**
 * Finds the places at which the recordings were joined, as rest to a task. A whitening filter turns
 * the jump there into a burst in every subject, which would pass for a short segment of its own.
 */
public final class Splices {
  /** A burst lasts about as long as the filter, whose first terms matter most. */
  private static final int REACH = 16;

  private Splices() {}

  /**
   * Returns the first samples after the joins, ascending, given each subject's overall spectrum.
   */
  public static int[] find(double[][] all, double[][] spectra) {
    int length = all[0].length;
    double[] meanSquares = Arrays.stream(all).mapToDouble(Missing::meanSquare).toArray();
    double[] bursts = new double[length];
    for (int row = 0; row < spectra.length; row++) {
      Interruption.check();
      double[] errors =
          Innovations.of(all[row], meanSquares[row], 0, 0, length, spectra[row]).errors();
      Arrays.setAll(bursts, t -> bursts[t] + Math.log1p(errors[t] * errors[t]));
    }
    for (int t = 0; t < length; t++) {
      boolean inside = t >= 2 * REACH && t < length - 3 * REACH;
      bursts[t] = inside ? StatUtils.sum(bursts, t, REACH) : 0;
    }
    IntStream.Builder splices = IntStream.builder();
    while (true) {
      int peak = Vectors.indexOfLargest(bursts);
      int splice = bursts[peak] > 0 ? likeliest(all, spectra, meanSquares, peak) : -1;
      if (splice < 0) {
        return splices.build().sorted().toArray();
      }
      splices.add(splice);
      Arrays.fill(bursts, Math.max(0, peak - 3 * REACH), peak + 3 * REACH, 0);
    }
  }

  /**
   * Returns the place near a burst at which a fresh start fits best, or -1 unless most subjects who
   * are seen there gain from it, and all together by more than one each and the cost of choosing a
   * place.
   */
  private static int likeliest(double[][] all, double[][] spectra, double[] meanSquares, int peak) {
    double[] gains = new double[REACH + REACH / 2];
    int[] gainers = new int[gains.length];
    int first = peak - REACH / 2;
    int end = peak + 3 * REACH;
    int seen = 0;
    for (int row = 0; row < spectra.length; row++) {
      Interruption.check();
      double[] series = all[row];
      if (Missing.any(series, first - 1, first + gains.length)) {
        continue;
      }
      seen++;
      Innovations onward = Innovations.of(series, meanSquares[row], 0, first, end, spectra[row]);
      for (int i = 0; i < gains.length; i++) {
        int start = first + i;
        Innovations afresh =
            Innovations.of(series, meanSquares[row], start, start, end, spectra[row]);
        double gain = 0;
        for (int t = start; t < end; t++) {
          gain += afresh.logDensity(t - start) - onward.logDensity(t - first);
        }
        gains[i] += gain;
        gainers[i] += gain > 0 ? 1 : 0;
      }
    }
    int best = Vectors.indexOfLargest(gains);
    boolean clear = 2 * gainers[best] > seen && gains[best] > seen + Math.log(all[0].length);
    return clear ? first + best : -1;
  }
}
