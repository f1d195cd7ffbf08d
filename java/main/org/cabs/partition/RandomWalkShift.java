package org.cabs.partition;

import org.cabs.numeric.Randomness;

/**
 * A symmetric random-walk proposal. It shifts one cut, or a run of neighbouring cuts together, by a
 * log-uniform distance, so that it suits modes of any width. Runs matter where segments of the
 * least length hold each other in place.
 */
public final class RandomWalkShift implements CutMove {
  /**
   * The probability that a run takes in one more cut. It is empirical: most shifts should move one
   * cut, since runs are seldom accepted unless cuts crowd.
   */
  private static final double RUN_CHANCE = 0.2;

  /** The distance stays below this share of the axis. Other moves make the longer jumps. */
  private static final double LONGEST_SHARE = 1.0 / 16;

  /** On a short axis the bound is this instead, which allows distances of 1 and 2. */
  private static final double LEAST_BOUND = 3;

  @Override
  public Change propose(Cuts cuts, Axis axis, Randomness random) {
    int count = cuts.segments() - 1;
    if (count == 0) {
      return null;
    }
    int first = random.below(count);
    int last = first;
    while (last < count - 1 && random.uniform() < RUN_CHANCE) {
      last++;
    }
    int distance =
        (int) Math.pow(Math.max(LEAST_BOUND, LONGEST_SHARE * axis.positions()), random.uniform());
    int shift = random.coin() ? distance : -distance;
    int[] ends = cuts.ends();
    for (int j = first; j <= last; j++) {
      ends[j] += shift;
    }
    return new Change("slide", Cuts.of(ends), first, 0);
  }
}
