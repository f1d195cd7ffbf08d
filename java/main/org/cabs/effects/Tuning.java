package org.cabs.effects;

import java.util.List;
import org.cabs.numeric.Randomness;

/** How the moves are tuned. It affects only how fast the chains mix. */
enum Tuning {
  /** New sizes come from the prior. Real effects are mostly below its median. */
  OF_ONE_CHANNEL(0.5, 0, 5, 0, 3.5),

  /**
   * Several channels pin the sizes and the decay down, and a column that they leave in doubt is a
   * small one. They also find more cuts, which crowd.
   */
  OF_CHANNELS(0.2, 0.7, 8, 8, Priors.LEAST_DECAY, 3.5);

  /** A small size is log-uniform from the negligible one up to this multiple of it. */
  private static final double SMALL_RANGE = 4;

  private final double usualSize;
  private final double smallShare;
  private final int forwardSteps;
  private final int respacings;
  private final List<Double> decays;

  Tuning(double usualSize, double smallShare, int forwardSteps, int respacings, Double... decays) {
    this.usualSize = usualSize;
    this.smallShare = smallShare;
    this.forwardSteps = forwardSteps;
    this.respacings = respacings;
    this.decays = List.of(decays);
  }

  static Tuning of(int components) {
    return components == 1 ? OF_ONE_CHANNEL : OF_CHANNELS;
  }

  /** Returns the size at which {@link InformedMoves} judges its options. */
  double usualSize() {
    return usualSize;
  }

  /** Returns the decays at which it does so, of which the best one counts. */
  List<Double> decays() {
    return decays;
  }

  /**
   * Its births go to the likely places of so many cuts, each given the best of the earlier ones.
   */
  int forwardSteps() {
    return forwardSteps;
  }

  /** Returns how often a sweep tries a {@link org.cabs.partition.Respacing}. */
  int respacings() {
    return respacings;
  }

  /** Draws the size of a new column: a small one, or one from the prior. */
  double drawSize(Randomness random) {
    return smallShare > 0 && random.uniform() < smallShare
        ? Priors.NEGLIGIBLE_SIZE * Math.pow(SMALL_RANGE, random.uniform())
        : Priors.drawSize(random);
  }

  /** Returns the log density of a size's logarithm. */
  double logSizeDensity(double size) {
    double ofPrior = Priors.logSizeDensity(size);
    double ofSmall = size <= SMALL_RANGE * Priors.NEGLIGIBLE_SIZE ? 1 / Math.log(SMALL_RANGE) : 0;
    return smallShare == 0
        ? ofPrior
        : Math.log((1 - smallShare) * Math.exp(ofPrior) + smallShare * ofSmall);
  }
}
