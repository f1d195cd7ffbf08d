package org.cabs.blocks;

/**
 * A proposed state, on which {@link BlockKernel} decides.
 *
 * @param move the name under which it is counted, which stored fits hold
 * @param state where it leads, or null if it was refused before that was worked out
 * @param logRatio the log of the Metropolis-Hastings-Green ratio
 */
record Proposal(String move, State state, double logRatio) {

  static Proposal refused(String move) {
    return new Proposal(move, null, Double.NEGATIVE_INFINITY);
  }
}
