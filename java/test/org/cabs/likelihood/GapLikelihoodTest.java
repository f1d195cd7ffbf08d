package org.cabs.likelihood;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.cabs.data.Panel;
import org.cabs.testing.Design;
import org.cabs.testing.Dropouts;
import org.cabs.testing.Finite;
import org.cabs.testing.GapCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One contract for both likelihoods, where samples are missing. */
class GapLikelihoodTest {
  private static final SplinePrior PRIOR = new SplinePrior(15, 100, 0.01, 1e4);
  private static final double[] COEFFICIENTS = {-0.3, 1.1, 0.3, -0.1, 0.05};

  private static void assertDense(GapCase gaps, boolean exact, boolean levelShifts) {
    double dense = gaps.dense(exact, levelShifts);
    Finite.assertClose(
        dense,
        gaps.engine(exact, levelShifts),
        0.002 + 1e-6 * Math.abs(dense),
        gaps.block().toString());
  }

  @ParameterizedTest
  @CsvSource({"false,false", "false,true", "true,false", "true,true"})
  void agreesWithDenseMatrices(boolean exact, boolean levelShifts) {
    for (int seed = 0; seed < 40; seed++) {
      assertDense(
          GapCase.random(exact ? 2 * seed + (levelShifts ? 1 : 0) : seed), exact, levelShifts);
    }
  }

  /** The blocks begin and end at every place around gaps of 1, 19 and 20 samples. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void cutsMayFallAnywhereNearGaps(boolean exact) {
    double[][] series = Design.STATIONARY.series(2, 110, 0, 1);
    for (int[] gap : new int[][] {{0, 2}, {14, 15}, {16, 17}, {19, 38}, {50, 70}}) {
      Arrays.fill(series[0], gap[0], gap[1], Double.NaN);
    }
    Arrays.fill(series[1], 45, 110, Double.NaN);
    Panel panel = Panel.of(series, new double[] {1, 2});
    for (int start = 0; start < 80; start++) {
      Block block = new Block(start, start + 12, 0, 1 + start / 4 % 2);
      GapCase gaps = new GapCase(panel, block, COEFFICIENTS);
      assertDense(gaps, exact, true);
      LaplaceApproximation expansion =
          new LaplaceApproximation(gaps.likelihood(exact, true).of(block), PRIOR);
      assertTrue(expansion.logEvidence() < 1, block + ": " + expansion.logEvidence());
    }
  }

  @Test
  void keepsItsDigitsInAQuietSubject() {
    double[][] series = Dropouts.of(Design.STATIONARY.series(3, 3000, 0, 1), 0.1, 1, 8, 1);
    Arrays.setAll(series[2], t -> 1e-9 * series[2][t]);
    Panel panel = Panel.of(series, Design.covariates(3));
    double[] coefficients = {2 * Math.log(1e-9), 1, 0.25, 0.1};
    assertDense(new GapCase(panel, new Block(2713, 2900, 2, 3), coefficients), true, true);
  }

  @ParameterizedTest
  @CsvSource({"true,false,1", "true,true,1", "true,true,60", "false,false,1", "false,true,60"})
  void gradientsMatchFiniteDifferences(boolean exact, boolean levelShifts, int longestGap) {
    double[][] series = Dropouts.of(Design.STATIONARY.series(3, 400, 0, 2), 0.1, 1, longestGap, 2);
    Arrays.setAll(series[0], t -> series[0][t] + 0.7);
    Block block = new Block(10, 390, 0, 3);
    BlockLikelihood likelihood =
        new GapCase(Panel.of(series, new double[3]), block, COEFFICIENTS)
            .likelihood(exact, levelShifts)
            .of(block);
    double[] gradient = new double[COEFFICIENTS.length];
    likelihood.expand(COEFFICIENTS, gradient, new double[gradient.length * gradient.length]);
    for (int b = 0; b < gradient.length; b++) {
      double[] moved = COEFFICIENTS.clone();
      moved[b] += 1e-3;
      double above = likelihood.logLikelihood(moved);
      moved[b] -= 2e-3;
      Finite.assertClose(
          (above - likelihood.logLikelihood(moved)) / 2e-3, gradient[b], 0.01, "gradient " + b);
    }
  }

  /** Filters of other lengths pool the runs in other ways, and must leave no trace. */
  @Test
  void earlierCallsChangeNoResult() {
    GapCase gaps = GapCase.random(3);
    BlockLikelihood used = gaps.likelihood(true, true).of(gaps.block());
    used.logLikelihood(new double[] {0, 5, -3, 2, 2});
    new LaplaceApproximation(used, PRIOR);
    Finite.assertClose(
        gaps.engine(true, true), used.logLikelihood(gaps.coefficients()), 0, "log likelihood");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFlatStretchWithGapsHasAFiniteEvidence(boolean exact) {
    double[][] series = Design.STATIONARY.series(1, 200, 0, 3);
    Arrays.fill(series[0], 50, 150, 0);
    Panel panel = Panel.of(Dropouts.of(series, 0.1, 1, 3, 1), new double[1]);
    Block block = new Block(60, 140, 0, 1);
    BlockLikelihood flat =
        new GapCase(panel, block, COEFFICIENTS).likelihood(exact, true).of(block);
    LikelihoodTest.assertFlat(flat, PRIOR);
  }
}
