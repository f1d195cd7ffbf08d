package org.cabs.partition;

import org.cabs.numeric.Randomness;

/**
 * Splits a cut into one on either side of it, or merges two neighbours into one between them, as
 * Richardson and Green (1997) split and combine the components of a mixture. Where the spectrum
 * drifts, a birth alone leaves its neighbours badly placed.
 */
public final class SplitOrMerge implements CutMove {

  @Override
  public Change propose(Cuts cuts, Axis axis, Randomness random) {
    boolean grow = random.coin();
    int choices = cuts.segments() - (grow ? 1 : 2);
    if (choices < 1 || !axis.hasFreeCount()) {
      return null;
    }
    int segment = random.below(choices);
    if (grow) {
      int before = cuts.end(segment) - random.below(room(cuts, axis, segment));
      int after = cuts.end(segment) + random.below(room(cuts, axis, segment + 1));
      Cuts more = cuts.moved(segment, after).with(before);
      return new Change(
          "trade", more, segment, logGrowthRatio(cuts, axis, segment, after - before));
    }
    int gap = cuts.length(segment + 1);
    Cuts fewer = cuts.without(segment).moved(segment, cuts.end(segment) + random.below(gap + 1));
    return new Change("trade", fewer, segment, -logGrowthRatio(fewer, axis, segment, gap));
  }

  /** The choice of a cut and the choice of a pair are equally likely, and cancel. */
  private static double logGrowthRatio(Cuts fewer, Axis axis, int segment, int gap) {
    return Math.log(
        (double) room(fewer, axis, segment) * room(fewer, axis, segment + 1) / (gap + 1));
  }

  private static int room(Cuts cuts, Axis axis, int segment) {
    return cuts.length(segment) - axis.minLength() + 1;
  }
}
