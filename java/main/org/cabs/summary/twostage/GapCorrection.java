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

/** What gaps mean for a recording's periodograms: which are used, and how they are corrected. */
public final class GapCorrection {
  /** A recording's departure in a segment counts half when it rests on so many cells. */
  private static final double HALF_WEIGHT_CELLS = 2;

  private final Trace trace;
  private final WelchWindows windows;
  private final Gaps gaps;

  /** By window, and by cell. */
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
   * Returns 1 for each window that is used, or else 0. A broken one needs half the tapered samples
   * of its segment's longest, or less in proportion if the recording's best window is broken too.
   */
  double[] seen(int row) {
    double[] whole = new double[windows.count()];
    double[] found = new double[windows.count()];
    boolean broken = gaps.seen(row, 0, trace.panel().length()) < trace.panel().length();
    for (int w = 0; broken && w < whole.length; w++) {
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
   * Returns by window the population's log spectrum plus the recording's departure in that segment.
   * Scattered gaps pull a periodogram towards its guess, so one guess for all would hide changes.
   */
  public double[][] guesses(int row) {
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
   * The bias of a measure falls as one over the samples that it rests on. So the anchor of a
   * segment with gaps has removed less of the windows' bias than a whole one's would, by this
   * factor.
   */
  double wholeOverSeen(int row, int segment) {
    Cuts segments = windows.segments();
    double length = windows.effectiveLength();
    double seen =
        Math.max(2, gaps.seen(row, segments.start(segment), segments.end(segment)) / length);
    double whole = Math.max(2, segments.length(segment) / length);
    return (1 - 1 / whole) / (1 - 1 / seen);
  }
}
