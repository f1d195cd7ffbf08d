package org.cabs.partition;

import org.cabs.numeric.Randomness;

/** A random change of the cuts on one axis, with the ratio that makes it reversible. */
public interface CutMove {

  /**
   * A proposed change.
   *
   * @param kind the name under which it is counted. Stored fits hold it, so it does not follow the
   *     class's name.
   * @param cuts the new cuts, which the axis may not allow
   * @param segment the first segment that changes
   * @param logRatio the log probability of proposing the way back, minus that of the way there
   */
  record Change(String kind, Cuts cuts, int segment, double logRatio) {}

  /** Proposes a change, or returns null where this move has none to offer. */
  Change propose(Cuts cuts, Axis axis, Randomness random);
}
