package org.cabs.summary.twostage;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.cabs.data.Course;
import org.cabs.data.Gaps;
import org.cabs.draws.Population;
import org.cabs.draws.Trace;
import org.cabs.numeric.Vectors;
import org.cabs.partition.Cuts;
import org.cabs.summary.grid.PosteriorDraws;
import org.cabs.summary.periodogram.TaperedPeriodogram;

/**
 * Corrects a recording's periodograms for its gaps: which windows are used, what prewhitens them,
 * and how their bias is extrapolated.
 */
public final class GapCorrection {
  /**
   * A recording's departure from the population in a segment is shrunk towards its overall one by
   * n/(n + this), for n cells seen there. The value is by judgement: a smaller one follows the
   * noise of a few cells, and a larger one hides changes.
   */
  private static final double HALF_WEIGHT_CELLS = 2;

  private final Trace trace;
  private final WelchWindows windows;
  private final Gaps gaps;

  /** The population's mean spectra, by window and by cell. */
  private final Population population;

  private final Population inCells;

  public GapCorrection(Trace trace, WelchWindows windows, Gaps gaps, Population population) {
    this.trace = trace;
    this.windows = windows;
    this.gaps = gaps;
    this.population = population;
    inCells = PosteriorDraws.population(trace, trace.cells().edges());
  }

  /**
   * Returns 1 for each window that is used, or else 0. A window with gaps needs half the tapered
   * samples of its segment's longest. If all the recording's windows have gaps, half the share of
   * its best one will do.
   */
  double[] seen(int row) {
    double[] whole = new double[windows.count()];
    double[] found = new double[windows.count()];
    boolean hasGaps = gaps.seen(row, 0, trace.panel().length()) < trace.panel().length();
    for (int w = 0; hasGaps && w < whole.length; w++) {
      int start = windows.start(w);
      int end = windows.end(w);
      for (int t = start; t < end; t++) {
        double weight =
            TaperedPeriodogram.taper(
                t - start, end - start, windows.centre(w) - start, end - windows.centre(w));
        whole[w] += weight * weight;
        found[w] += gaps.has(row, t) ? 0 : weight * weight;
      }
    }
    double[] shares = new double[whole.length];
    for (int w = 0; w < shares.length; w++) {
      int first = windows.first(windows.segment(w));
      shares[w] =
          found[w] == whole[w]
              ? 1
              : found[w]
                  / StatUtils.max(whole, first, windows.first(windows.segment(w) + 1) - first);
    }
    double best = StatUtils.max(shares);
    return Arrays.stream(shares).map(share -> 2 * share >= best ? 1 : 0).toArray();
  }

  /**
   * Returns the log spectrum that prewhitens each window: the population's, plus the recording's
   * departure in that segment. Scattered gaps pull a periodogram towards this spectrum, so one for
   * the whole recording would hide changes.
   */
  public double[][] prewhiteningSpectra(int row) {
    int[] edges = trace.cells().edges();
    double[][] fitted = inCells.at(row);
    double[][] values = trace.cells().values()[row];
    double[] shares = gaps.shares(row, edges);
    double[] overall = Population.departure(new Course(values, shares), fitted);
    double[][] spectra = population.at(row);
    for (int j = 0; j < windows.segments().segments(); j++) {
      double[] inside = new double[shares.length];
      for (int c = 0; c < inside.length; c++) {
        inside[c] =
            windows.segments().segmentOf((edges[c] + edges[c + 1]) / 2) == j ? shares[c] : 0;
      }
      double[] own = Population.departure(new Course(values, inside), fitted);
      double weight = StatUtils.sum(inside) / (StatUtils.sum(inside) + HALF_WEIGHT_CELLS);
      for (int window = windows.first(j); window < windows.first(j + 1); window++) {
        Vectors.addScaled(spectra[window], weight, own, own.length);
        Vectors.addScaled(spectra[window], 1 - weight, overall, own.length);
      }
    }
    return spectra;
  }

  /**
   * Returns the factor that extends a segment's bias correction to what it would be without gaps. A
   * measure's bias falls as one over the samples. So a periodogram as long as n windows removes 1 −
   * 1/n of a window's bias, and gaps make n smaller.
   */
  double biasExtrapolation(int row, int segment) {
    Cuts segments = windows.segments();
    double length = windows.effectiveLength();
    double seen =
        Math.max(2, gaps.seen(row, segments.start(segment), segments.end(segment)) / length);
    double whole = Math.max(2, segments.length(segment) / length);
    return (1 - 1 / whole) / (1 - 1 / seen);
  }
}
