package org.cabs;

import java.util.Objects;

/** The squared coherence, the gain or the phase of two channels, by frequency. */
public final class PairSpectrum extends GridResult {
  private final double[] frequencies;

  PairSpectrum(double[] times, double[] covariates, double[] frequencies, double[][] columns) {
    super(times, covariates, columns);
    this.frequencies = frequencies;
  }

  /** Returns the frequencies, in the query's order. */
  public double[] frequencies() {
    return frequencies.clone();
  }

  /** Returns the estimate at indices into {@link #times}, {@link #covariates} and frequencies. */
  public Estimate at(int time, int covariate, int frequency) {
    return estimate(Objects.checkIndex(frequency, frequencies.length), time, covariate);
  }
}
