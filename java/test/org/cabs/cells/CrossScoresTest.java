package org.cabs.cells;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cabs.numeric.Randomness;
import org.cabs.numeric.Vectors;
import org.cabs.testing.MonteCarlo;
import org.junit.jupiter.api.Test;

class CrossScoresTest {
  @Test
  void laggedSumsAreThoseOfEveryPairThatIsSeen() {
    Randomness random = new Randomness(1, 0, 0);
    double[] x = random.normals(60);
    double[] y = random.normals(60);
    x[41] = Double.NaN;
    List<LaggedSums> parts =
        List.of(
            LaggedSums.of(x, y, 5, 5, 9, 7),
            LaggedSums.of(x, y, 5, 9, 30, 7),
            LaggedSums.of(x, y, 5, 30, 55, 7));
    double[] products = new double[15];
    double[] counts = new double[15];
    for (int s = 5; s < 55; s++) {
      for (int t = 5; t < 55; t++) {
        if (Math.abs(s - t) <= 7 && s != 41) {
          products[7 + s - t] += x[s] * y[t];
          counts[7 + s - t]++;
        }
      }
    }
    assertArrayEquals(products, LaggedSums.total(parts).products(), 1e-12);
    assertArrayEquals(counts, LaggedSums.total(parts).counts());
  }

  /** The second series is 0.6 of the first two samples earlier, and 0.3 of it now. */
  @Test
  void theScoresEstimateTheCrossCorrelationsThoughSamplesAreMissing() {
    int length = 200_000;
    Randomness random = new Randomness(2, 0, 0);
    double[] x = random.normals(length);
    double[] y = new double[length];
    Arrays.setAll(
        y, t -> 0.6 * x[Math.max(0, t - 2)] + 0.3 * x[t] + Math.sqrt(0.55) * random.normal());
    Arrays.setAll(x, t -> random.uniform() < 0.2 ? Double.NaN : x[t]);
    int cells = length / 25;
    int[] edges = IntStream.rangeClosed(0, cells).map(c -> 25 * c).toArray();
    double[][][] parts =
        CrossScores.of(
            new CellScores.Scored(null, x, new double[cells]),
            new CellScores.Scored(null, y, new double[cells]),
            edges,
            new double[2][cells][3]);
    double[][] means = new double[2][3];
    for (int c = 0; c < cells; c++) {
      Vectors.addScaled(means[0], 1.0 / cells, parts[0][c], 3);
      Vectors.addScaled(means[1], 1.0 / cells, parts[1][c], 3);
    }
    assertArrayEquals(
        new double[] {0, 0.6, 0, 0.3, 0, 0, 0},
        CrossScores.correlations(means[0], means[1]),
        MonteCarlo.ERRORS / Math.sqrt(0.8 * length));
  }
}
