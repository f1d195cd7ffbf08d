package org.cabs.summary.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.cabs.testing.MonteCarlo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EffectiveSampleSizeTest {
  private static final int DRAWS = 80_000;

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 0.9})
  void anAutoregressionHasItsClosedForm(double correlation) {
    Random random = new Random(1);
    double[] values = new double[DRAWS];
    for (int i = 1; i < DRAWS; i++) {
      values[i] = correlation * values[i - 1] + random.nextGaussian();
    }
    double time = (1 + correlation) / (1 - correlation);
    // A sum over some 3τ lags has the relative variance 2(6τ + 1)/n.
    double tolerance = MonteCarlo.ERRORS * Math.sqrt(2 * (6 * time + 1) / DRAWS);
    assertEquals(1, new Rhat(4, DRAWS / 4).effectiveSize(values) * time / DRAWS, tolerance);
  }

  @Test
  void chainsThatDisagreeHaveFewEffectiveDraws() {
    Random random = new Random(1);
    double[] values =
        IntStream.range(0, 4000).mapToDouble(i -> i / 1000 + random.nextGaussian()).toArray();
    assertTrue(new Rhat(4, 1000).effectiveSize(values) < 20);
  }
}
