package org.cabs.summary.measures;

import java.util.Arrays;
import java.util.List;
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

  /** Returns what equals another key only if that is of the same range of the same numbers. */
  default Object key(int from, int to) {
    return new Object();
  }

  /** Returns the logarithms of positive numbers. Their plain mean is the log of a geometric one. */
  default SpectralQuantities logarithms() {
    SpectralQuantities positive = this;
    return new SpectralQuantities() {
      @Override
      public int count() {
        return positive.count();
      }

      @Override
      public Object key(int from, int to) {
        return List.of(Link.LOG, positive.key(from, to));
      }

      @Override
      public BiConsumer<double[], double[]> evaluator(int from, int to, boolean tabulated) {
        return positive
            .evaluator(from, to, tabulated)
            .andThen((spectrum, values) -> Arrays.setAll(values, i -> Math.log(values[i])));
      }
    };
  }
}
