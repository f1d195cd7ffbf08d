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
 * The sampler for the model without subject effects. An iteration makes the paper's four moves and
 * updates every block. With extra moves it also walks on the laplace and jumps within the
 * modeJumps.
 */
public final class BlockKernel implements Kernel {
  /** One update of the blocks in so many is a nudge, and the others are fresh draws. */
  private static final int NUDGE_PERIOD = 3;

  private static final int FEW_BLOCKS = 4;

  /** Partitions that lie further below the best are seldom visited. */
  private static final double SIGHT = 8;

  private final LaplacePosterior laplace;
  private final BlockCache cache;
  private final boolean extraMoves;
  private final List<ReversibleJump> paperMoves = new ArrayList<>();
  private final MultipleTryCorrection correction;
  private State state;
  private IndependenceProposal modeJumps;
  private SurrogateChain walk;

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
      for (int step = walkLength(); step > 0; step--) {
        reached = walk.step(reached, random, tally);
      }
      decide(correction.propose("walk", state, reached, random), random, tally);
      if (iteration % 2 == 0 && modeJumps.contains(state.partition())) {
        decide(
            correction.propose("mode_jump", state, modeJumps.draw(random), random), random, tally);
      }
    }
    updateBlocks(iteration % NUDGE_PERIOD == 0, random, tally);
  }

  /** The modeJumps is fixed, so this does not depend on the state, as reversibility demands. */
  private int walkLength() {
    Partition best = modeJumps.sources().get(0);
    return best.time().segments() + best.covariate().segments() - 1;
  }

  private void start(int warmup, Randomness random) {
    if (extraMoves) {
      survey(new ModeSearch(laplace, random, warmup).run());
    }
    // The paper's moves cannot merge two cuts that enclose a change, which traps about half of all
    // plain starts on its own piecewise design. So even they start from one climb.
    Partition partition =
        extraMoves ? modeJumps.draw(random) : new ModeSearch(laplace, random, 0).run().get(0);
    BlockState[] blocks = new BlockState[partition.blocks()];
    Arrays.setAll(blocks, i -> cache.of(laplace.block(partition, i)).start());
    state = new State(partition, blocks);
  }

  /** Fixes the extra moves from good partitions, the best first. */
  private void survey(List<Partition> partitions) {
    modeJumps = new IndependenceProposal(laplace, partitions);
    Partition best = partitions.get(0);
    walk =
        SurrogateChain.local(laplace)
            .with(Direction.TIME, TemperedProposal.around(laplace, best), 3);
    if (needsRecut(modeJumps.sources())) {
      walk = walk.with(Direction.TIME, PoolGibbs.around(laplace, modeJumps.sources()), 2);
    }
  }

  /**
   * With a few blocks and at most one time cut in sight, the modeJumps is enough and much cheaper.
   */
  private boolean needsRecut(List<Partition> good) {
    double floor = laplace.logDensity(good.get(0)) - SIGHT;
    return laplace.plane().time().maxSegments() > 1
        && (good.get(0).blocks() > FEW_BLOCKS
            || good.stream()
                .anyMatch(near -> near.time().segments() > 2 && laplace.logDensity(near) > floor));
  }

  private void decide(Proposal proposal, Randomness random, Tally tally) {
    if (proposal != null && tally.count(proposal.move(), random.accepts(proposal.logRatio()))) {
      state = proposal.state();
    }
  }

  private void updateBlocks(boolean nudge, Randomness random, Tally tally) {
    BlockState[] blocks = state.blocks();
    for (int i = 0; i < blocks.length; i++) {
      BlockPosterior posterior = cache.of(blocks[i].block());
      if (nudge) {
        blocks[i] = posterior.nudge(blocks[i], random, tally);
      } else if (extraMoves) {
        blocks[i] = posterior.renew(blocks[i], random, tally);
      } else {
        blocks[i] = posterior.redraw(blocks[i], random, tally);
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
      survey(List.of(sources));
    }
  }
}
