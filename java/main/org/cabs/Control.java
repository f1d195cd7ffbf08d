package org.cabs;

import org.cabs.options.ControlSpec;

/** How the sampler moves. It is an immutable value: each {@code with} method returns a new one. */
public final class Control {
  private final ControlSpec spec;

  private Control(double timeJump, double covariateJump, boolean extraMoves, boolean priorOnly) {
    spec = new ControlSpec(timeJump, covariateJump, extraMoves, priorOnly);
  }

  /** Returns the defaults, which are those of {@code cabs_control()} in R. */
  public static Control defaults() {
    return new Control(0.2, 0.2, true, false);
  }

  /** Sets the shares of cut relocations that may land anywhere. Each is 0.2 by default. */
  public Control withLongJump(double time, double covariate) {
    return new Control(time, covariate, spec.extraMoves(), spec.priorOnly());
  }

  /**
   * Sets whether moves beyond the paper's four are made, as they are by default. They leave the
   * posterior as it is, and real data seldom converge without them.
   */
  public Control withExtraMoves(boolean extraMoves) {
    return new Control(spec.timeLongJump(), spec.covariateLongJump(), extraMoves, spec.priorOnly());
  }

  /** Sets whether the likelihood is switched off, so that the draws come from the prior. */
  public Control withPriorOnly(boolean priorOnly) {
    return new Control(spec.timeLongJump(), spec.covariateLongJump(), spec.extraMoves(), priorOnly);
  }

  ControlSpec spec() {
    return spec;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Control control && spec.equals(control.spec);
  }

  @Override
  public int hashCode() {
    return spec.hashCode();
  }

  @Override
  public String toString() {
    return spec.toString();
  }
}
