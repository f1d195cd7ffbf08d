package org.cabs.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cabs.draws.Draw;
import org.cabs.draws.Kernel;
import org.cabs.draws.Snapshot;
import org.cabs.draws.Tally;
import org.cabs.likelihood.Likelihood;
import org.cabs.likelihood.SplinePrior;
import org.cabs.numeric.Randomness;
import org.cabs.partition.BirthOrDeath;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;
import org.cabs.partition.Relocation;
import org.cabs.search.IndependenceProposal;
import org.cabs.search.LaplacePosterior;
import org.cabs.search.ModeSearch;
import org.cabs.search.PoolGibbs;
import org.cabs.search.SurrogateChain;
import org.cabs.search.TemperedProposal;

/**
 * The sampler for the model without subject effects. An iteration makes the four {@link
 * ReversibleJump} moves of the paper, and updates every block. The extra moves add two proposals
 * from the {@link LaplacePosterior}: the end of a short {@link SurrogateChain}, and a jump between
 * modes by the {@link IndependenceProposal}.
 *
 * <p>The constants are empirical. They change the cost and the mixing, and not the posterior.
 */
public final class BlockKernel implements Kernel {
  /**
   * One update of the blocks in so many is a local step. The others are independent draws, which
   * mix faster wherever the approximation is good.
   */
  private static final int CRANK_NICOLSON_PERIOD = 3;

  /** One iteration in so many tries a jump between modes, which can redraw every block. */
  private static final int MODE_JUMP_PERIOD = 2;

  /**
   * How often the subchain picks the {@link TemperedProposal}, against 5 for the local moves of
   * each axis. It is cheap once fitted, but takes steps from them.
   */
  private static final int TEMPERED_WEIGHT = 3;

  /** The same for {@link PoolGibbs}, each step of which needs the evidence of a whole pool. */
  private static final int POOL_GIBBS_WEIGHT = 2;

  /** Up to so many blocks, the jumps between modes can make {@link PoolGibbs} needless. */
  private static final int FEW_BLOCKS = 4;

  /**
   * A partition whose log density lies this far below the best is visited 3,000 times less often:
   * about once in a run of the default length.
   */
  private static final double MAX_DROP = 8;

  private final LaplacePosterior laplace;
  private final BlockCache cache;
  private final boolean extraMoves;
  private final List<ReversibleJump> paperMoves = new ArrayList<>();
  private final MultipleTryCorrection correction;
  private State state;
  private IndependenceProposal modeJumps;
  private SurrogateChain subchain;

  /**
   * The options of the moves.
   *
   * @param timeLongJump share of time relocations that may land anywhere
   * @param covariateLongJump share of covariate relocations that may land anywhere
   * @param extraMoves whether moves beyond the paper's are made
   */
  public record Moves(double timeLongJump, double covariateLongJump, boolean extraMoves) {}

  /** Sets up one chain, whose block statistics take at most about {@code cacheBytes}. */
  public BlockKernel(
      LaplacePosterior laplace,
      Likelihood likelihood,
      SplinePrior prior,
      Moves moves,
      long cacheBytes) {
    this.laplace = laplace;
    cache = new BlockCache(likelihood, prior, cacheBytes);
    extraMoves = moves.extraMoves();
    for (Direction direction : Direction.values()) {
      double longJump =
          direction == Direction.TIME ? moves.timeLongJump() : moves.covariateLongJump();
      paperMoves.add(new ReversibleJump(direction, new BirthOrDeath(), laplace, cache, extraMoves));
      paperMoves.add(
          new ReversibleJump(direction, new Relocation(longJump), laplace, cache, extraMoves));
    }
    correction = new MultipleTryCorrection(laplace, cache);
  }

  @Override
  public void iterate(int iteration, int warmup, Randomness random, Tally tally) {
    if (iteration == 0) {
      start(warmup, random);
    }
    for (ReversibleJump move : paperMoves) {
      decide(move.propose(state, random), random, tally);
    }
    if (extraMoves) {
      Partition reached = state.partition();
      for (int step = subchainLength(); step > 0; step--) {
        reached = subchain.step(reached, random, tally);
      }
      decide(correction.propose("walk", state, reached, random), random, tally);
      if (iteration % MODE_JUMP_PERIOD == 0 && modeJumps.contains(state.partition())) {
        decide(
            correction.propose("mode_jump", state, modeJumps.draw(random), random), random, tally);
      }
    }
    updateBlocks(iteration % CRANK_NICOLSON_PERIOD == 0, random, tally);
  }

