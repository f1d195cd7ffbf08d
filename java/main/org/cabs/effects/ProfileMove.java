package org.cabs.effects;

import org.cabs.numeric.Randomness;

/** Symmetric proposals for a {@link Profile}. Its prior is flat, so only the evidence decides. */
enum ProfileMove {
  /** Draws the decay from its prior. */
  DECAY("decay"),

  /** Draws the balance from its prior, or takes a random-walk step reflected at its bounds. */
  BALANCE("balance");

  private final String label;

  ProfileMove(String label) {
    this.label = label;
  }

  /** Returns the name under which the move is counted, which stored fits hold. */
  String label() {
    return label;
  }

  Profile propose(Profile profile, Randomness random) {
    return this == DECAY
        ? profile.withDecay(Priors.drawDecay(random))
        : profile.withBalance(nextBalance(profile.balance(), random));
  }

  private static double nextBalance(double balance, Randomness random) {
    double bound = Math.log(Priors.LARGEST_IMBALANCE);
    double step = 2 * random.uniform() - 1;
    if (random.coin()) {
      return bound * step;
    }
    double next = balance + AxisMoves.SIZE_STEP * step;
    return Math.abs(next) > bound ? Math.copySign(2 * bound, next) - next : next;
  }
}
