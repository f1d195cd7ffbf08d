package org.cabs.summary.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RhatTest {
  /** The expected values are those of rhat() in the R package posterior 1.4.0. */
  @Test
  void agreesWithThePosteriorPackageOnShiftsSpreadsTiesAndTrends() {
    assertEquals(1.163898261938, rhat(4, 100, i -> Math.sin(i * i) + 0.3 * (i / 100)), 1e-9);
    assertEquals(1.333383811236, rhat(3, 51, i -> Math.sin(i * i) * (1 + i / 51)), 1e-9);
    assertEquals(
        1.023392053227,
        rhat(2, 80, i -> Math.floor(2 * Math.sin(i * i) + 0.5 * (i / 80) + 0.5)),
        1e-9);
    assertEquals(1.317441565084, rhat(1, 200, i -> Math.sin(i * i) + i / 100.0), 1e-9);
  }

  @Test
  void chainsStuckAtDifferentValuesHaveNotConverged() {
    assertEquals(Double.POSITIVE_INFINITY, rhat(2, 50, i -> i / 50));
    assertEquals(Double.NaN, rhat(2, 50, i -> 3));
    assertEquals(Double.NaN, rhat(2, 3, i -> i));
  }

  private static double rhat(int chains, int length, IntToDoubleFunction value) {
    return new Rhat(chains, length)
        .of(IntStream.range(0, chains * length).mapToDouble(value).toArray());
  }
}
