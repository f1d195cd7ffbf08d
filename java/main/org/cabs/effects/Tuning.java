package org.cabs.effects;

import java.util.List;
import org.cabs.numeric.Randomness;

/**
 * Which moves a chain makes, and how they are tuned. The numbers are empirical, and affect only how
 * fast the chains mix.
 */
enum Tuning {
  /** New sizes come from the prior. Real effects are mostly below its median. */
  OF_ONE_CHANNEL(0.5, 0, 5, 0, List.of(3.5), List.of(ProfileMove.DECAY)),

  /**
   * Several channels pin the sizes and the decay down, and a column that they leave in doubt is a
   * small one. They also find more cuts, which crowd.
   */
  OF_CHANNELS(0.2, 0.7, 8, 8, List.of(Priors.LEAST_DECAY, 3.5), List.of(ProfileMove.values()));

  /** A small size is log-uniform from the negligible one up to this multiple of it. */
  private static final double SMALL_RANGE = 4;

  /** Sweeps over the structure in an iteration. It mixes more slowly than the variances do. */
  private static final int SWEEPS = 2;

  private final double usualSize;
  private final double smallShare;
  private final int forwardSteps;
  private final int respacings;
  private final List<Double> decays;
  private final List<ProfileMove> profileMoves;

  Tuning(
      double usualSize,
      double smallShare,
      int forwardSteps,
      int respacings,
      List<Double> decays,
      List<ProfileMove> profileMoves) {
    this.usualSize = usualSize;
    this.smallShare = smallShare;
    this.forwardSteps = forwardSteps;
    this.respacings = respacings;
    this.decays = decays;
    this.profileMoves = profileMoves;
  }

  static Tuning of(int components) {
    return components == 1 ? OF_ONE_CHANNEL : OF_CHANNELS;
  }

  /**
   * Returns whether an iteration saves time by making one sweep and keeping the variances within
   * subjects. Every other one does with several channels, whose many components each add to the
   * cost.
   */
  boolean isBrief(int iteration) {
    return this == OF_CHANNELS && iteration % 2 == 1;
  }

  int sweeps(int iteration) {
    return isBrief(iteration) ? 1 : SWEEPS;
  }

  /** Returns the moves of each stratum's profile. Only several channels have a balance. */
  List<ProfileMove> profileMoves() {
    return profileMoves;
  }

  /** Returns the size at which {@link InformedMoves} judges its options. */
  double usualSize() {
    return usualSize;
  }

  /** Returns the decays at which {@link InformedMoves} judges an option. The best one counts. */
  List<Double> decays() {
    return decays;
  }

  /**
   * Returns the steps of the forward selection of cuts, whose likely places the informed births go
   * to.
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
