package org.cabs.summary;

import org.cabs.guard.Heap;
import org.cabs.numeric.NumberText;

/** The guards that all summaries share. */
final class Checks {
  private Checks() {}

  /** Accepts a probability strictly between 0 and 1, or NaN, which stands for no interval. */
  static double level(double level) {
    if (level <= 0 || level >= 1) {
      throw new IllegalArgumentException(
          "level must lie between 0 and 1, such as 0.95, but is " + text(level) + ".");
    }
    return level;
  }

  /** Refuses at once to make room for more numbers than the heap or an array can hold. */
  static void fitsHeap(double numbers) {
    String advice = "Ask for fewer values of time, covariate or frequency at once.";
    if (numbers > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("This result is too large. " + advice);
    }
    Heap.require(numbers * Double.BYTES, advice);
  }

  /** Writes a number for a message, the same in every locale. */
  static String text(double value) {
    return NumberText.of(value);
  }
}
