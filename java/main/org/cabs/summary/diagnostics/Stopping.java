package org.cabs.summary.diagnostics;

import org.cabs.fit.Fit;
import org.cabs.fit.Schedule;

/**
 * Decides how long the chains of a default fit run. It looks only at the draws, so a seed gives the
 * same length on any number of cores, and after any interruption.
 */
public final class Stopping {
  /** A margin over the 400 of Vehtari and others (2021), since other estimators differ a little. */
  private static final double SIZE = 450;

  private static final double RHAT = 1.018;

  /** Chains that seem to need more than this get no more once they have {@link #USUAL}. */
  private static final int MOST = 5000;

  private static final int USUAL = 2000;

  /** The least factor by which the draws grow, so that the checks are few. */
  private static final double GROWTH = 1.4;

  private Stopping() {}

  /** Returns the iterations to add to a finished fit, which is 0 if it has enough. */
  public static int moreIterations(Fit fit) {
    Convergence convergence = new Convergence(fit.trace());
    // Both the size and one over R-hat's excess grow in proportion to the draws.
    double lack =
        Math.max(SIZE / convergence.leastSize(), (convergence.largestRhat() - 1) / (RHAT - 1));
    if (!(lack > 1)) {
      return 0;
    }
    Schedule schedule = fit.schedule();
    int sampled = schedule.iterations() - schedule.warmup();
    // Few draws give a poor forecast, so a step at most triples them.
    double wanted = schedule.warmup() + sampled * Math.min(3, Math.max(GROWTH, lack));
    int limit = schedule.warmup() + sampled * lack <= MOST ? MOST : USUAL;
    return (int) Math.max(0, Math.min(limit, wanted) - schedule.iterations());
  }
}
