package org.cabs.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;

class TrendTest {
  @Test
  void meanIsRemovedEvenFromAHugeLevel() {
    assertArrayEquals(
        new double[] {-2, -1, 3}, Trend.MEAN.removeFrom(new double[] {1e15, 1e15 + 1, 1e15 + 5}));
    assertArrayEquals(new double[] {1, 5}, Trend.NONE.removeFrom(new double[] {1, 5}));
  }

  @Test
  void lineIsTheLeastSquaresOne() {
    Random random = new Random(1);
    double[] series = new double[101];
    SimpleRegression line = new SimpleRegression();
    for (int t = 0; t < series.length; t++) {
      series[t] = 800 - 0.3 * t + random.nextGaussian();
      line.addData(t, series[t]);
    }
    double[] expected = new double[series.length];
    Arrays.setAll(expected, t -> series[t] - line.predict(t));
    assertArrayEquals(expected, Trend.LINEAR.removeFrom(series), 1e-10);
  }
}
