package org.cabs.summary.subjects;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.numeric.Interruption;
import org.cabs.summary.coherence.PairMeasure;
import org.cabs.summary.measures.Link;
import org.cabs.summary.measures.Measures;
import org.cabs.windows.Ordinates;

/**
 * Two channels' coherence, gain or coherency, over a band or at single frequencies.
 *
 * @param bands the ends of each, in cycles per sample
 * @param logarithm whether a gain is to stay a logarithm
 */
public record PairStatistic(
    PairMeasure.Kind kind,
    List<Integer> channels,
    List<double[]> bands,
    WindowLengths lengths,
    boolean logarithm)
    implements Statistic {
  /** With fewer independent periodograms, a coherence is near 1 whatever the truth. */
  private static final double LEAST_INDEPENDENT = 2.5;

  /**
   * The terms of the hypergeometric series in {@link #unbiased}. With n periodograms they fall at
   * least as k^(1 − n), so the rest is below 0.07 for n = 3 and negligible for the usual 10.
   */
  private static final int TERMS = 30;

  /** Hann's equivalent noise bandwidth, in Fourier frequencies. */
  private static final double BANDWIDTH = 1.5;

  /** Returns the mean over the one band of a checked measure. */
  public static PairStatistic over(
      Recordings recordings,
      PairMeasure.Kind kind,
      List<Integer> channels,
      Measures band,
      boolean logarithm) {
    double rate = recordings.trace().samplingRate();
    double[] ends = {band.bands(0).get(0).from() / rate, band.bands(0).get(0).to() / rate};
    return new PairStatistic(
        kind, channels, List.of(ends), WindowLengths.of(recordings, band, 0, true), logarithm);
  }

  /** Returns the values at some frequencies in the user's units. */
  public static PairStatistic at(
      Recordings recordings, PairMeasure.Kind kind, List<Integer> channels, double[] frequencies) {
    double rate = recordings.trace().samplingRate();
    List<double[]> bands =
        Arrays.stream(frequencies).mapToObj(at -> new double[] {at / rate, at / rate}).toList();
    return new PairStatistic(
        kind, channels, bands, WindowLengths.atFrequency(recordings, kind), false);
  }

  @Override
  public int count() {
    return bands.size();
  }

  @Override
  public int parts() {
    return kind.parts();
  }

  @Override
  public Link link(int quantity) {
    return logarithm ? Link.IDENTITY : kind.link();
  }

  @Override
  public double[][] of(List<WelchMean> means) {
    return means.stream().map(this::numbers).toArray(double[][]::new);
  }

  private double[] numbers(WelchMean mean) {
    Interruption.check();
    double independent = mean.independent();
    if (independent < LEAST_INDEPENDENT) {
      return null;
    }
    double highest = bands.stream().mapToDouble(band -> band[1]).max().orElse(0);
    int count = Ordinates.needed(mean.points(), highest);
    double[] first = mean.layer(0, count);
    double[] second = mean.layer(1, count);
    double[][] coherency = {mean.layer(2, count), mean.layer(3, count)};
    double[] squared = new double[first.length];
    for (int k = 0; k < count; k++) {
      double scale = Math.sqrt(first[k]) * Math.sqrt(second[k]);
      coherency[0][k] /= scale;
      coherency[1][k] /= scale;
      squared[k] = coherency[0][k] * coherency[0][k] + coherency[1][k] * coherency[1][k];
    }
    return switch (kind) {
      case COHERENCE -> {
        Arrays.setAll(squared, k -> k < count ? unbiased(squared[k], independent) : 0);
        yield means(squared);
      }
      case GAIN ->
          logGains(
              squared,
              MathArrays.ebeDivide(second, first),
              independent,
              mean.terms().get(0).window().length());
      case PHASE -> means(coherency);
    };
  }

  /** Returns each band's mean of each of some curves. */
  private double[] means(double[]... curves) {
    double[] means = new double[curves.length * bands.size()];
    for (int i = 0; i < means.length; i++) {
      double[] band = bands.get(i / curves.length);
      means[i] = Ordinates.mean(curves[i % curves.length], band[0], band[1]);
    }
    return means;
  }

  /**
   * Noise raises a gain from n periodograms by the share (1 − c)/4nc, at coherence c. The log of
   * one estimate has no such bias. The log of a band's mean has it as far as the band averages
   * independent estimates, so that part is removed.
   */
  private double[] logGains(double[] squared, double[] ratios, double independent, int window) {
    double[] gains = new double[squared.length];
    double[] excess = new double[squared.length];
    for (int k = 0; k < gains.length; k++) {
      gains[k] = Math.sqrt(squared[k] * ratios[k] + Double.MIN_NORMAL);
      double coherence = Math.min(1, Math.max(1 / independent, squared[k]));
      excess[k] = gains[k] * (1 - coherence) / (4 * independent * coherence);
    }
    double[] means = means(gains);
    double[] excesses = means(excess);
    for (int i = 0; i < means.length; i++) {
      double averaged = Math.max(0, 1 - BANDWIDTH / window / (bands.get(i)[1] - bands.get(i)[0]));
      means[i] = Math.log(means[i]) - averaged * excesses[i] / means[i];
    }
    return means;
  }

  /**
   * Returns the unbiased estimate from a squared coherence of n periodograms: 1 − (1 − c) F(1, 1;
   * n; 1 − c), the complex counterpart of that of Olkin and Pratt (1958). It can be negative.
   */
  static double unbiased(double squared, double averages) {
    double term = 1 - squared;
    double sum = 0;
    // Channels with different gaps can give more than 1, where the series need not converge.
    for (int k = 0; k < (squared < 1 ? TERMS : 1); k++) {
      sum += term;
      term *= (1 - squared) * (k + 1) / (averages + k);
    }
    return 1 - sum;
  }
}
