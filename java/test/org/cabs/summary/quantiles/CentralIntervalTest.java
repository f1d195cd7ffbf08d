package org.cabs.summary.quantiles;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CentralIntervalTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 41, 3200})
  void boundsAreTheUsualQuantilesOfAnyShape(int draws) {
    Random random = new Random(draws);
    List<DoubleUnaryOperator> shapes =
        List.of(z -> z, z -> Math.exp(3 * z), z -> -1 / z, Math::rint, z -> 5);
    Percentile reference = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    for (DoubleUnaryOperator shape : shapes) {
      for (double level : new double[] {0.1, 0.95, 0.999}) {
        double[] values =
            DoubleStream.generate(random::nextGaussian).limit(draws).map(shape).toArray();
        double[] expected = {
          reference.evaluate(values, 50 - 50 * level), reference.evaluate(values, 50 + 50 * level)
        };
        assertArrayEquals(expected, new CentralInterval(draws, level).of(values), 1e-7);
      }
    }
  }
}
