package org.cabs.summary.surface;

import java.util.Arrays;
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

  /**
   * Returns a draw's mean over some rising times, on the quantity's own scale. It averages offsets
   * from the first value, so that a flat curve gives just that value.
   */
  default double meanAlong(int draw, AxisPoint covariate, TimeGrid times) {
    double[] values = new double[times.size()];
    along(draw, covariate, times, values);
    Link link = link();
    double first = link.inverse(values[0]);
    double sum = 0;
    for (double value : values) {
      sum += link.inverse(value) - first;
    }
    return first + sum / values.length;
  }

  /** Returns the surface of a positive quantity's logarithm. */
  default Surface logarithm() {
    return (draw, covariate, times, values) -> {
      along(draw, covariate, times, values);
      Arrays.setAll(values, t -> Math.log(link().inverse(values[t])));
    };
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
