package org.cabs.blocks;

import java.util.OptionalDouble;
import org.cabs.likelihood.SplinePrior;
import org.cabs.numeric.Randomness;
import org.cabs.partition.Axis;
import org.cabs.partition.CutMove;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;
import org.cabs.search.DelayedAcceptance;
import org.cabs.search.LaplacePosterior;

/**
 * One of the four moves of Bruce, Hall, Buysse and Krafty (2017): a reversible jump (Green 1995) or
 * a relocation, on either axis. A birth splits each τ² into τ²u/(1−u) and τ²(1−u)/u for a uniform
 * u, a death takes the geometric mean, and a relocation keeps them. The blocks that change get new
 * coefficients from their normal approximations.
 */
final class ReversibleJump {
  /**
   * The margin of {@link DelayedAcceptance}. It covers the surrogate's usual error, about 0.1 a
   * block, for ten blocks. A wider one draws coefficients for more hopeless proposals.
   */
  private static final double FIRST_STAGE_MARGIN = 1;

  private final Direction direction;
  private final CutMove cutMove;
  private final LaplacePosterior laplace;
  private final BlockCache cache;

  /** Null in the sampler of the paper, which has one stage. */
  private final DelayedAcceptance delay;

  /** A delayed move first tests the cuts alone, which refuses hopeless ones cheaply. */
  ReversibleJump(
      Direction direction,
      CutMove cutMove,
      LaplacePosterior laplace,
      BlockCache cache,
      boolean delayed) {
    this.direction = direction;
    this.cutMove = cutMove;
    this.laplace = laplace;
    this.cache = cache;
    delay = delayed ? new DelayedAcceptance(laplace, FIRST_STAGE_MARGIN) : null;
  }

  /** Returns null where the axis leaves this move nothing to do. */
  Proposal propose(State state, Randomness random) {
    Axis axis = laplace.plane().axis(direction);
    Cuts cuts = state.partition().cuts(direction);
    CutMove.Change change = cutMove.propose(cuts, axis, random);
    if (change == null) {
      return null;
    }
    String name = direction.label() + "_" + change.kind();
    if (delay != null && change.cuts().equals(cuts)) {
      // A relocation to the same place only redraws coefficients, which other moves do better.
      return new Proposal(name, state, 0);
    }
    double logRatio = change.logRatio() + axis.logPrior(change.cuts()) - axis.logPrior(cuts);
    if (delay != null) {
      OptionalDouble passed = delay.firstStage(state.partition(), direction, change, random);
      if (passed.isEmpty()) {
        return Proposal.refused(name);
      }
      logRatio -= passed.getAsDouble();
    }
    Partition next = state.partition().with(direction, change.cuts());
    BlockState[] blocks = state.sharedWith(next);
    int growth = change.cuts().segments() - cuts.segments();
    for (int k = 0; k < next.cuts(direction.across()).segments(); k++) {
      double[] before = new double[growth > 0 ? 1 : 2];
      for (int i = 0; i < before.length; i++) {
        BlockState old =
            state.blocks()[state.partition().index(direction, change.segment() + i, k)];
        before[i] = old.smoothing();
        logRatio -= old.logWeightGiven();
      }
      double[] after = growth == 0 ? before : growth > 0 ? split(before[0], random) : merge(before);
      logRatio += growth * logSplitRatio(growth > 0 ? after : before);
      for (int i = 0; i < after.length; i++) {
        if (!cache.prior().allows(after[i])) {
          return Proposal.refused(name);
        }
        int index = next.index(direction, change.segment() + i, k);
        blocks[index] = cache.of(laplace.block(next, index)).drawGiven(after[i], random);
        logRatio += blocks[index].logWeightGiven();
      }
    }
    return new Proposal(name, new State(next, blocks), logRatio);
  }

  private static double[] split(double smoothing, Randomness random) {
    double uniform = random.uniform();
    double odds = uniform / (1 - uniform);
    return new double[] {smoothing * odds, smoothing / odds};
  }

  private static double[] merge(double[] pair) {
    return new double[] {Math.sqrt(pair[0] * pair[1])};
  }

  /** Returns the prior ratio of a split times its Jacobian, 2(τ₁ + τ₂)². */
  private double logSplitRatio(double[] pair) {
    SplinePrior prior = cache.prior();
    double sum = Math.sqrt(pair[0]) + Math.sqrt(pair[1]);
    return prior.logDensity(pair[0])
        + prior.logDensity(pair[1])
        - prior.logDensity(merge(pair)[0])
        + Math.log(2 * sum * sum);
  }
}
