package org.cabs.blocks;

import java.util.Arrays;
import org.cabs.numeric.LogSums;
import org.cabs.numeric.Randomness;
import org.cabs.partition.Partition;
import org.cabs.search.LaplacePosterior;

/**
 * Makes an exact move of any change of partition that is reversible on the {@link
 * LaplacePosterior}. The ratio compares, for each block that comes or goes, an importance-sampling
 * estimate of its evidence with the laplace's value. A block that goes counts its current
 * parameters among its samples, and one that comes keeps one of its own, as in multiple-try
 * Metropolis.
 */
final class MultipleTryCorrection {
  /** The ratio's variance is proportional to the blocks over the tries for each. */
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
    double[] weights = new double[tries];
    double logRatio = 0;
    for (int i = 0; i < state.blocks().length; i++) {
      if (next.indexOf(state.partition(), i) < 0) {
        BlockPosterior posterior = cache.of(state.blocks()[i].block());
        weights[0] = posterior.logWeight(state.blocks()[i]);
        for (int k = 1; k < tries; k++) {
          weights[k] = posterior.logWeight(posterior.draw(random));
        }
        logRatio -= logExcess(weights, posterior);
      }
    }
    BlockState[] candidates = new BlockState[tries];
    for (int i = 0; i < blocks.length; i++) {
      if (blocks[i] == null) {
        BlockPosterior posterior = cache.of(laplace.block(next, i));
        for (int k = 0; k < tries; k++) {
          candidates[k] = posterior.draw(random);
          weights[k] = posterior.logWeight(candidates[k]);
        }
        blocks[i] = candidates[random.pick(weights)];
        logRatio += logExcess(weights, posterior);
      }
    }
    return new Proposal(name, new State(next, blocks), logRatio);
  }

  private static double logExcess(double[] weights, BlockPosterior posterior) {
    return LogSums.of(weights) - Math.log(weights.length) - posterior.logEvidence();
  }
}
