package org.cabs.options;

import org.cabs.guard.Require;

/** The options that decide which draws a run makes. Null leaves one to the engine. */
public record RunSpec(int chains, Integer iterations, Integer warmup, Integer thin, Long seed) {
  public static final int MAX_ITERATIONS = 1_000_000_000;
  static final int MAX_CHAINS = 1000;

  /** Checks each option alone, so that they can be set in any order. */
  public RunSpec {
    Require.between(chains, 1, MAX_CHAINS, "chains");
    Require.between(iterations, 1, MAX_ITERATIONS, "iter");
    Require.between(warmup, 0, MAX_ITERATIONS, "warmup");
    Require.between(thin, 1, MAX_ITERATIONS, "thin");
  }
}
