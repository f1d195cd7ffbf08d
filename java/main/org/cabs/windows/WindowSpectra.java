package org.cabs.windows;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.data.Missing;
import org.cabs.numeric.RealFourier;
import org.cabs.numeric.Vectors;

/**
 * The periodograms and cross-periodograms of Hann windows of one length (Welch 1967). The sampler
 * of subject effects, the measures, coherence and the plots all take their spectra from here.
 *
 * <p>A window loses its mean, and each ordinate is divided by what unit white noise keeps of it. So
 * white noise has a flat spectrum down to frequency zero.
 *
 * <p><b>The rule for gaps.</b> A gap would spread the power of peaks over all frequencies. So a
 * window with missing samples is {@linkplain Prewhitening prewhitened}, keeps zeros in its gaps,
 * and is divided by the energy of the taper that was seen. It counts by that share of the energy.
 *
 * <p>Densities are two-sided and per sample, at even steps from 0 to half the sampling rate.
 */
public final class WindowSpectra {
  /** Below this share, a window shows more of its recording's prewhitening than of itself. */
  private static final double LEAST_SHARE = 0.2;

  /** Keeps a flat window's logarithm finite. The scaled series have densities near 1. */
  private static final double LEAST_DENSITY = 1e-20;

  private final double[] taper;
  private final double energy;
  private final boolean centred;
  private final RealFourier fourier;
  private final int points;

  /** What white noise keeps of each ordinate, once the mean is gone. */
  private final double[] response;

  private final double[] wholeScales;

  /** Prepares for windows of at least two samples. With {@code centred}, each loses its mean. */
  public WindowSpectra(int length, boolean centred) {
    this.centred = centred;
    taper = new double[length];
    Arrays.setAll(taper, t -> Math.pow(Math.sin(Math.PI * (t + 0.5) / length), 2));
    energy = Vectors.dot(taper, taper);
    // Padding to twice the length keeps every lag, and lets a band's edge fall between ordinates.
    points = Integer.highestOneBit(2 * length - 1) + 1;
    fourier = new RealFourier(2 * (points - 1));
    double[] level = fourier.forward(taper);
    response = new double[points];
    Arrays.setAll(response, k -> centred ? 1 - square(level, k) / (length * energy) : 1);
    wholeScales = scales(energy);
  }

  /** Returns what turns a transform's squares into densities, where so much energy was seen. */
  private double[] scales(double seen) {
    double[] scales = new double[points];
    for (int k = 0; k < points; k++) {
      scales[k] = 1 / Math.sqrt(seen * response[k]);
    }
    return scales;
  }

  /** Returns the estimator for a series, in which NaN marks a missing sample. */
  public Recording of(double[] series) {
    return new Recording(series);
  }

  private static double square(double[] transform, int k) {
    return transform[2 * k] * transform[2 * k] + transform[2 * k + 1] * transform[2 * k + 1];
  }

  /** One series' windows. It belongs to one thread. */
  public final class Recording {
    private final double[] series;

    /** Fitted at the first window with a gap. */
    private Prewhitening prewhitening;

    private Recording(double[] series) {
      this.series = series;
    }

    /** Returns a window's transform, or null if too little of it is seen. */
    public Transform in(Window window) {
      double[] values = new double[taper.length];
      double[] weights = new double[taper.length];
      for (int i = 0; i < values.length; i++) {
        int t = window.start() + i;
        values[i] = t >= window.from() && t < window.to() ? series[t] : Double.NaN;
        weights[i] = Double.isNaN(values[i]) ? 0 : taper[i];
      }
      double seen = Vectors.dot(weights, weights);
      if (seen < LEAST_SHARE * energy) {
        return null;
      }
      values = centred ? Missing.centred(values) : values;
      boolean broken = Missing.any(values, 0, values.length);
      if (broken && prewhitening == null) {
        prewhitening = new Prewhitening(series, taper.length, centred, fourier::forward);
      }
      double[] ordinates =
          fourier.forward(
              MathArrays.ebeMultiply(broken ? prewhitening.whiten(values) : values, weights));
      if (broken) {
        prewhitening.recolour(ordinates);
      }
      double[] scales = seen == energy ? wholeScales : scales(seen);
      for (int k = 0; k < points; k++) {
        ordinates[2 * k] *= scales[k];
        ordinates[2 * k + 1] *= scales[k];
      }
      return new Transform(ordinates, weights, seen / energy);
    }
  }

  /**
   * A window's Fourier transform.
   *
   * @param ordinates real and imaginary parts in turn, scaled so that their squares are densities
   * @param weights the taper, with zeros in the gaps
   * @param share the share of the taper's energy that was seen
   */
  public record Transform(double[] ordinates, double[] weights, double share) {
    /** Returns the periodogram. */
    public double[] power() {
      double[] power = new double[ordinates.length / 2];
      for (int k = 0; k < power.length; k++) {
        power[k] = square(ordinates, k) + LEAST_DENSITY;
      }
      return power;
    }

    /** Returns the correlation of the two windows' patterns of gaps: 1 where they are the same. */
    public double alike(Transform other) {
      return Vectors.dot(weights, other.weights)
          / Math.sqrt(Vectors.dot(weights, weights) * Vectors.dot(other.weights, other.weights));
    }

    /** Returns the share that both are seen, or 0 if that is too little to use. */
    public double shareWith(Transform other) {
      double both = alike(other) * Math.sqrt(share * other.share);
      return both < LEAST_SHARE ? 0 : both;
    }

    /**
     * Returns the real and the imaginary part of the cross-periodogram with the same window of
     * another channel. Its angle is positive where this one leads. Only the samples that both have
     * add to it, so it is divided by their energy.
     */
    public double[][] cross(Transform other) {
      double scale = 1 / alike(other);
      double[] theirs = other.ordinates;
      double[][] parts = new double[2][ordinates.length / 2];
      for (int k = 0, i = 0; i < ordinates.length; k++, i += 2) {
        parts[0][k] = scale * (ordinates[i] * theirs[i] + ordinates[i + 1] * theirs[i + 1]);
        parts[1][k] = scale * (ordinates[i + 1] * theirs[i] - ordinates[i] * theirs[i + 1]);
      }
      return parts;
    }
  }
}
