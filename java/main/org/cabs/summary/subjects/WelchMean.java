package org.cabs.summary.subjects;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.numeric.Vectors;
import org.cabs.windows.Window;

/**
 * The weighted mean of the spectra of some windows that are seen.
 *
 * @param terms the windows' spectra
 * @param parts their weights, which add up to one
 * @param share how much of the stretch was seen
 */
public record WelchMean(List<Term> terms, double[] parts, double share) {
  /**
   * One window's spectra, in the user's units.
   *
   * @param layers the first channel's periodogram; for a pair then the second's, and the real and
   *     the imaginary part of the cross-periodogram
   * @param share how much of it was seen
   * @param alike how alike the gaps of a pair's channels are; 1 for one channel
   */
  record Term(Window window, double[][] layers, double share, double alike) {}

  /** Returns the mean of one layer. */
  double[] layer(int layer) {
    return layer(layer, points());
  }

  int points() {
    return terms.get(0).layers()[0].length;
  }

  /** Returns the same at the first points only, with zeros after them. */
  double[] layer(int layer, int count) {
    double[][] rows = terms.stream().map(term -> term.layers()[layer]).toArray(double[][]::new);
    double[] mean = new double[rows[0].length];
    Vectors.addRows(mean, parts, rows, rows.length, count);
    return mean;
  }

  /** Returns how many independent periodograms have as little noise as the cross-spectrum. */
  double independent() {
    double[] noise = new double[parts.length];
    Arrays.setAll(noise, w -> parts[w] / terms.get(w).alike());
    return 1 / variance(terms.stream().map(Term::window).toList(), noise);
  }

  /** Returns the variance of a weighted sum of windows' values, if each has the variance one. */
  static double variance(List<Window> windows, double[] weights) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * weights[i];
      for (int j = 0; j < i; j++) {
        sum += 2 * weights[i] * weights[j] * windows.get(i).correlation(windows.get(j));
      }
    }
    return sum;
  }

  /** Returns the mean of all windows but one. */
  WelchMean without(int window) {
    int[] kept = IntStream.range(0, parts.length).filter(w -> w != window).toArray();
    return new WelchMean(
        IntStream.of(kept).mapToObj(terms::get).toList(),
        MathArrays.normalizeArray(IntStream.of(kept).mapToDouble(w -> parts[w]).toArray(), 1),
        share);
  }
}
