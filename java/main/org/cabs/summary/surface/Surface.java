package org.cabs.summary.surface;

import org.cabs.summary.grid.AxisPoint;
import org.cabs.summary.grid.EvaluationGrid;
import org.cabs.summary.grid.TimeGrid;
import org.cabs.summary.measures.Link;
import org.cabs.summary.measures.Spectra;

/**
 * One quantity as a function of time and covariate, in every draw of a regression: a response
 * surface.
 */
public interface Surface {
  /** Writes a draw's values at some times, on the scale of the {@link #link}. */
  void along(int draw, AxisPoint covariate, TimeGrid times, double[] values);

  /** Returns the posterior means at some times, on the scale of the {@link #link}. */
  default double[] means(int draws, AxisPoint covariate, TimeGrid times) {
    return times.means(draws, (draw, values) -> along(draw, covariate, times, values));
  }

  default Link link() {
    return Link.IDENTITY;
  }

  /** Turns the measures of some spectra into surfaces. */
  interface Source {
    Spectra spectra();

    /** Returns the surface for one of the {@link EvaluationGrid} that this source was made for. */
    Surface surface(double[] measures, Link link, int which);
  }
}
