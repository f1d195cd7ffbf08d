package org.cabs.effects;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cabs.cells.Autoregression;
import org.cabs.cells.Splices;
import org.cabs.data.CellSummaries;
import org.cabs.data.Channels;
import org.cabs.data.Panel;
import org.cabs.likelihood.SplinePrior;
import org.cabs.partition.Axis;
import org.cabs.testing.Design;
import org.cabs.testing.MonteCarlo;
import org.junit.jupiter.api.Test;

/** The cells' summaries against spectra in closed form. */
class LinearisationTest {
  private static Linearisation.Result summarise(double[][] series) {
    Panel panel = Panel.of(series, Design.covariates(series.length));
    EffectsModel.Form form =
        new EffectsModel.Form(
            AxisPrior.time(new Axis(panel.length(), 40, 1, 10), true),
            AxisPrior.covariate(new Axis(panel.positions(), 1, 1, 10), true),
            0,
            new SplinePrior(15, 100, 0.01, 1e4),
            false);
    return Linearisation.of(form, Channels.of(panel), true);
  }

  /** One round understates a change from −0.9 to 0.9 by half, and an undamped one never settles. */
  @Test
  void aLargeChangeIsSummarisedAtItsFullSize() {
    Linearisation.Result result = summarise(Design.PIECEWISE.series(30, 600, 0, 1));
    CellSummaries cells = result.cells().get(0);
    int cut = Arrays.binarySearch(cells.edges(), 300);
    assertTrue(cut > 0, "the change has an edge");
    for (int b = 1; b <= 3; b++) {
      double[] means = new double[2];
      for (int row = 15; row < 30; row++) {
        for (int c = 0; c < cells.count(); c++) {
          means[c < cut ? 0 : 1] += cells.values()[row][c][b] / (15 * cut);
        }
      }
      // An autoregression has the coefficients 2φ^b/b, each with the variance 4/n.
      double tolerance = MonteCarlo.ERRORS * Math.sqrt(4.0 / (15 * 300));
      assertEquals(2 * Math.pow(-0.9, b) / b, means[0], tolerance);
      assertEquals(2 * Math.pow(0.9, b) / b, means[1], tolerance);
    }
    assertEquals(List.of(), result.oddSubjects());
  }

  private static double[][] smooth(long seed) {
    double[][] series = Design.STATIONARY.series(12, 1006, 0.2, seed);
    for (int pass = 0; pass < 3; pass++) {
      for (int row = 0; row < series.length; row++) {
        double[] old = series[row];
        series[row] =
            IntStream.range(1, old.length).mapToDouble(t -> old[t] + 0.8 * old[t - 1]).toArray();
      }
    }
    return series;
  }

  private static int[] splices(double[][] series) {
    Panel panel = Panel.of(series, Design.covariates(series.length));
    return Splices.find(
        panel.series(),
        Arrays.stream(panel.series())
            .map(row -> Autoregression.ofSeries(row, 16))
            .toArray(double[][]::new));
  }

  @Test
  void aSpliceIsFoundAndNoneInvented() {
    double[][] series = smooth(1);
    assertArrayEquals(new int[0], splices(series));
    double[][] other = smooth(2);
    for (int row = 0; row < series.length; row++) {
      System.arraycopy(other[row], 437, series[row], 437, 300);
    }
    assertArrayEquals(new int[] {437, 737}, splices(series));
  }

  @Test
  void thePriorsThatRPrintsAreTheEngines() throws IOException {
    assertEquals(Priors.description(), Files.readAllLines(Path.of("inst/priors.txt")));
  }
}