  /**
   * Returns one step more than the best mode has cuts. The present state's cuts must not count, or
   * the subchain would not be reversible.
   */
  private int subchainLength() {
    Partition best = modeJumps.sources().get(0);
    return best.time().segments() + best.covariate().segments() - 1;
  }

  private void start(int warmup, Randomness random) {
    if (extraMoves) {
      fitProposals(new ModeSearch(laplace, random, warmup).run());
    }
    // A start from the prior often ends with a cut on each side of a change, which the paper's
    // moves cannot merge: about half of the time on its piecewise design. So even without the extra
    // moves, a chain starts from one ascent.
    Partition partition =
        extraMoves ? modeJumps.draw(random) : new ModeSearch(laplace, random, 0).run().get(0);
    BlockState[] blocks = new BlockState[partition.blocks()];
    Arrays.setAll(blocks, i -> cache.of(laplace.block(partition, i)).start());
    state = new State(partition, blocks);
  }

  /** Fixes the extra moves from good partitions, the best first. */
  private void fitProposals(List<Partition> partitions) {
    modeJumps = new IndependenceProposal(laplace, partitions);
    Partition best = partitions.get(0);
    subchain =
        SurrogateChain.local(laplace)
            .with(Direction.TIME, TemperedProposal.around(laplace, best), TEMPERED_WEIGHT);
    if (needsPoolGibbs(modeJumps.sources())) {
      subchain =
          subchain.with(
              Direction.TIME, PoolGibbs.around(laplace, modeJumps.sources()), POOL_GIBBS_WEIGHT);
    }
  }

  /**
   * Returns false for a few blocks whose likely partitions have at most one time cut. The jumps
   * between modes are then enough, and much cheaper.
   */
  private boolean needsPoolGibbs(List<Partition> good) {
    double floor = laplace.logDensity(good.get(0)) - MAX_DROP;
    return laplace.plane().time().maxSegments() > 1
        && (good.get(0).blocks() > FEW_BLOCKS
            || good.stream()
                .anyMatch(near -> near.time().segments() > 2 && laplace.logDensity(near) > floor));
  }

  private void decide(Proposal proposal, Randomness random, Tally tally) {
    if (proposal != null && tally.decide(proposal.move(), proposal.logRatio(), random)) {
      state = proposal.state();
    }
  }

  private void updateBlocks(boolean local, Randomness random, Tally tally) {
    BlockState[] blocks = state.blocks();
    for (int i = 0; i < blocks.length; i++) {
      BlockPosterior posterior = cache.of(blocks[i].block());
      if (local) {
        blocks[i] = posterior.crankNicolsonStep(blocks[i], random, tally);
      } else if (extraMoves) {
        blocks[i] = posterior.jointIndependenceStep(blocks[i], random, tally);
      } else {
        blocks[i] = posterior.independenceStep(blocks[i], random, tally);
      }
    }
  }

  @Override
  public Draw draw() {
    SplinePrior prior = cache.prior();
    BlockState[] blocks = state.blocks();
    float[] coefficients = new float[blocks.length * prior.size()];
    float[] smoothing = new float[blocks.length];
    double logPosterior = laplace.plane().logPrior(state.partition());
    for (int i = 0; i < blocks.length; i++) {
      BlockState block = blocks[i];
      for (int b = 0; b < prior.size(); b++) {
        coefficients[i * prior.size() + b] = (float) block.coefficients()[b];
      }
      smoothing[i] = (float) block.smoothing();
      logPosterior +=
          block.logLikelihood()
              + prior.logDensity(block.coefficients(), block.smoothing())
              + prior.logDensity(block.smoothing());
    }
    Partition partition = state.partition();
    return new Draw(partition.time(), partition.covariate(), coefficients, smoothing, logPosterior);
  }

  @Override
  public void save(Snapshot.Writer writer) {
    writer.partition(state.partition());
    for (BlockState block : state.blocks()) {
      writer.numbers(block.coefficients());
      writer.numbers(block.smoothing());
    }
    List<Partition> sources = extraMoves ? modeJumps.sources() : List.of();
    writer.count(sources.size());
    sources.forEach(writer::partition);
  }

  @Override
  public void restore(Snapshot.Reader reader) {
    Partition partition = reader.partition();
    BlockState[] blocks = new BlockState[partition.blocks()];
    Arrays.setAll(
        blocks,
        i -> cache.of(laplace.block(partition, i)).at(reader.numbers(), reader.numbers()[0]));
    state = new State(partition, blocks);
    Partition[] sources = new Partition[reader.count()];
    Arrays.setAll(sources, i -> reader.partition());
    if (extraMoves) {
      fitProposals(List.of(sources));
    }
  }
}
