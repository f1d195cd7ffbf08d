package org.cabs.partition;

import org.cabs.numeric.Randomness;

/**
 * The paper's between-model move, a reversible jump (Green 1995): add a cut anywhere in a random
 * segment, or drop a random cut.
 */
public final class BirthOrDeath implements CutMove {

  @Override
  public Change propose(Cuts cuts, Axis axis, Randomness random) {
    if (random.uniform() < birthChance(cuts, axis)) {
      int segment = nthSplittable(cuts, axis, random.below(splittable(cuts, axis)));
      int cut = cuts.start(segment) + axis.minLength() + random.below(places(cuts, axis, segment));
      Cuts more = cuts.with(cut);
      return new Change("birth", more, segment, logBirthRatio(cuts, more, axis, segment));
    }
    if (cuts.segments() == axis.minSegments()) {
      return null;
    }
    int segment = random.below(cuts.segments() - 1);
    Cuts fewer = cuts.without(segment);
    return new Change("death", fewer, segment, -logBirthRatio(fewer, cuts, axis, segment));
  }

  private static double logBirthRatio(Cuts fewer, Cuts more, Axis axis, int segment) {
    double death = (1 - birthChance(more, axis)) / (more.segments() - 1);
    double birth =
        birthChance(fewer, axis) / splittable(fewer, axis) / places(fewer, axis, segment);
    return Math.log(death / birth);
  }

  private static double birthChance(Cuts cuts, Axis axis) {
    if (cuts.segments() == axis.maxSegments() || splittable(cuts, axis) == 0) {
      return 0;
    }
    return cuts.segments() == axis.minSegments() ? 1 : 0.5;
  }

  private static int places(Cuts cuts, Axis axis, int segment) {
    return cuts.length(segment) - 2 * axis.minLength() + 1;
  }

  private static int splittable(Cuts cuts, Axis axis) {
    int count = 0;
    for (int j = 0; j < cuts.segments(); j++) {
      count += places(cuts, axis, j) > 0 ? 1 : 0;
    }
    return count;
  }

  private static int nthSplittable(Cuts cuts, Axis axis, int rank) {
    int segment = -1;
    int seen = 0;
    while (seen <= rank) {
      segment++;
      seen += places(cuts, axis, segment) > 0 ? 1 : 0;
    }
    return segment;
  }
}
