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
 * Metropolis-Hastings steps on the {@link LaplacePosterior}. Every step picks its axis and its move
 * with fixed chances, so any fixed number of steps is reversible too.
 */
public final class SurrogateChain {
  private final LaplacePosterior laplace;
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
  }

  /** Returns a walk that has no move yet. */
  public static SurrogateChain on(LaplacePosterior laplace) {
    return new SurrogateChain(laplace, List.of());
  }

  /** Returns the walk whose moves change a few cuts. */
  public static SurrogateChain local(LaplacePosterior laplace) {
    SurrogateChain walk = on(laplace);
    for (Direction direction : Direction.values()) {
      walk =
          walk.with(direction, new RandomWalkShift(), 2)
              .with(direction, new BirthOrDeath(), 1)
              .with(direction, new SplitOrMerge(), 1)
              .with(direction, new UniformJump(), 1);
    }
    return walk;
  }

  /** Returns this walk with one more move, which is picked in proportion to its weight. */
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
    boolean accepted =
        random.accepts(laplace.logRatio(from, direction, change.cuts()) + change.logRatio());
    tally.count(direction.label() + "_walk_" + change.kind(), accepted);
    return accepted ? from.with(direction, change.cuts()) : from;
  }
}
