package org.cabs.partition;

import org.cabs.numeric.Randomness;

/**
 * Takes a random cut to anywhere on the axis, past its neighbours. At the largest allowed count no
 * birth can come first, so this is the only way for a cut to change places.
 */
public final class UniformJump implements CutMove {

  @Override
  public Change propose(Cuts cuts, Axis axis, Randomness random) {
    if (cuts.segments() == 1) {
      return null;
    }
    int segment = random.below(cuts.segments() - 1);
    Cuts fewer = cuts.without(segment);
    int cut = 1 + random.below(axis.positions() - 1);
    return new Change("leap", fewer.with(cut), Math.min(segment, fewer.segmentOf(cut)), 0);
  }
}
