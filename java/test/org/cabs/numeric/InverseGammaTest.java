package org.cabs.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InverseGammaTest {
  private static final int DRAWS = 200_000;
  private static final int STEPS = 2_000_000;

  @ParameterizedTest
  @CsvSource({
    "15, 15, 0.001, 1000",
    "15, 15, 0.95, 1.02",
    "15, 15, 1.5, 1000",
    "15, 15, 0.001, 0.6",
    "1500, 15, 0.1, 0.11",
    "4, 4000, 0.9, 1",
    "0.5, 0, 0.01, 100",
    "0.5, 0.001, 1, 1.5",
    "0, 0, 0.01, 100"
  })
  void drawsFollowTheDensityOnAGrid(double shape, double rate, double least, double most) {
    InverseGamma distribution = new InverseGamma(shape, rate, least, most);
    Randomness random = new Randomness(1, 0, 0);
    double[] draws =
        DoubleStream.generate(() -> distribution.draw(random)).limit(DRAWS).sorted().toArray();
    assertTrue(draws[0] >= least && draws[DRAWS - 1] <= most);
    double step = Math.log(most / least) / STEPS;
    double[] logs = new double[STEPS];
    Arrays.setAll(logs, i -> -shape * step * (i + 0.5) - rate / least / Math.exp(step * (i + 0.5)));
    double highest = Arrays.stream(logs).max().orElseThrow();
    double[] below = Arrays.stream(logs).map(log -> Math.exp(log - highest)).toArray();
    Arrays.parallelPrefix(below, Double::sum);
    for (int i = 0; i < DRAWS; i++) {
      int place = Math.min(STEPS - 1, (int) (Math.log(draws[i] / least) / step));
      // Kolmogorov's distance exceeds this once in a thousand times.
      assertEquals((i + 0.5) / DRAWS, below[place] / below[STEPS - 1], 1.95 / Math.sqrt(DRAWS));
    }
  }
}
