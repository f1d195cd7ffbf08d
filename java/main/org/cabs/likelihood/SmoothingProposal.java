package org.cabs.likelihood;

import org.cabs.numeric.Randomness;
import org.cabs.numeric.TabulatedDensity;

/**
 * An approximate posterior of τ², from treating the coefficients' likelihoods as independent
 * normals. Its log density is linear in log τ² between the knots of an even grid.
 */
public final class SmoothingProposal {
  /**
   * The widest cell in log τ², which gives the default range 24 cells. Narrower ones follow the
   * posterior better, and every knot costs a pass over the cosines.
   */
  private static final double WIDEST_CELL = 0.6;

  /** Bounds that cost where the user's range of τ² is huge. */
  private static final int MAX_CELLS = 128;

  private final SplinePrior prior;
  private final double[] curvatures;
  private final double[] slopes;
  private final TabulatedDensity logSmoothing;

  /** The log likelihood of β_b is slope β_b − curvature β_b²/2. */
  SmoothingProposal(SplinePrior prior, double[] curvatures, double[] slopes) {
    this.prior = prior;
    this.curvatures = curvatures;
    this.slopes = slopes;
    int cells = Math.min(MAX_CELLS, (int) Math.ceil(prior.logRange() / WIDEST_CELL));
    double width = prior.logRange() / cells;
    double[] knots = new double[cells + 1];
    double factor = Math.exp(width);
    double smoothing = prior.minSmoothing();
    for (int i = 0; i <= cells; i++) {
      knots[i] = logEvidence(smoothing);
      smoothing *= factor;
    }
    logSmoothing = new TabulatedDensity(Math.log(prior.minSmoothing()), width, knots);
  }

  private double logEvidence(double smoothing) {
    double fit = 0;
    double shrinkage = 1;
    for (int b = 1; b < curvatures.length; b++) {
      double penalty = SplinePrior.penalty(b);
      double inverse = 1 / (curvatures[b] * smoothing + penalty);
      fit += slopes[b] * slopes[b] * inverse;
      shrinkage *= penalty * inverse;
    }
    return 0.5 * (fit * smoothing + Math.log(Math.max(shrinkage, Double.MIN_NORMAL)));
  }

  /** Returns the log of the evidence's prior mean over its value at one τ². */
  double logMeanOver(double smoothing) {
    return logSmoothing.logIntegral() - Math.log(prior.logRange()) - logEvidence(smoothing);
  }

  /** Draws τ². */
  public double draw(Randomness random) {
    return prior.clamp(Math.exp(logSmoothing.draw(random)));
  }

  /** Returns the log density of τ². */
  public double logDensity(double smoothing) {
    double log = Math.log(smoothing);
    return logSmoothing.logDensity(log) - log;
  }
}
