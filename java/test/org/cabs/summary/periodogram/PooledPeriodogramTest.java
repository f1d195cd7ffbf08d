package org.cabs.summary.periodogram;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.cabs.data.Panel;
import org.cabs.draws.Trace;
import org.cabs.summary.Traces;
import org.cabs.summary.grid.Extent;
import org.cabs.summary.grid.Target;
import org.cabs.testing.Dropouts;
import org.junit.jupiter.api.Test;

class PooledPeriodogramTest {
  @Test
  void matchesADirectTransformOfTheChosenSubjectsAndTimes() {
    double[][] series = noise(200, 3, 3, 3, 3, 3, 3);
    Trace trace =
        Traces.trace(Panel.of(series, Traces.COVARIATE), 2, 1, List.of(Traces.stationary(0)));
    Extent extent = new Extent(new double[] {5.5, 23.5}, new double[] {2, 4}, Target.of(-1));
    double[][] columns = PooledPeriodogram.of(trace, extent);
    assertEquals(18, columns[0].length);
    for (int k = 1; k <= 18; k++) {
      double sum = 0;
      for (int subject = 2; subject <= 4; subject++) {
        double real = 0;
        double imaginary = 0;
        for (int t = 0; t < 37; t++) {
          real += series[subject][10 + t] * Math.cos(2 * Math.PI * k * t / 37);
          imaginary += series[subject][10 + t] * Math.sin(2 * Math.PI * k * t / 37);
        }
        sum += (real * real + imaginary * imaginary) / 37;
      }
      assertEquals(2.0 * k / 37, columns[0][k - 1], 1e-12);
      assertEquals(Math.log(sum / 3 / 2), columns[1][k - 1], 1e-9);
    }
  }

  /** The mean of 6,000 log ordinates has a standard error of 1.28 / 77; four are allowed. */
  @Test
  void withSubjectEffectsItEstimatesTheMeanLogSpectrum() {
    Panel panel = Panel.of(noise(2000, 0.1, 10, 2, 0.5, 1, 1), Traces.COVARIATE);
    Trace trace = Traces.trace(panel, 1, 1, Traces.random(1, 1));
    double[][] columns =
        PooledPeriodogram.of(trace, new Extent(new double[0], new double[0], Target.of(-1)));
    assertEquals(250, columns[1].length);
    assertEquals(0, Arrays.stream(columns[1]).average().orElseThrow(), 0.066);
  }

  /** Some 3,000 independent ordinates remain, so the mean's standard error is 2%. */
  @Test
  void gapsAndLevelsLeaveTheDensityOfWhiteNoise() {
    double[][] series = Dropouts.of(noise(2000, 1, 1, 1, 1, 1, 1), 0.3, 1, 50, 1);
    Arrays.fill(series[0], 0, 1500, Double.NaN);
    Arrays.setAll(series[1], t -> series[1][t] + 20);
    Trace trace =
        Traces.trace(Panel.of(series, Traces.COVARIATE), 1, 1, List.of(Traces.stationary(0)));
    Extent extent = new Extent(new double[] {1, 1400}, new double[0], Target.of(-1));
    double[] logs = PooledPeriodogram.of(trace, extent)[1];
    assertEquals(1, Arrays.stream(logs).map(Math::exp).average().orElseThrow(), 0.08);
  }

  private static double[][] noise(int length, double... scales) {
    Random random = new Random(4);
    double[][] series = new double[scales.length][length];
    for (int i = 0; i < scales.length; i++) {
      double scale = scales[i];
      Arrays.setAll(series[i], t -> scale * random.nextGaussian());
    }
    return series;
  }
}
