package org.cabs.summary.measures;

import java.util.function.Supplier;
import org.cabs.draws.Trace;

/**
 * The numbered spectra from which a {@link Summariser}'s measures are computed, in the user's
 * units.
 */
public interface Spectra {
  /**
   * Returns what to add to a log density of the scaled series, per sample, for the user's units.
   */
  static double logUnit(Trace trace) {
    return 2 * Math.log(trace.panel().scale()) - Math.log(trace.samplingRate());
  }

  /** Returns the fit that the spectra come from. */
  Trace trace();

  /** Returns the number of spectra. */
  int size();

  /**
   * Returns whether a spectrum is read as its densities at the {@link
   * Measures#functionFrequencies}, and not as the cosine coefficients of its logarithm.
   */
  default boolean isTabulated() {
    return false;
  }

  /** Returns how many numbers make a spectrum. */
  default int terms() {
    return trace().basisCount() + 1;
  }

  /**
   * Returns some numbers of all spectra. Spectra that are slow to read may remember them.
   *
   * @param key what tells those numbers from any others
   */
  default double[][] remembered(Object key, Supplier<double[][]> numbers) {
    return numbers.get();
  }

  /** Writes a spectrum. Reading them in order is fastest. */
  void read(int index, double[] numbers);
}
