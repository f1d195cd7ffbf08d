package org.cabs.partition;

import org.cabs.numeric.Randomness;

/**
 * A death and a birth in one symmetric proposal: a random cut goes to a uniform place on the axis,
 * even past its neighbours. At the largest allowed count a birth cannot precede the death, so a cut
 * could otherwise get there only through a worse partition.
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
