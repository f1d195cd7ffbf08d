package org.cabs.options;

import org.cabs.guard.SharedRange;

/** The options that decide which draws a run makes. Null leaves one to the engine. */
public record RunSpec(int chains, Integer iterations, Integer warmup, Integer thin, Long seed) {

  /** Checks each option alone, so that they can be set in any order. */
  public RunSpec {
    SharedRange.require(chains, "chains");
    SharedRange.require(iterations, "iter");
    SharedRange.require(warmup, "warmup");
    SharedRange.require(thin, "thin");
  }
}
