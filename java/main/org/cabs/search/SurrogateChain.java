package org.cabs.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.cabs.draws.Tally;
import org.cabs.numeric.Randomness;
import org.cabs.partition.Axis;
import org.cabs.partition.BirthOrDeath;
import org.cabs.partition.CutMove;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;
import org.cabs.partition.RandomWalkShift;
import org.cabs.partition.SplitOrMerge;
import org.cabs.partition.UniformJump;

/**
 * A Metropolis-Hastings chain whose target is the {@link LaplacePosterior}. A few steps of it make
 * one proposal for the exact posterior, as in the surrogate transition method (Liu 2001), which is
 * delayed acceptance with a subchain (Lykkegaard, Dodwell, Fox, Mingas and Scheichl 2023).
 *
 * <p>That needs a reversible subchain. So each step picks its axis and its move at random with
 * fixed probabilities, and does not take them in turn.
 */
public final class SurrogateChain {
  /**
   * Only shifts move a cut within its mode, so they are tried twice as often as each other local
   * move.
   */
  private static final int SHIFT_WEIGHT = 2;

  private final LaplacePosterior laplace;
  private final DelayedAcceptance acceptance;

  /** Each move as many times as its weight. */
  private final List<Entry> entries;

  /** A {@link CutMove} that sees the whole partition. */
  public interface Move {
    /** Proposes a change of one axis, or returns null where this move has none to offer. */
    CutMove.Change propose(Partition from, Randomness random);
  }

  private record Entry(Direction direction, Move move) {}

  private SurrogateChain(LaplacePosterior laplace, List<Entry> entries) {
    this.laplace = laplace;
    this.entries = entries;
    // With any margin, the target would no longer be the surrogate.
    acceptance = new DelayedAcceptance(laplace, 0);
  }

  /** Returns a chain that has no move yet. */
  public static SurrogateChain on(LaplacePosterior laplace) {
    return new SurrogateChain(laplace, List.of());
  }

  /** Returns the chain whose moves change a few cuts. */
  public static SurrogateChain local(LaplacePosterior laplace) {
    SurrogateChain chain = on(laplace);
    for (Direction direction : Direction.values()) {
      chain =
          chain
              .with(direction, new RandomWalkShift(), SHIFT_WEIGHT)
              .with(direction, new BirthOrDeath(), 1)
              .with(direction, new SplitOrMerge(), 1)
              .with(direction, new UniformJump(), 1);
    }
    return chain;
  }

  /** Returns this chain with one more move, which is picked in proportion to its weight. */
  public SurrogateChain with(Direction direction, CutMove move, int weight) {
    Axis axis = laplace.plane().axis(direction);
    return with(
        direction, (from, random) -> move.propose(from.cuts(direction), axis, random), weight);
  }

  /** The same for a move that needs both axes. */
  public SurrogateChain with(Direction direction, Move move, int weight) {
    List<Entry> more = new ArrayList<>(entries);
    more.addAll(Collections.nCopies(weight, new Entry(direction, move)));
    return new SurrogateChain(laplace, more);
  }

  /** Makes one step, and returns where it ends. */
  public Partition step(Partition from, Randomness random, Tally tally) {
    Entry entry = entries.get(random.below(entries.size()));
    Direction direction = entry.direction();
    CutMove.Change change = entry.move().propose(from, random);
    if (change == null || !laplace.plane().axis(direction).allows(change.cuts())) {
      return from;
    }
    boolean accepted = acceptance.firstStage(from, direction, change, random).isPresent();
    tally.count(direction.label() + "_walk_" + change.kind(), accepted);
    return accepted ? from.with(direction, change.cuts()) : from;
  }
}
