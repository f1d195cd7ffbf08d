package org.cabs.summary.quantiles;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.cabs.summary.Traces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunningSummaryTest {
  @ParameterizedTest
  @CsvSource({
    "1, 0.95",
    "2, 0.95",
    "7, 0.01",
    "41, 0.95",
    "1000, 0.5",
    "3000, 0.95",
    "3000, 0.9999"
  })
  void agreesWithSortingThroughDriftsJumpsAndTies(int draws, double level) {
    Random random = new Random(draws);
    RunningSummary summary = new RunningSummary(draws, level);
    double[] values = new double[draws];
    double centre = 0;
    for (int round = 0; round < 400; round++) {
      centre += random.nextGaussian() * (round % 20 == 0 ? 10 : 0.2);
      int changes = round % 20 == 0 ? 5 * draws : random.nextInt(1 + draws / 10 + round % 3);
      boolean tied = round % 100 >= 60;
      for (int i = 0; i < changes; i++) {
        int draw = random.nextInt(draws);
        double value = centre + random.nextGaussian();
        values[draw] = tied ? Math.rint(value) : value;
        summary.set(draw, values[draw]);
      }
      double[] found = {summary.mean(), summary.lower(), summary.upper()};
      assertArrayEquals(Traces.summary(values, level), found, 1e-9, "round " + round);
    }
  }

  @Test
  void hugeValuesLeaveNoTraceInLaterMeans() {
    RunningSummary summary = new RunningSummary(2, Double.NaN);
    summary.set(0, 1e30);
    summary.set(1, 3);
    assertEquals(5e29, summary.mean());
    summary.set(0, 1);
    assertEquals(2, summary.mean());
    assertEquals(Double.NaN, summary.lower());
  }
}
