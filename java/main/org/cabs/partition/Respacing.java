package org.cabs.partition;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cabs.numeric.Randomness;

/**
 * Replaces a run of neighbouring cuts by one more or one fewer, drawn from the paper's prior for
 * the room between the cuts on either side. Where cuts crowd at the least length, no single one can
 * be born until its neighbours have made room. At least two cuts stand before and after the move.
 */
public final class Respacing implements CutMove {
  /** The shorter of the two runs has at most this many cuts. Longer ones seldom land well. */
  private static final int LONGEST_RUN = 3;

  /** With more room than this many least lengths to spare, cuts do not crowd. */
  private static final int MOST_SLACK = 1;

  @Override
  public Change propose(Cuts cuts, Axis axis, Randomness random) {
    boolean grow = random.coin();
    int shorter = 1 + random.below(LONGEST_RUN);
    int fewest = cuts.segments() - (grow ? 1 : 2);
    if (fewest < Math.max(2, shorter) || !axis.hasFreeCount()) {
      return null;
    }
    // The same runs can be chosen on the way back, so these choices cancel.
    int first = random.below(fewest - shorter + 1);
    int old = grow ? shorter : shorter + 1;
    int count = grow ? shorter + 1 : shorter;
    int start = cuts.start(first);
    int room = cuts.end(first + old) - start;
    int slack = room - (shorter + 2) * axis.minLength();
    if (slack < 0 || slack > MOST_SLACK * axis.minLength()) {
      return null;
    }
    Cuts drawn = filling(room, count, axis).draw(random);
    int[] ends = cuts.ends();
    int[] replaced = IntStream.rangeClosed(first, first + old).map(j -> ends[j] - start).toArray();
    int[] next =
        Stream.of(
                Arrays.stream(ends, 0, first),
                IntStream.of(drawn.ends()).map(end -> start + end),
                Arrays.stream(ends, first + old + 1, ends.length))
            .flatMapToInt(part -> part)
            .toArray();
    double logRatio =
        filling(room, old, axis).logPrior(Cuts.of(replaced))
            - filling(room, count, axis).logPrior(drawn);
    return new Change("respacing", Cuts.of(next), first + random.below(shorter + 1), logRatio);
  }

  private static Axis filling(int room, int cuts, Axis axis) {
    return new Axis(room, axis.minLength(), cuts + 1, cuts + 1);
  }
}
