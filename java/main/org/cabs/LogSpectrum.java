package org.cabs;

/**
 * The natural log of the two-sided spectral density, in the data's squared unit per unit of
 * frequency.
 */
public final class LogSpectrum extends FrequencyGridResult {
  LogSpectrum(double[] times, double[] covariates, double[] frequencies, double[][] columns) {
    super(times, covariates, frequencies, columns);
  }
}
