package org.cabs.options;

import org.cabs.guard.Require;

/** The sampler's options, within their limits. The public {@code Control} explains them. */
public record ControlSpec(
    double timeLongJump, double covariateLongJump, boolean extraMoves, boolean priorOnly) {

  /** Checks the shares. */
  public ControlSpec {
    Require.between(timeLongJump, 0, 1, "long_jump");
    Require.between(covariateLongJump, 0, 1, "long_jump");
  }
}
