package org.cabs.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/**
 * For two computed numbers. JUnit counts NaN as equal to NaN, and an infinity as equal to itself.
 */
public final class Finite {
  private Finite() {}

  public static void assertClose(double expected, double actual, double tolerance, String what) {
    assertTrue(
        Double.isFinite(expected) && Double.isFinite(tolerance),
        () -> what + " is compared with " + expected + " ± " + tolerance);
    assertEquals(expected, actual, tolerance, what);
  }
}
