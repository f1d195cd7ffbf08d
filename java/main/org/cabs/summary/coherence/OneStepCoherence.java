package org.cabs.summary.coherence;

import org.cabs.numeric.Vectors;

/**
 * One recording's coherence, gain and coherency in one window, by frequency.
 *
 * <p>A window is far too short for a coherence. So each quantity is a one-step estimator (Le Cam
 * 1956). It starts from the whole stretch's estimate plus the population's change in this window,
 * and adds the first-order effect of what the window's own covariances leave. It is noisy but has
 * no bias from the window's length, and its mean over a stretch without change is the stretch's own
 * estimate.
 */
final class OneStepCoherence {
  /**
   * The terms of the hypergeometric series in {@link #unbiased}. With n periodograms they fall at
   * least as k^(1 − n), so the rest is below 0.07 for n = 3 and negligible for the usual 15.
   */
  private static final int TERMS = 30;

  private final Stretch stretch;
  private final double[] coherence;
  private final double[] logGain;
  private final double[] gain;
  private final double[] gainResponse;
  private final double[][] coherency;

  /**
   * A stretch's estimates for its whitened series, by frequency.
   *
   * @param powers the two spectra
   * @param coherency the real and the imaginary part
   * @param bias what the smoothing adds to the squared coherence
   * @param noise one over the number of independent periodograms that each frequency averages
   * @param resolution the width that it averages, as a share of all frequencies
   */
  record Stretch(
      double[][] powers, double[][] coherency, double[] bias, double noise, double resolution) {
    /** Takes the two spectra and the two parts of the cross-spectrum. */
    static Stretch of(double[][] powers, double[][] cross, double noise, double resolution) {
      double[][] coherency = new double[2][cross[0].length];
      double[] bias = new double[cross[0].length];
      for (int f = 0; f < bias.length; f++) {
        // Gaps can leave an estimate that is not quite positive definite.
        double scale =
            Math.max(Math.sqrt(powers[0][f] * powers[1][f]), Math.hypot(cross[0][f], cross[1][f]));
        coherency[0][f] = cross[0][f] / scale;
        coherency[1][f] = cross[1][f] / scale;
        double squared = coherency[0][f] * coherency[0][f] + coherency[1][f] * coherency[1][f];
        bias[f] = squared - unbiased(squared, 1 / noise);
      }
      return new Stretch(powers, coherency, bias, noise, resolution);
    }
  }

  /**
   * Takes what the window adds to its stretch. Each argument has two rows, by frequency.
   *
   * @param powers the window's departures in the two spectra
   * @param cross its departure in the cross-spectrum
   * @param trend the population's departure in the coherency
   * @param filter the log of the ratio of the two channels' minimum-phase factors, which undoes the
   *     prewhitening
   */
  OneStepCoherence(
      Stretch stretch, double[][] powers, double[][] cross, double[][] trend, double[][] filter) {
    this.stretch = stretch;
    int bins = stretch.bias().length;
    coherence = new double[bins];
    logGain = new double[bins];
    gain = new double[bins];
    gainResponse = new double[bins];
    coherency = new double[2][bins];
    for (int f = 0; f < bins; f++) {
      double first = stretch.powers()[0][f];
      double second = stretch.powers()[1][f];
      double real = stretch.coherency()[0][f] + trend[0][f];
      double imaginary = stretch.coherency()[1][f] + trend[1][f];
      double realRest = cross[0][f] / Math.sqrt(first * second) - trend[0][f];
      double imaginaryRest = cross[1][f] / Math.sqrt(first * second) - trend[1][f];
      double squared = real * real + imaginary * imaginary + Double.MIN_NORMAL;
      double along = real * realRest + imaginary * imaginaryRest;
      double ofInput = squared * powers[0][f] / first;
      coherence[f] =
          squared - stretch.bias()[f] + 2 * along - ofInput - squared * powers[1][f] / second;
      gain[f] = Math.sqrt(squared * second / first) * Math.exp(filter[0][f]);
      gainResponse[f] = gain[f] * (along - ofInput) / squared;
      // The log gain's derivative grows as one over the coherence, so that is held above its noise.
      logGain[f] = Math.log(gain[f]) + (along - ofInput) / Math.max(squared, stretch.noise());
      double cosine = Math.cos(filter[1][f]);
      double sine = Math.sin(filter[1][f]);
      coherency[0][f] = (real + realRest) * cosine + (imaginary + imaginaryRest) * sine;
      coherency[1][f] = (imaginary + imaginaryRest) * cosine - (real + realRest) * sine;
    }
  }

  /**
   * Returns the unbiased estimate from a squared coherence of n periodograms: 1 − (1 − c) F(1, 1;
   * n; 1 − c), the complex counterpart of that of Olkin and Pratt (1958). It can be negative.
   */
  static double unbiased(double squared, double averages) {
    double term = 1 - squared;
    double sum = 0;
    for (int k = 0; k < TERMS; k++) {
      sum += term;
      term *= (1 - squared) * (k + 1) / (averages + k);
    }
    return 1 - sum;
  }

  /** Returns a part of a quantity by frequency, on the scale on which it is averaged. */
  double[] curve(PairMeasure.Kind kind, int part) {
    return switch (kind) {
      case COHERENCE -> coherence;
      case GAIN -> logGain;
      case PHASE -> coherency[part];
    };
  }

  /** Returns a part of a quantity's mean over a band, given the frequencies' shares in that. */
  double mean(PairMeasure.Kind kind, int part, double[] shares) {
    if (kind != PairMeasure.Kind.GAIN) {
      return Vectors.dot(curve(kind, part), shares);
    }
    // Noise raises a gain from n periodograms by the share (1 − c)/4nc, at coherence c. The log of
    // one estimate has no such bias. The log of a band's mean has it as far as the band averages
    // independent estimates, so that part is removed.
    double[][] own = stretch.coherency();
    double excess = 0;
    for (int f = 0; f < shares.length; f++) {
      double squared = Math.max(stretch.noise(), own[0][f] * own[0][f] + own[1][f] * own[1][f]);
      excess += shares[f] * gain[f] * stretch.noise() * (1 - squared) / (4 * squared);
    }
    double width = 1 / (Vectors.dot(shares, shares) * (shares.length - 1));
    double kept = Math.max(0, 1 - stretch.resolution() / width);
    double mean = Vectors.dot(gain, shares);
    return Math.log(mean) + (Vectors.dot(gainResponse, shares) - kept * excess) / mean;
  }
}
