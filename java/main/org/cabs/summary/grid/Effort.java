package org.cabs.summary.grid;

import java.util.List;
import org.cabs.draws.Draw;
import org.cabs.draws.Trace;
import org.cabs.guard.ResultCache;

/**
 * What a summary of a regression may reuse, and how many draws it may rest on.
 *
 * @param cache the results of earlier questions to the same fit
 * @param mostDraws the most draws, which are then evenly spread
 */
public record Effort(ResultCache cache, int mostDraws) {
  /** Returns that of a first question, with all draws. */
  public static Effort full() {
    return new Effort(new ResultCache(), Integer.MAX_VALUE);
  }

  /** Returns the same with at most so many draws. */
  public Effort atMost(int draws) {
    return new Effort(cache, Math.min(mostDraws, draws));
  }

  /** Returns the same for one channel, whose results are kept apart from the others'. */
  public Effort ofChannel(int channel) {
    return new Effort(cache.within(channel), mostDraws);
  }

  /** Returns the draws to use. */
  public List<Draw> draws(Trace trace) {
    return SystematicSample.of(PosteriorDraws.all(trace), mostDraws);
  }
}
