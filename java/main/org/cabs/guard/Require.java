package org.cabs.guard;

import org.cabs.numeric.NumberText;

/** Checks of options, written so that NaN fails. Messages spell names as R does. */
public final class Require {
  private Require() {}

  /** Throws an {@link IllegalArgumentException} unless the condition holds. */
  public static void that(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  /** Returns a value that is not null. */
  public static <T> T given(T value, String name) {
    that(value != null, "`" + name + "` must not be null.");
    return value;
  }

  /** Passes a value that is not set. */
  public static void between(Integer value, int least, int most, String name) {
    if (value != null && (value < least || value > most)) {
      throw new IllegalArgumentException(
          "`" + name + "` must be from " + least + " to " + most + ", not " + value + ".");
    }
  }

  public static void between(double value, double least, double most, String name) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          "`"
              + name
              + "` must be from "
              + NumberText.of(least)
              + " to "
              + NumberText.of(most)
              + ", not "
              + NumberText.of(value)
              + ".");
    }
  }
}
