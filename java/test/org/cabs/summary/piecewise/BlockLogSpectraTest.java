package org.cabs.summary.piecewise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.cabs.draws.Draw;
import org.cabs.draws.Trace;
import org.cabs.partition.Cuts;
import org.cabs.summary.Traces;
import org.cabs.summary.measures.CosineBasis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockLogSpectraTest {
  private static final List<Draw> DRAWS = Traces.random(600, 1);

  /** Few times make the sweep run along the covariate, and many along time. */
  @ParameterizedTest
  @CsvSource({"3, -1", "60, -1", "9, 2"})
  void everyCellAgreesWithTheDirectComputation(int timeCount, int row) {
    double rate = 4;
    Trace trace = Traces.trace(Traces.panel(30), rate, 2, DRAWS);
    int[] samples = IntStream.range(0, timeCount).map(i -> i * 73 % 200 % 190).toArray();
    int[] positions = row < 0 ? new int[] {3, 0, 4, 1, 3, 2} : new int[] {1};
    double[] times = Arrays.stream(samples).mapToDouble(t -> (t + 1) / rate).toArray();
    double[] covariates = Arrays.stream(positions).mapToDouble(i -> 1 << i).toArray();
    double[] frequencies = {0.7, 0, 2};
    double[][] table =
        BlockLogSpectra.over(new BlockGrid(trace, times, covariates, row, 0.9), frequencies, false);
    int at = 0;
    for (double frequency : frequencies) {
      for (int position : positions) {
        for (int sample : samples) {
          double[] values =
              DRAWS.stream()
                  .filter(draw -> row < 0 || draw.subjectDeviations().length > 0)
                  .mapToDouble(d -> Traces.logSpectrum(d, sample, position, row, frequency / rate))
                  .map(value -> value + Math.log(30 * 30 / rate))
                  .toArray();
          assertArrayEquals(Traces.summary(values, 0.9), Traces.row(table, at++), 1e-9);
        }
      }
    }
    assertEquals(at, table[0].length);
  }

  @Test
  void aValueInAGapMixesBothSidesByItsDistance() {
    Draw split = Traces.draw(Cuts.of(200), Cuts.of(3, 5), 0, 1);
    Trace trace = Traces.trace(Collections.nCopies(1000, split));
    BlockGrid grid = new BlockGrid(trace, new double[] {1}, new double[] {3, 4, 5, 7, 8}, -1, 0.95);
    double[][] table = BlockLogSpectra.over(grid, new double[] {0}, false);
    assertArrayEquals(new double[] {0, 0, 0.25, 0.75, 1}, table[0], 0.003);
    assertArrayEquals(new double[] {0, 0, 0, 0, 1}, table[1]);
    assertArrayEquals(new double[] {0, 0, 1, 1, 1}, table[2]);
  }

  @Test
  void simultaneousBandsHoldWholeCurvesAndPointwiseOnesDoNot() {
    Trace trace = Traces.trace(DRAWS);
    double[] times = {20, 150, 21};
    double[] frequencies = CosineBasis.defaults(trace);
    BlockGrid grid = new BlockGrid(trace, times, new double[] {4}, -1, 0.9);
    double[][] pointwise = BlockLogSpectra.over(grid, frequencies, false);
    double[][] simultaneous = BlockLogSpectra.over(grid, frequencies, true);
    for (int cell = 0; cell < times.length; cell++) {
      assertEquals(0.902, coverage(simultaneous, cell, times, frequencies), 0.005);
      assertTrue(coverage(pointwise, cell, times, frequencies) < 0.8);
    }
  }

  private static double coverage(double[][] table, int cell, double[] times, double[] frequencies) {
    double inside = 0;
    for (Draw draw : DRAWS) {
      boolean holds = true;
      for (int f = 0; f < frequencies.length; f++) {
        double value = Traces.logSpectrum(draw, (int) times[cell] - 1, 2, -1, frequencies[f]);
        int at = f * times.length + cell;
        holds &= table[1][at] - 1e-9 <= value && value <= table[2][at] + 1e-9;
      }
      inside += holds ? 1 : 0;
    }
    return inside / DRAWS.size();
  }

  @ParameterizedTest
  @CsvSource({
    "202, 4, 0.1, 0.9, time 202",
    "NaN, 4, 0.1, 0.9, time NaN",
    "5, 0.5, 0.1, 0.9, covariate 0.5",
    "5, NaN, 0.1, 0.9, covariate NaN",
    "5, 4, 0.51, 0.9, frequency",
    "5, 4, -0.1, 0.9, frequency",
    "5, 4, 0.1, 95, level"
  })
  void aQuestionOutsideTheDataIsRefusedByName(
      double time, double covariate, double frequency, double level, String start) {
    Trace trace = Traces.trace(DRAWS);
    Exception error =
        assertThrows(
            IllegalArgumentException.class,
            () ->
                BlockLogSpectra.over(
                    new BlockGrid(trace, new double[] {time}, new double[] {covariate}, -1, level),
                    new double[] {frequency},
                    false));
    assertTrue(error.getMessage().startsWith(start), error.getMessage());
  }

  @Test
  void anInterruptStopsASummary() {
    BlockGrid grid =
        new BlockGrid(Traces.trace(DRAWS), new double[] {1}, new double[] {1}, -1, 0.9);
    Thread.currentThread().interrupt();
    try {
      assertThrows(
          CancellationException.class, () -> BlockLogSpectra.over(grid, new double[1], false));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
