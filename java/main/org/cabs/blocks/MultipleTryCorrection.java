package org.cabs.blocks;

import java.util.Arrays;
import org.cabs.numeric.LogSums;
import org.cabs.numeric.Randomness;
import org.cabs.partition.Partition;
import org.cabs.search.LaplacePosterior;

/**
 * The second stage of delayed acceptance, for a partition that was proposed reversibly on the
 * {@link LaplacePosterior}. For each block that comes or goes, the ratio has an importance-sampling
 * estimate of its evidence over the surrogate's value.
 *
 * <p>The estimates' noise biases nothing, by the argument of multiple-try Metropolis (Liu, Liang
 * and Wong 2000). A block that goes counts its current parameters among its tries, and one that
 * comes keeps one of its tries, chosen by weight.
 */
final class MultipleTryCorrection {
  /**
   * Each block gets one more try for every so many blocks that change. The log ratio's variance is
   * proportional to the blocks over the tries, so it stays bounded. The value is empirical: a
   * smaller one gives more acceptances, for more evaluations of the likelihood.
   */
  private static final int BLOCKS_PER_TRY = 12;

  private final LaplacePosterior laplace;
  private final BlockCache cache;
  private final int blocksPerTry;

  MultipleTryCorrection(LaplacePosterior laplace, BlockCache cache) {
    this(laplace, cache, BLOCKS_PER_TRY);
  }

  MultipleTryCorrection(LaplacePosterior laplace, BlockCache cache, int blocksPerTry) {
    this.laplace = laplace;
    this.cache = cache;
    this.blocksPerTry = blocksPerTry;
  }

  /** Returns null if the partition is the current one. */
  Proposal propose(String name, State state, Partition next, Randomness random) {
    if (next.equals(state.partition())) {
      return null;
    }
    BlockState[] blocks = state.sharedWith(next);
    long shared = Arrays.stream(blocks).filter(block -> block != null).count();
    int tries = 1 + (int) (blocks.length + state.blocks().length - 2 * shared) / blocksPerTry;
    double[] logWeights = new double[tries];
    double logRatio = 0;
    for (int i = 0; i < state.blocks().length; i++) {
      if (next.indexOf(state.partition(), i) < 0) {
        BlockPosterior posterior = cache.of(state.blocks()[i].block());
        logWeights[0] = posterior.logWeight(state.blocks()[i]);
        for (int k = 1; k < tries; k++) {
          logWeights[k] = posterior.logWeight(posterior.draw(random));
        }
        logRatio -= logEstimateOverLaplace(logWeights, posterior);
      }
    }
    BlockState[] candidates = new BlockState[tries];
    for (int i = 0; i < blocks.length; i++) {
      if (blocks[i] == null) {
        BlockPosterior posterior = cache.of(laplace.block(next, i));
        for (int k = 0; k < tries; k++) {
          candidates[k] = posterior.draw(random);
          logWeights[k] = posterior.logWeight(candidates[k]);
        }
        blocks[i] = candidates[random.pick(logWeights)];
        logRatio += logEstimateOverLaplace(logWeights, posterior);
      }
    }
    return new Proposal(name, new State(next, blocks), logRatio);
  }

  private static double logEstimateOverLaplace(double[] logWeights, BlockPosterior posterior) {
    return LogSums.of(logWeights) - Math.log(logWeights.length) - posterior.logEvidence();
  }
}
