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
import org.cabs.partition.Leap;
import org.cabs.partition.Partition;
import org.cabs.partition.Slide;
import org.cabs.partition.Trade;

/**
 * Metropolis-Hastings steps on the {@link Landscape}. Every step picks its axis and its move with
 * fixed chances, so any fixed number of steps is reversible too.
 */
public final class Walk {
  private final Landscape landscape;
  private final List<Entry> entries;

  /** A {@link CutMove} that sees the whole partition. */
  public interface Move {
    /** Proposes a change of one axis, or returns null where this move has none to offer. */
    CutMove.Change propose(Partition from, Randomness random);
  }

  private record Entry(Direction direction, Move move) {}

  private Walk(Landscape landscape, List<Entry> entries) {
    this.landscape = landscape;
    this.entries = entries;
  }

  /** Returns a walk that has no move yet. */
  public static Walk on(Landscape landscape) {
    return new Walk(landscape, List.of());
  }

  /** Returns the walk whose moves change a few cuts. */
  public static Walk local(Landscape landscape) {
    Walk walk = on(landscape);
    for (Direction direction : Direction.values()) {
      walk =
          walk.with(direction, new Slide(), 2)
              .with(direction, new BirthOrDeath(), 1)
              .with(direction, new Trade(), 1)
              .with(direction, new Leap(), 1);
    }
    return walk;
  }

  /** Returns this walk with one more move, which is picked in proportion to its weight. */
  public Walk with(Direction direction, CutMove move, int weight) {
    Axis axis = landscape.plane().axis(direction);
    return with(
        direction, (from, random) -> move.propose(from.cuts(direction), axis, random), weight);
  }

  /** The same for a move that needs both axes. */
  public Walk with(Direction direction, Move move, int weight) {
    List<Entry> more = new ArrayList<>(entries);
    more.addAll(Collections.nCopies(weight, new Entry(direction, move)));
    return new Walk(landscape, more);
  }

  /** Makes one step, and returns where it ends. */
  public Partition step(Partition from, Randomness random, Tally tally) {
    Entry entry = entries.get(random.below(entries.size()));
    Direction direction = entry.direction();
    CutMove.Change change = entry.move().propose(from, random);
    if (change == null || !landscape.plane().axis(direction).allows(change.cuts())) {
      return from;
    }
    boolean accepted =
        random.accepts(landscape.rise(from, direction, change.cuts()) + change.logRatio());
    tally.count(direction.label() + "_walk_" + change.kind(), accepted);
    return accepted ? from.with(direction, change.cuts()) : from;
  }
}
