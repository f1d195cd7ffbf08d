package org.cabs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** For two computed numbers. JUnit takes two NaNs for equal, and so passes when both fail. */
final class FiniteAssertions {
  private FiniteAssertions() {}

  static void assertClose(double expected, double actual, double tolerance) {
    assertTrue(Double.isFinite(expected + tolerance), expected + " ± " + tolerance);
    assertEquals(expected, actual, tolerance);
  }
}
