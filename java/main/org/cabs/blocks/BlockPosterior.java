package org.cabs.blocks;

import org.cabs.draws.Tally;
import org.cabs.likelihood.Block;
import org.cabs.likelihood.BlockLikelihood;
import org.cabs.likelihood.CoefficientProposal;
import org.cabs.likelihood.LaplaceApproximation;
import org.cabs.likelihood.SplinePrior;
import org.cabs.numeric.Gaussian;
import org.cabs.numeric.Randomness;

/**
 * One block's posterior, with the proposals that its {@link LaplaceApproximation} gives. Every
 * move's ratio is made of the importance <em>weights</em> here: likelihood times prior over the
 * density of the proposal.
 */
final class BlockPosterior {
  /**
   * The least step size of {@link #crankNicolsonStep}, where 0 stays put and 1 is an independent
   * draw. The best size depends on how good the approximation is, so each step draws one uniformly.
   * The range is empirical.
   */
  private static final double LEAST_STEP = 0.2;

  /** The width of that range. */
  private static final double STEP_RANGE = 0.6;

  private final Block block;
  private final BlockLikelihood likelihood;
  private final SplinePrior prior;
  private final LaplaceApproximation approximation;

  BlockPosterior(Block block, BlockLikelihood likelihood, SplinePrior prior) {
    this.block = block;
    this.likelihood = likelihood;
    this.prior = prior;
    approximation = new LaplaceApproximation(likelihood, prior);
  }

  /**
   * Returns about the heap taken: the data, the information matrix, six vectors and small tables.
   */
  long bytes() {
    return likelihood.bytes() + 8L * prior.size() * (prior.size() + 6) + 800;
  }

  double logEvidence() {
    return approximation.logEvidence();
  }

  BlockState at(double[] coefficients, double smoothing) {
    return weighted(coefficients, smoothing, likelihood.logLikelihood(coefficients));
  }

  /** Returns a start for a chain: the mode, or a flat spectrum where that cannot be evaluated. */
  BlockState start() {
    BlockState mode = at(approximation.mode(), approximation.modeSmoothing());
    if (Double.isFinite(mode.logLikelihood())) {
      return mode;
    }
    double[] flat = new double[prior.size()];
    flat[0] = Math.log(likelihood.autocovariances(1)[0]);
    return at(flat, approximation.modeSmoothing());
  }

  /** Draws coefficients given τ². */
  BlockState drawGiven(double smoothing, Randomness random) {
    CoefficientProposal.Sample sample = approximation.given(smoothing).draw(random);
    double[] coefficients = sample.coefficients();
    return state(
        coefficients, smoothing, likelihood.logLikelihood(coefficients), sample.logDensity());
  }

  /** Draws τ² and the coefficients. */
  BlockState draw(Randomness random) {
    return drawGiven(approximation.smoothingProposal().draw(random), random);
  }

  /** Returns the log weight of parameters as a result of {@link #draw}. */
  double logWeight(BlockState state) {
    return state.logWeightGiven()
        + prior.logDensity(state.smoothing())
        - approximation.smoothingProposal().logDensity(state.smoothing());
  }

  /**
   * Makes a step of the independence sampler (Tierney 1994) for τ² and the coefficients together.
   */
  BlockState jointIndependenceStep(BlockState state, Randomness random, Tally tally) {
    BlockState next = draw(random);
    return accepts(logWeight(next) - logWeight(state), random, tally) ? next : state;
  }

  /**
   * Makes the paper's update: an independence step for the coefficients, then a Gibbs step for τ².
   */
  BlockState independenceStep(BlockState state, Randomness random, Tally tally) {
    BlockState next = drawGiven(state.smoothing(), random);
    BlockState kept =
        accepts(next.logWeightGiven() - state.logWeightGiven(), random, tally) ? next : state;
    return withDrawnSmoothing(kept.coefficients(), kept.logLikelihood(), random);
  }

  /**
   * Makes a preconditioned Crank-Nicolson step (Cotter, Roberts, Stuart and White 2013) about the
   * normal approximation, then a Gibbs step for τ². Where the posterior has a heavier tail than the
   * approximation, independent draws are nearly all refused, and only such a local step gets out.
   */
  BlockState crankNicolsonStep(BlockState state, Randomness random, Tally tally) {
    Gaussian normal = approximation.normalGiven(state.smoothing());
    double[] standardised = normal.whiten(state.coefficients());
    double before =
        state.logLikelihood()
            + prior.logDensity(state.coefficients(), state.smoothing())
            - normal.logDensityOfWhite(standardised);
    double step = LEAST_STEP + STEP_RANGE * random.uniform();
    double kept = Math.sqrt(1 - step * step);
    for (int b = 0; b < standardised.length; b++) {
      standardised[b] = kept * standardised[b] + step * random.normal();
    }
    double[] next = normal.colour(standardised);
    double logLikelihood = likelihood.logLikelihood(next);
    double after =
        logLikelihood
            + prior.logDensity(next, state.smoothing())
            - normal.logDensityOfWhite(standardised);
    return accepts(after - before, random, tally)
        ? withDrawnSmoothing(next, logLikelihood, random)
        : withDrawnSmoothing(state.coefficients(), state.logLikelihood(), random);
  }

  private static boolean accepts(double logRatio, Randomness random, Tally tally) {
    return tally.decide("coefficients", logRatio, random);
  }

  private BlockState withDrawnSmoothing(
      double[] coefficients, double logLikelihood, Randomness random) {
    return weighted(coefficients, prior.drawSmoothing(coefficients, random), logLikelihood);
  }

  private BlockState weighted(double[] coefficients, double smoothing, double logLikelihood) {
    return state(
        coefficients,
        smoothing,
        logLikelihood,
        approximation.given(smoothing).logDensity(coefficients));
  }

  private BlockState state(
      double[] coefficients, double smoothing, double logLikelihood, double logProposal) {
    double logWeight = logLikelihood + prior.logDensity(coefficients, smoothing) - logProposal;
    return new BlockState(block, coefficients, smoothing, logLikelihood, logWeight);
  }
}
