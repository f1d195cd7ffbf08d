package org.cabs;

import static org.cabs.FiniteAssertions.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.cabs.testing.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Simulate, fit, and find the truth again, without subject effects. */
class RecoveryTest {
  private static final RunOptions SHORT =
      RunOptions.defaults().withChains(2).withIter(1000).withSeed(1);

  private static Posterior asPublished(Design design, long seed) {
    return Cabs.fit(
        design.study(8, 1000, 0, seed),
        Model.paper(),
        Control.defaults().withExtraMoves(false),
        RunOptions.defaults().withChains(1).withIter(10_000).withWarmup(2000).withSeed(1));
  }

  /**
   * In about one data set of eight, Whittle's likelihood gives a third segment real probability.
   */
  @Test
  void thePapersPiecewiseResultReturns() {
    int sure = 0;
    for (int seed = 1; seed <= 4; seed++) {
      Posterior posterior = asPublished(Design.PIECEWISE, seed);
      sure += posterior.timeSegments().countProbabilities().get(2) > 0.95 ? 1 : 0;
      assertTrue(posterior.covariateSegments().countProbabilities().get(2) > 0.95);
      assertEquals(500, posterior.timeSegments().changePoints(2, 0.95).get(0).mean(), 3);
      assertEquals(0.4286, posterior.covariateSegments().changePoints().get(0).mean(), 1e-4);
    }
    assertTrue(sure >= 3, "P(m = 2) exceeded 0.95 in " + sure + " of 4");
  }

  @Test
  void thePapersSlowResultReturns() {
    Posterior posterior = asPublished(Design.SLOW, 1);
    assertTrue(posterior.timeSegments().mostProbableCount() >= 4);
    assertTrue(posterior.covariateSegments().countProbabilities().get(2) > 0.95);
  }

  @ParameterizedTest
  @EnumSource(names = {"PIECEWISE", "AR2", "MOVING_AVERAGE"})
  void defaultsFindTheBlocksAndTheirSpectra(Design design) {
    Posterior posterior = Cabs.fit(design.study(12, 1000, 0, 2), Model.defaults(), SHORT);
    assertTrue(posterior.usedExactLikelihood());
    assertEquals(List.of(), posterior.warnings());
    assertFalse(posterior.usedSubjectEffects());
    assertTrue(posterior.timeSegments().countProbabilities().get(2) > 0.95);
    assertTrue(posterior.covariateSegments().countProbabilities().get(2) > 0.95);
    LogSpectrum fitted =
        posterior.logSpectrum(Query.defaults().withTimes(250, 750).withCovariates(0, 1));
    double squares = 0;
    for (int cell = 0; cell < 4 * 51; cell++) {
      double truth = design.logSpectrum(0.25 + 0.5 * (cell % 2), cell / 2 % 2, cell / 4 / 100.0);
      squares += Math.pow(fitted.at(cell % 2, cell / 2 % 2, cell / 4).mean() - truth, 2) / (4 * 51);
    }
    // Sixteen unpenalised coefficients from 3,000 samples would give 16 × 2 / 3,000.
    assertTrue(squares < 2 * 16 * 2 / 3000.0, "mean squared error " + squares);
  }

  @Test
  void oneBlockWinsOnStationaryNoise() {
    Posterior posterior = Cabs.fit(Design.STATIONARY.study(20, 600, 0, 3), Model.defaults(), SHORT);
    assertTrue(posterior.timeSegments().probabilityOfChange() < 0.05);
    assertTrue(posterior.covariateSegments().probabilityOfChange() < 0.05);
  }

  @Test
  void theUnitDoesNotMatter() {
    double[][] series = Design.SLOW.series(4, 300, 0, 4);
    double[][] scaled =
        Arrays.stream(series)
            .map(row -> Arrays.stream(row).map(value -> 1000 * value).toArray())
            .toArray(double[][]::new);
    Posterior plain = Cabs.fit(Study.of(series, Design.covariates(4)), Model.defaults(), SHORT);
    Posterior large = Cabs.fit(Study.of(scaled, Design.covariates(4)), Model.defaults(), SHORT);
    assertEquals(
        plain.timeSegments().changeProbabilities(), large.timeSegments().changeProbabilities());
    assertEquals(
        plain.covariateSegments().countProbabilities(),
        large.covariateSegments().countProbabilities());
    Query query = Query.defaults().withTimes(10).withCovariates(0).withFrequencies(0.2);
    assertClose(
        plain.logSpectrum(query).at(0, 0, 0).mean() + 2 * Math.log(1000),
        large.logSpectrum(query).at(0, 0, 0).mean(),
        1e-5);
  }

  /** An AR(2) with complex roots, or unit white noise, with a tone at the same frequency. */
  @ParameterizedTest
  @CsvSource({"0.99,0,false", "0,3,false", "0,300,true"})
  void sharpPeaksInventNoCutsOrElseFallBack(double root, double amplitude, boolean fallsBack) {
    Random random = new Random(5);
    double angle = 2 * Math.PI * 0.1234;
    double[][] series = new double[4][];
    for (int l = 0; l < series.length; l++) {
      double[] values = new double[1600];
      for (int t = 2; t < values.length; t++) {
        values[t] =
            2 * root * Math.cos(angle) * values[t - 1]
                - root * root * values[t - 2]
                + random.nextGaussian();
      }
      double phase = 6 * random.nextDouble();
      Arrays.setAll(values, t -> values[t] + amplitude * Math.sin(angle * t + phase));
      series[l] = Arrays.copyOfRange(values, 1000, 1600);
    }
    Posterior posterior =
        Cabs.fit(Study.of(series, Design.covariates(4)), Model.defaults(), SHORT.withIter(300));
    assertEquals(fallsBack, posterior.fellBackToWhittle());
    Map<String, Measure> total = Map.of("total", Measure.band(0, 0.5));
    double variance =
        Arrays.stream(series).mapToDouble(StatUtils::variance).average().orElseThrow();
    assertTrue(posterior.warnings().stream().anyMatch(text -> text.contains("of the variance")));
    if (!fallsBack) {
      double kept = posterior.bandMeasures(total, Query.defaults()).at("total", 0, 0).mean();
      assertEquals(1, kept / variance, 0.1);
      assertTrue(posterior.timeSegments().probabilityOfChange() < 0.05);
      assertTrue(posterior.covariateSegments().probabilityOfChange() < 0.05);
      Measure share = Measure.bandRatio(Measure.band(0.08, 0.17), Measure.band(0, 0.5));
      double fitted =
          posterior.bandMeasures(Map.of("peak", share), Query.defaults()).at("peak", 0, 0).mean();
      double power = amplitude * amplitude / 2;
      assertEquals(root > 0 ? 0.98 : (power + 0.18) / (power + 1), fitted, 0.03);
    }
  }
}
