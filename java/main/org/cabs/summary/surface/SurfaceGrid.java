package org.cabs.summary.surface;

import java.util.Arrays;
import org.cabs.summary.grid.AxisPoint;
import org.cabs.summary.grid.Grid;
import org.cabs.summary.grid.TimeGrid;
import org.cabs.summary.measures.Link;
import org.cabs.summary.measures.Spectra;
import org.cabs.summary.measures.Summariser;
import org.cabs.summary.quantiles.CentralInterval;

/** Summarises a regression's measure at each of some places. */
public record SurfaceGrid(Surface.Source source, Grid places, int draws, double level)
    implements Summariser {

  @Override
  public Spectra spectra() {
    return source.spectra();
  }

  @Override
  public int rows() {
    return places.size();
  }

  @Override
  public double[][] summarise(double[] values, Link scale) {
    return summarise(source.surface(values, scale, 0), places, draws, level);
  }

  /** Returns the means, the lower bounds and the upper bounds. */
  public static double[][] summarise(Surface surface, Grid places, int draws, double level) {
    double[][] columns = new double[3][places.size()];
    Arrays.fill(columns[1], Double.NaN);
    Arrays.fill(columns[2], Double.NaN);
    columns[0] = estimates(surface, places, draws);
    if (Double.isNaN(level)) {
      return columns;
    }
    CentralInterval interval = new CentralInterval(draws, level);
    int count = places.times().size();
    double[][] table = new double[Math.min(count, TimeGrid.BATCH)][draws];
    for (int from = 0; from < count; from += TimeGrid.BATCH) {
      TimeGrid times = places.times().batch(from);
      for (int c = 0; c < places.covariates().size(); c++) {
        AxisPoint covariate = places.covariates().get(c);
        times.tabulate((draw, curve) -> surface.along(draw, covariate, times, curve), table);
        for (int t = 0; t < times.size(); t++) {
          double[] bounds = interval.of(table[t]);
          columns[1][c * count + from + t] = surface.scale().measure(bounds[0]);
          columns[2][c * count + from + t] = surface.scale().measure(bounds[1]);
        }
      }
    }
    return columns;
  }

  /**
   * Returns the posterior means, taken on the surface's scale. On its own scale a geometric mean
   * has none, since its logarithm has the tails of Student's t.
   */
  static double[] estimates(Surface surface, Grid places, int draws) {
    return places.covariates().stream()
        .map(spot -> surface.means(draws, spot, places.times()))
        .flatMapToDouble(Arrays::stream)
        .map(surface.scale()::measure)
        .toArray();
  }
}
