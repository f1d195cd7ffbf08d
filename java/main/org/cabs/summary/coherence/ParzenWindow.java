package org.cabs.summary.coherence;

import org.apache.commons.math3.util.MathArrays;
import org.cabs.numeric.Fourier;

/**
 * Turns covariances into smooth spectra with the lag window of Parzen (1961), which smooths much as
 * Welch's method does with Hann segments of the same length.
 */
public final class ParzenWindow {
  /**
   * The integral of the window's square from −1 to 1. So its squared weights add up to this
   * multiple of its largest lag.
   */
  public static final double ENERGY = 151.0 / 280;

  private final int intervals;
  private final Fourier transform;

  /** Spectra are given at the ends of so many even intervals, from 0 to half the sampling rate. */
  ParzenWindow(int intervals) {
    this.intervals = intervals;
    transform = new Fourier(2 * intervals);
  }

  int intervals() {
    return intervals;
  }

  /**
   * Returns the weights of the lags from −lags to lags. They peak at {@code centre}, and vanish
   * {@code reach} lags from it.
   */
  static double[] weights(int lags, int centre, int reach) {
    double[] weights = new double[2 * lags + 1];
    for (int i = 0; i < weights.length; i++) {
      double u = Math.min(1, Math.abs(i - lags - centre) / (double) reach);
      weights[i] = u < 0.5 ? 1 - 6 * u * u * (1 - u) : 2 * Math.pow(1 - u, 3);
    }
    return weights;
  }

  /** Returns the real and the imaginary part of Σ c(k) exp(−ikω), for lags from a first one on. */
  double[][] spectrum(double[] covariances, int firstLag) {
    double[] work = new double[4 * intervals];
    for (int i = 0; i < covariances.length; i++) {
      work[2 * Math.floorMod(firstLag + i, 2 * intervals)] += covariances[i];
    }
    transform.forward(work);
    double[][] parts = new double[2][intervals + 1];
    for (int bin = 0; bin <= intervals; bin++) {
      parts[0][bin] = work[2 * bin];
      parts[1][bin] = work[2 * bin + 1];
    }
    return parts;
  }

  /**
   * Returns the real and the imaginary part of the spectrum of weighted covariances, whose middle
   * one is that of lag zero.
   */
  double[][] spectrum(double[] covariances, double[] weights) {
    return spectrum(MathArrays.ebeMultiply(covariances, weights), -(covariances.length / 2));
  }
}
