package org.cabs.partition;

import org.cabs.numeric.Randomness;

/**
 * Shifts one cut, or a run of cuts together, by a distance that is log-uniform up to a sixteenth of
 * the axis. Runs matter where segments of the least length hold each other in place.
 */
public final class RandomWalkShift implements CutMove {
  private static final double RUN_CHANCE = 0.2;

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
    int distance = (int) Math.pow(Math.max(3, axis.positions() / 16.0), random.uniform());
    int shift = random.coin() ? distance : -distance;
    int[] ends = cuts.ends();
    for (int j = first; j <= last; j++) {
      ends[j] += shift;
    }
    return new Change("slide", Cuts.of(ends), first, 0);
  }
}
