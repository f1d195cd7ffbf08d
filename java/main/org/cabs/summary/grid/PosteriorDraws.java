package org.cabs.summary.grid;

import java.util.List;
import org.cabs.draws.Draw;
import org.cabs.draws.Population;
import org.cabs.draws.Trace;

/** Chooses the draws that a summary rests on. */
public final class PosteriorDraws {
  /**
   * By judgement, so many draws give the population's mean spectrum. It only serves as a baseline
   * for single subjects, whose noise is far larger than its Monte Carlo error.
   */
  private static final int POPULATION_DRAWS = 32;

  private PosteriorDraws() {}

  /** Returns every kept draw, chain after chain. */
  public static List<Draw> all(Trace trace) {
    return trace.chains().stream().flatMap(chain -> chain.draws().stream()).toList();
  }

  /** Returns a regression's mean spectra over the stretches of time with these edges. */
  public static Population population(Trace trace, int[] edges) {
    return new Population(trace.panel(), SystematicSample.of(all(trace), POPULATION_DRAWS), edges);
  }

  /** Returns the draws of blocks that can describe this panel row, or the population. */
  public static List<Draw> describing(Trace trace, int row) {
    if (row == Target.POPULATION || !trace.subjectEffects()) {
      return all(trace);
    }
    return all(trace).stream().filter(draw -> draw.subjectDeviations().length > 0).toList();
  }
}
