package org.cabs.summary.measures;

import java.util.function.BiConsumer;

/** Numbers that can be computed from a spectrum. */
public interface SpectralQuantities {
  /**
   * How many values, of all spectra together, are held at once: 32 MB, a small part of R's default
   * heap. Each further batch reads the spectra again.
   */
  int BATCH_VALUES = 4 << 20;

  /** Returns how many numbers there are; at least one. */
  int count();

  /** Returns the scale on which one of the numbers is averaged over subjects. */
  default Link link(int index) {
    return Link.IDENTITY;
  }

  /**
   * Returns what takes a spectrum, as {@link Spectra} gives it, and writes a range of the numbers.
   */
  BiConsumer<double[], double[]> evaluator(int from, int to, boolean tabulated);
}
