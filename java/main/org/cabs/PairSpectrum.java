package org.cabs;

/** The squared coherence, the gain or the phase of two channels, by frequency. */
public final class PairSpectrum extends FrequencyGridResult {
  PairSpectrum(double[] times, double[] covariates, double[] frequencies, double[][] columns) {
    super(times, covariates, frequencies, columns);
  }
}
