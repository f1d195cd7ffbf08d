package org.cabs.summary;

import java.util.List;
import org.cabs.draws.Draw;
import org.cabs.draws.Trace;
import org.cabs.fit.Fit;
import org.cabs.guard.Require;
import org.cabs.summary.grid.Extent;
import org.cabs.summary.grid.Grid;
import org.cabs.summary.grid.PosteriorDraws;
import org.cabs.summary.grid.Target;
import org.cabs.summary.measures.CosineBasis;
import org.cabs.summary.measures.Summariser;
import org.cabs.summary.piecewise.BlockContrast;
import org.cabs.summary.piecewise.BlockGrid;
import org.cabs.summary.piecewise.BlockLogSpectra;
import org.cabs.summary.piecewise.BlockPeriodograms;
import org.cabs.summary.surface.EmpiricalBayesSpectra;
import org.cabs.summary.surface.InterpolatedMeasures;
import org.cabs.summary.surface.Surface;
import org.cabs.summary.surface.SurfaceContrast;
import org.cabs.summary.surface.SurfaceGrid;
import org.cabs.summary.surface.SurfaceLogSpectra;
import org.cabs.summary.twostage.OutlierExclusion;
import org.cabs.summary.twostage.SubjectMeasures;

/**
 * Lays out questions in the way that suits a fit's model: blocks, or a regression. A level of NaN
 * skips the intervals.
 */
public final class ChannelSummaries {
  private final Fit fit;
  private final Trace trace;

  /** Takes a finished fit, or one {@linkplain Fit#channel channel} of it. */
  public ChannelSummaries(Fit fit) {
    this.fit = fit;
    trace = fit.trace();
  }

  /** Returns means, lower bounds and upper bounds, by frequency, covariate value and then time. */
  public double[][] logSpectra(
      double[] times,
      double[] covariates,
      Target target,
      double level,
      double[] frequencies,
      boolean simultaneous) {
    CosineBasis.check(trace, frequencies);
    if (!trace.isRegression()) {
      return BlockLogSpectra.over(
          blocks(times, covariates, target, level), frequencies, simultaneous);
    }
    Grid places = Grid.of(trace, times, covariates, target);
    return SurfaceLogSpectra.over(
        trace, describing(places), places, frequencies, Require.level(level), simultaneous);
  }

  /** Lays out measures at every combination of some times and covariate values. */
  public Summariser cells(
      double[] times, double[] covariates, Target target, double level, boolean ofSubjects) {
    if (!trace.isRegression()) {
      BlockGrid cells = blocks(times, covariates, target, level);
      return fit.usesPeriodograms(ofSubjects)
          ? BlockPeriodograms.answering(cells, cells.spectra())
          : cells;
    }
    Grid places = Grid.of(trace, times, covariates, target);
    return new SurfaceGrid(source(ofSubjects, places), places, draws(), Require.level(level));
  }

  /** Lays out the difference in measures between two extents. */
  public Summariser contrast(Extent a, Extent b, double level, boolean ofSubjects) {
    if (!trace.isRegression()) {
      a.target().columns(trace.panel());
      b.target().columns(trace.panel());
      BlockContrast contrast = new BlockContrast(trace, a, b, level);
      return fit.usesPeriodograms(ofSubjects)
          ? BlockPeriodograms.answering(contrast, contrast.spectra())
          : contrast;
    }
    Grid first = Grid.of(trace, a);
    Grid second = Grid.of(trace, b);
    return new SurfaceContrast(
        source(ofSubjects, first, second), first, second, draws(), Require.level(level));
  }

  private Surface.Source source(boolean ofSubjects, Grid... places) {
    if (!fit.usesPeriodograms(ofSubjects)) {
      return new InterpolatedMeasures(trace, this::describing, places);
    }

    return new SubjectMeasures(
        trace,
        fit.settings().gradual(),
        OutlierExclusion.of(trace, fit.choices().oddSubjects()),
        places);
  }

  /** Blocks have no further covariates, so any value for one is refused. */
  private BlockGrid blocks(double[] times, double[] covariates, Target target, double level) {
    target.columns(trace.panel());
    return new BlockGrid(trace, times, covariates, target.row(), level);
  }

  private List<Draw> describing(Grid places) {
    List<Draw> all =
        PosteriorDraws.all(trace).stream().map(draw -> draw.adjusted(places.adjusters())).toList();
    return places.row() == Target.POPULATION || fit.settings().priorOnly()
        ? all
        : new EmpiricalBayesSpectra(trace).of(places.row(), all);
  }

  private int draws() {
    return PosteriorDraws.all(trace).size();
  }
}
