package org.cabs.summary.grid;

import org.cabs.guard.Heap;

/** Refuses a summary before it allocates more than the heap or an array can hold. */
public final class ResultSize {
  private static final String ADVICE =
      "Ask for fewer values of time, covariate or frequency at once.";

  private ResultSize() {}

  /** Returns if there is room for so many doubles. */
  public static void require(double numbers) {
    if (numbers > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("This result is too large. " + ADVICE);
    }
    Heap.require(numbers * Double.BYTES, ADVICE);
  }
}
