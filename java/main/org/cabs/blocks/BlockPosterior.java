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
 * One block's posterior and its approximation. Every move's ratio is made of the <em>weights</em>
 * here: likelihood times prior over the density of the proposal.
 */
final class BlockPosterior {
  private final Block block;
  private final BlockLikelihood likelihood;
  private final SplinePrior prior;
  private final LaplaceApproximation expansion;

  BlockPosterior(Block block, BlockLikelihood likelihood, SplinePrior prior) {
    this.block = block;
    this.likelihood = likelihood;
    this.prior = prior;
    expansion = new LaplaceApproximation(likelihood, prior);
  }

  long bytes() {
    return likelihood.bytes() + 8L * prior.size() * (prior.size() + 6) + 800;
  }

  double logEvidence() {
    return expansion.logEvidence();
  }

  BlockState at(double[] coefficients, double smoothing) {
    return weighed(coefficients, smoothing, likelihood.logLikelihood(coefficients));
  }

  /** Returns a start for a chain: the mode, or a flat spectrum where that cannot be evaluated. */
  BlockState start() {
    BlockState mode = at(expansion.mode(), expansion.modeSmoothing());
    if (Double.isFinite(mode.logLikelihood())) {
      return mode;
    }
    double[] flat = new double[prior.size()];
    flat[0] = Math.log(likelihood.autocovariances(1)[0]);
    return at(flat, expansion.modeSmoothing());
  }

  /** Draws coefficients given τ². */
  BlockState drawGiven(double smoothing, Randomness random) {
    CoefficientProposal.Sample sample = expansion.given(smoothing).draw(random);
    double[] coefficients = sample.coefficients();
    return state(
        coefficients, smoothing, likelihood.logLikelihood(coefficients), sample.logDensity());
  }

  /** Draws τ² and the coefficients. */
  BlockState draw(Randomness random) {
    return drawGiven(expansion.smoothingProposal().draw(random), random);
  }

  /** Returns the log weight of parameters as a result of {@link #draw}. */
  double logWeight(BlockState state) {
    return state.logWeightGiven()
        + prior.logDensity(state.smoothing())
        - expansion.smoothingProposal().logDensity(state.smoothing());
  }

  /** Makes a Metropolis-Hastings step to a fresh τ² and fresh coefficients. */
  BlockState renew(BlockState state, Randomness random, Tally tally) {
    BlockState next = draw(random);
    return accepts(logWeight(next) - logWeight(state), random, tally) ? next : state;
  }

  /** Makes a Metropolis-Hastings step to fresh coefficients, and then a Gibbs step for τ². */
  BlockState redraw(BlockState state, Randomness random, Tally tally) {
    BlockState next = drawGiven(state.smoothing(), random);
    BlockState kept =
        accepts(next.logWeightGiven() - state.logWeightGiven(), random, tally) ? next : state;
    return resmoothed(kept.coefficients(), kept.logLikelihood(), random);
  }

  /**
   * Makes a Crank-Nicolson step to coefficients near the current ones, and then a Gibbs step for
   * τ². This frees a chain from tails where fresh draws are refused.
   */
  BlockState nudge(BlockState state, Randomness random, Tally tally) {
    Gaussian normal = expansion.normalGiven(state.smoothing());
    double[] white = normal.whiten(state.coefficients());
    double before =
        state.logLikelihood()
            + prior.logDensity(state.coefficients(), state.smoothing())
            - normal.logDensityOfWhite(white);
    double fresh = 0.2 + 0.6 * random.uniform();
    double kept = Math.sqrt(1 - fresh * fresh);
    for (int b = 0; b < white.length; b++) {
      white[b] = kept * white[b] + fresh * random.normal();
    }
    double[] next = normal.colour(white);
    double value = likelihood.logLikelihood(next);
    double after =
        value + prior.logDensity(next, state.smoothing()) - normal.logDensityOfWhite(white);
    return accepts(after - before, random, tally)
        ? resmoothed(next, value, random)
        : resmoothed(state.coefficients(), state.logLikelihood(), random);
  }

  private static boolean accepts(double logRatio, Randomness random, Tally tally) {
    return tally.count("coefficients", random.accepts(logRatio));
  }

  private BlockState resmoothed(double[] coefficients, double value, Randomness random) {
    return weighed(coefficients, prior.drawSmoothing(coefficients, random), value);
  }

  private BlockState weighed(double[] coefficients, double smoothing, double value) {
    return state(
        coefficients, smoothing, value, expansion.given(smoothing).logDensity(coefficients));
  }

  private BlockState state(
      double[] coefficients, double smoothing, double value, double logProposal) {
    double logWeight = value + prior.logDensity(coefficients, smoothing) - logProposal;
    return new BlockState(block, coefficients, smoothing, value, logWeight);
  }
}
