package org.cabs.likelihood;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.cabs.data.Panel;
import org.cabs.testing.Dense;
import org.cabs.testing.Design;
import org.cabs.testing.Finite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One contract for both likelihoods. */
class LikelihoodTest {
  /** The accuracy that the manual states for a block's log likelihood. */
  private static final double TOLERANCE = 0.002;

  private static final double RELATIVE_TOLERANCE = 1e-6;

  private static Likelihood likelihood(Panel panel, boolean exact, boolean levelShifts) {
    return exact
        ? new ExactLikelihood(panel, levelShifts, 64)
        : new WhittleLikelihood(panel, levelShifts);
  }

  private static double[][] stretches(Panel panel, Block block) {
    return Arrays.stream(panel.series(), block.firstSubject(), block.endSubject())
        .map(series -> Arrays.copyOfRange(series, block.start(), block.end()))
        .toArray(double[][]::new);
  }

  @Property(tries = 300, seed = "1")
  void agreesWithDenseMatrices(
      @ForAll boolean exact,
      @ForAll boolean levelShifts,
      @ForAll @IntRange(min = 10, max = 220) int length,
      @ForAll @IntRange(min = 1, max = 20) int basisCount,
      @ForAll @DoubleRange(min = 0, max = 0.99) double root,
      @ForAll long seed) {
    Random random = new Random(seed);
    double angle = Math.PI * random.nextDouble();
    double[][] series = new double[4][500];
    for (double[] values : series) {
      for (int t = 2; t < values.length; t++) {
        values[t] =
            2 * root * Math.cos(angle) * values[t - 1]
                - root * root * values[t - 2]
                + random.nextGaussian();
      }
      double level = random.nextGaussian();
      Arrays.setAll(values, t -> values[t] + level);
    }
    Panel panel = Panel.of(series, new double[] {1, 2, 3, 4});
    double[] coefficients = new double[basisCount + 1];
    Arrays.setAll(
        coefficients,
        b ->
            (b == 0
                    ? -2 * Math.log(panel.scale())
                    : 4 * Math.pow(root, b) * Math.cos(b * angle) / b)
                + 0.2 * random.nextGaussian() / (1 + b));
    int start = random.nextInt(500 - length + 1);
    Block block = new Block(start, start + length, random.nextInt(2), 2 + random.nextInt(3));
    double dense = Dense.logLikelihood(stretches(panel, block), coefficients, exact, levelShifts);
    Finite.assertClose(
        dense,
        likelihood(panel, exact, levelShifts).of(block).logLikelihood(coefficients),
        TOLERANCE + RELATIVE_TOLERANCE * Math.abs(dense),
        block.toString());
  }

  /** Noise of variance v adds n v ∫ 1/f to a stretch's quadratic form, on average. */
  @ParameterizedTest
  @CsvSource({"12", "300"})
  void aNoiseFloorCostsItsExpectedEffect(int length) {
    Panel panel = Panel.of(Design.STATIONARY.series(2, 400, 0, 4), new double[2]);
    double[] coefficients = {-0.5, 2.5, 0.8, -0.3};
    double noise = 0;
    for (double[] series : panel.series()) {
      for (int t = 1; t < series.length; t++) {
        noise += 0.01 * Math.pow(series[t] - series[t - 1], 2) / (2 * (series.length - 1));
      }
    }
    double inverse = 0;
    for (int k = 0; k < 512; k++) {
      inverse += Math.exp(-Dense.logSpectrum(coefficients, k / 512.0)) / 512;
    }
    Block block = new Block(50, 50 + length, 0, 2);
    assertEquals(
        Dense.logLikelihood(stretches(panel, block), coefficients, true, false)
            - length * noise * inverse / 2,
        new ExactLikelihood(panel, false, 64, new NoiseFloor(panel, 0.01))
            .of(block)
            .logLikelihood(coefficients),
        TOLERANCE);
  }

  @Test
  void keepsItsDigitsInLongRecordingsAndQuietSubjects() {
    double[][] series = Design.STATIONARY.series(6, 30_000, 0, 1);
    Arrays.setAll(series[5], t -> 1e-9 * series[5][t]);
    Panel panel = Panel.of(series, Design.covariates(6));
    Likelihood likelihood = likelihood(panel, true, true);
    for (int subject : new int[] {4, 5}) {
      Block block = new Block(29_013, 29_300, subject, subject + 1);
      double[] coefficients = {subject == 5 ? 2 * Math.log(1e-9) : 0, 1, 0.25, 0.1};
      assertEquals(
          Dense.logLikelihood(stretches(panel, block), coefficients, true, true),
          likelihood.of(block).logLikelihood(coefficients),
          TOLERANCE);
    }
  }

  @ParameterizedTest
  @CsvSource({"true,false,70", "true,true,70", "true,true,400", "false,false,70", "false,true,71"})
  void gradientsMatchFiniteDifferences(boolean exact, boolean levelShifts, int length) {
    double[][] series = Design.PIECEWISE.series(3, 1000, 0, 2);
    Arrays.setAll(series[0], t -> series[0][t] + 1);
    BlockLikelihood block =
        likelihood(Panel.of(series, new double[3]), exact, levelShifts)
            .of(new Block(510, 510 + length, 0, 3));
    double[] at = {-0.7, 1.1, 0.3, -0.1, 0.05};
    double[] gradient = new double[at.length];
    double[] information = new double[at.length * at.length];
    assertEquals(block.logLikelihood(at), block.expand(at, gradient, information), TOLERANCE);
    double step = 1e-5;
    for (int b = 0; b < at.length; b++) {
      double[][] slopes = new double[2][at.length];
      double[] values = new double[2];
      for (int side = 0; side < 2; side++) {
        double[] moved = at.clone();
        moved[b] += side == 0 ? -step : step;
        values[side] = block.expand(moved, slopes[side], new double[information.length]);
      }
      Finite.assertClose((values[1] - values[0]) / (2 * step), gradient[b], 1e-5, "gradient " + b);
      // With level shifts the information leaves out the variance of λ.
      for (int c = 0; c < at.length && !levelShifts; c++) {
        Finite.assertClose(
            (slopes[0][c] - slopes[1][c]) / (2 * step),
            information[b * at.length + c],
            1e-5,
            "information");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void aFlatStretchHasAFiniteEvidence(boolean exact) {
    double[][] series = Design.STATIONARY.series(1, 200, 0, 3);
    Arrays.fill(series[0], 50, 150, 0);
    Block block = new Block(60, 140, 0, 1);
    BlockLikelihood flat = likelihood(Panel.of(series, new double[1]), exact, true).of(block);
    assertFlat(flat, new SplinePrior(7, 100, 0.01, 1e4));
  }

  /**
   * A failed approximation reports a finite evidence too, so the value is checked. The prior of α
   * costs about 5 for the floor's distance from zero, and 4 for its width.
   */
  static void assertFlat(BlockLikelihood flat, SplinePrior prior) {
    LaplaceApproximation approximation = new LaplaceApproximation(flat, prior);
    assertEquals(Math.log(1e-14), approximation.mode()[0], 0.5);
    Finite.assertClose(
        flat.logLikelihood(approximation.mode()) - 9,
        approximation.logEvidence(),
        3,
        "log evidence");
  }
}
