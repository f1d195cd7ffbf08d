package org.cabs.blocks;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.cabs.data.Panel;
import org.cabs.draws.Tally;
import org.cabs.likelihood.Block;
import org.cabs.likelihood.BlockLikelihood;
import org.cabs.likelihood.Coverage;
import org.cabs.likelihood.ExactLikelihood;
import org.cabs.likelihood.Likelihood;
import org.cabs.numeric.Randomness;
import org.cabs.partition.BirthOrDeath;
import org.cabs.partition.CutMove;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;
import org.cabs.partition.RandomWalkShift;
import org.cabs.partition.SplitOrMerge;
import org.cabs.partition.UniformJump;
import org.cabs.search.IndependenceProposal;
import org.cabs.search.LaplacePosterior;
import org.cabs.search.ModeSearch;
import org.cabs.search.PoolGibbs;
import org.cabs.search.SurrogateChain;
import org.cabs.search.TemperedProposal;
import org.cabs.testing.Tiny;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each extra move, with births to get around, against the enumerated posterior. The surrogate is
 * made wrong on purpose, so that only the exact correction can give the right answer.
 */
class MultipleTryCorrectionTest {

  private record Misleading(BlockLikelihood truth, Block block) implements BlockLikelihood {
    @Override
    public double logLikelihood(double[] coefficients) {
      return truth.logLikelihood(coefficients);
    }

    @Override
    public double expand(double[] coefficients, double[] gradient, double[] information) {
      return truth.expand(coefficients, gradient, information) + 0.15 + 0.1 * (block.end() % 3);
    }

    @Override
    public double levelSquares(double[] coefficients) {
      return truth.levelSquares(coefficients);
    }

    @Override
    public double[] autocovariances(int count) {
      return truth.autocovariances(count);
    }

    @Override
    public Coverage coverage() {
      return truth.coverage();
    }

    @Override
    public long bytes() {
      return truth.bytes();
    }
  }

  private static SurrogateChain onBothAxes(SurrogateChain chain, CutMove move) {
    return chain.with(Direction.TIME, move, 1).with(Direction.COVARIATE, move, 1);
  }

  @ParameterizedTest
  @CsvSource({"slide,12", "leap,2", "trade,12", "redraw,2", "recut,12", "mode_jump,12"})
  void matchesTheEnumeration(String name, int blocksPerTry) {
    Panel panel = Tiny.panel();
    Likelihood exact = new ExactLikelihood(panel, true, 16);
    Likelihood likelihood = block -> new Misleading(exact.of(block), block);
    LaplacePosterior laplace =
        new LaplacePosterior(panel, Tiny.PLANE, likelihood, Tiny.PRIOR, 1 << 20);
    BlockCache cache = new BlockCache(likelihood, Tiny.PRIOR, 1 << 24);
    MultipleTryCorrection correction = new MultipleTryCorrection(laplace, cache, blocksPerTry);
    Randomness random = new Randomness(7, 0, 0);
    IndependenceProposal modeJumps =
        new IndependenceProposal(laplace, new ModeSearch(laplace, random, 10).run());
    SurrogateChain births =
        SurrogateChain.on(laplace)
            .with(Direction.TIME, new BirthOrDeath(), 1)
            .with(Direction.COVARIATE, new BirthOrDeath(), 1);
    Partition halves = new Partition(Cuts.of(30, 60), Cuts.of(3));
    SurrogateChain chain =
        switch (name) {
          case "slide" -> onBothAxes(births, new RandomWalkShift());
          case "leap" -> onBothAxes(births, new UniformJump());
          case "trade" -> onBothAxes(births, new SplitOrMerge());
          case "redraw" -> births.with(Direction.TIME, TemperedProposal.around(laplace, halves), 1);
          case "recut" ->
              births.with(Direction.TIME, PoolGibbs.around(laplace, List.of(halves)), 1);
          default -> births;
        };
    Partition whole = new Partition(Cuts.of(60), Cuts.of(3));
    State state = new State(whole, new BlockState[] {cache.of(laplace.block(whole, 0)).start()});
    Tally tally = new Tally(List.of());
    List<Partition> draws = new ArrayList<>();
    for (int i = 0; i < 60_000; i++) {
      Partition next = state.partition();
      boolean jump = name.equals("mode_jump") && i % 2 == 0;
      if (jump) {
        next = modeJumps.contains(next) ? modeJumps.draw(random) : next;
      } else {
        for (int step = 0; step < 12; step++) {
          next = chain.step(next, random, tally);
        }
      }
      Proposal proposal = correction.propose(name, state, next, random);
      if (proposal != null && tally.decide(jump ? name : "subchain", proposal.logRatio(), random)) {
        state = proposal.state();
      }
      draws.add(state.partition());
    }
    assertTrue(
        tally.counts().stream()
            .anyMatch(count -> count.move().endsWith(name) && count.accepted() > 100));
    Tiny.assertPosterior(true, true, draws);
  }
}
