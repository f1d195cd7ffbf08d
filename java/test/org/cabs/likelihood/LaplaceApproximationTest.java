package org.cabs.likelihood;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.cabs.data.Panel;
import org.cabs.numeric.Randomness;
import org.cabs.testing.Design;
import org.cabs.testing.MonteCarlo;
import org.cabs.testing.MonteCarlo.Mean;
import org.cabs.testing.RealStudy;
import org.junit.jupiter.api.Test;

/**
 * An error in a block's evidence changes no result, but it adds up over blocks and traps chains.
 */
class LaplaceApproximationTest {
  private static final SplinePrior PRIOR = new SplinePrior(15, 100, 0.01, 1e4);

  @Test
  void theEvidenceOfALongBlockIsThatOfImportanceSampling() {
    Panel panel = Panel.of(Design.AR2.series(4, 4000, 0, 1), Design.covariates(4));
    Block block = new Block(0, 2000, 2, 4);
    BlockLikelihood likelihood = new ExactLikelihood(panel, true, 48).of(block);
    LaplaceApproximation expansion = new LaplaceApproximation(likelihood, PRIOR);
    Randomness random = new Randomness(1, 0, 0);
    Mean ratio =
        MonteCarlo.mean(
            Stream.generate(() -> expansion.smoothingProposal().draw(random)).limit(8000).toList(),
            smoothing -> {
              CoefficientProposal.Sample sample = expansion.given(smoothing).draw(random);
              return Math.exp(
                  likelihood.logLikelihood(sample.coefficients())
                      + PRIOR.logDensity(sample.coefficients(), smoothing)
                      + PRIOR.logDensity(smoothing)
                      - sample.logDensity()
                      - expansion.smoothingProposal().logDensity(smoothing)
                      - expansion.logEvidence());
            });
    // Laplace's method itself errs by about the square of the dimension over the samples.
    double inherent = Math.pow(PRIOR.size(), 2) / block.samples();
    // A poor proposal would widen the tolerance with the noise of its weights.
    assertTrue(MonteCarlo.ERRORS * ratio.error() < inherent, "Monte Carlo error " + ratio.error());
    assertEquals(1, ratio.value(), inherent + MonteCarlo.ERRORS * ratio.error());
  }

  @Test
  void theUsualFilterLengthDoesNotChangeTheEvidence() {
    RealStudy real = RealStudy.holter(24, 900);
    for (double[] series : real.series()) {
      double mean = StatUtils.mean(series);
      Arrays.setAll(series, t -> series[t] - mean);
    }
    Panel panel = Panel.of(real.series(), real.covariate());
    Likelihood usual = new ExactLikelihood(panel, true, 32);
    Likelihood ample = new ExactLikelihood(panel, true, 96);
    for (int l = 0; l < panel.rows(); l++) {
      for (int start = 0; start < 800; start += 20) {
        Block block = new Block(start, start + 80, l, l + 1);
        assertEquals(
            new LaplaceApproximation(ample.of(block), PRIOR).logEvidence(),
            new LaplaceApproximation(usual.of(block), PRIOR).logEvidence(),
            0.5,
            block.toString());
      }
    }
  }
}
