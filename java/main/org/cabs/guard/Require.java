package org.cabs.guard;

import org.cabs.numeric.NumberText;

/** Checks of arguments. NaN lies in no range. Messages spell names as R does. */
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

  /** Returns the probability of a credible interval, or NaN, which stands for no interval. */
  public static double level(double level) {
    if (level <= 0 || level >= 1) {
      throw new IllegalArgumentException(
          "level must lie between 0 and 1, such as 0.95, but is " + NumberText.of(level) + ".");
    }
    return level;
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
