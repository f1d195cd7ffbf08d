package org.cabs.summary;

import java.util.List;
import org.cabs.draws.Draw;
import org.cabs.draws.Trace;
import org.cabs.fit.Fit;
import org.cabs.guard.Require;
import org.cabs.summary.grid.Effort;
import org.cabs.summary.grid.EvaluationGrid;
import org.cabs.summary.grid.Extent;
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
 * Summarises one channel by the method that suits the fit's model: blocks, or a regression. A level
 * of NaN skips the intervals.
 */
public final class ChannelSummaries {
  private final Fit fit;
  private final Trace trace;
  private final Effort effort;

  /** Takes a finished fit, or one {@linkplain Fit#channel channel} of it. */
  public ChannelSummaries(Fit fit, Effort effort) {
    this.fit = fit;
    this.effort = effort;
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
    EvaluationGrid grid = EvaluationGrid.of(trace, times, covariates, target);
    return SurfaceLogSpectra.over(
        trace, describing(grid), grid, frequencies, Require.level(level), simultaneous);
  }

  /** Lays out measures at every combination of some times and covariate values. */
  public Summariser onGrid(
      double[] times, double[] covariates, Target target, double level, boolean ofSubjects) {
    if (!trace.isRegression()) {
      BlockGrid blocks = blocks(times, covariates, target, level);
      return fit.usesPeriodograms(ofSubjects)
          ? BlockPeriodograms.replacingSpectra(blocks, blocks.spectra())
          : blocks;
    }
    EvaluationGrid grid = EvaluationGrid.of(trace, times, covariates, target);
    return new SurfaceGrid(source(ofSubjects, grid), grid, draws(), Require.level(level));
  }

  /** Lays out the difference in measures between two extents. */
  public Summariser contrast(Extent a, Extent b, double level, boolean ofSubjects) {
    if (!trace.isRegression()) {
      // Blocks have no further covariates, so these calls refuse any value for one.
      a.target().columns(trace.panel());
      b.target().columns(trace.panel());
      BlockContrast contrast = new BlockContrast(trace, a, b, level);
      return fit.usesPeriodograms(ofSubjects)
          ? BlockPeriodograms.replacingSpectra(contrast, contrast.spectra())
          : contrast;
    }
    EvaluationGrid first = EvaluationGrid.of(trace, a);
    EvaluationGrid second = EvaluationGrid.of(trace, b);
    return new SurfaceContrast(
        source(ofSubjects, first, second), first, second, draws(), Require.level(level));
  }

  private Surface.Source source(boolean ofSubjects, EvaluationGrid... grids) {
    if (!fit.usesPeriodograms(ofSubjects)) {
      return new InterpolatedMeasures(trace, this::describing, grids);
    }

    return new SubjectMeasures(
        trace, fit.settings().gradual(), OutlierExclusion.of(fit, effort.cache()), effort, grids);
  }

  /** Blocks have no further covariates, so any value for one is refused. */
  private BlockGrid blocks(double[] times, double[] covariates, Target target, double level) {
    target.columns(trace.panel());
    return new BlockGrid(trace, times, covariates, target.row(), level);
  }

  private List<Draw> describing(EvaluationGrid grid) {
    List<Draw> all =
        effort.draws(trace).stream().map(draw -> draw.adjusted(grid.adjusters())).toList();
    return grid.row() == Target.POPULATION || fit.settings().priorOnly()
        ? all
        : new EmpiricalBayesSpectra(trace).of(grid.row(), all);
  }

  private int draws() {
    return effort.draws(trace).size();
  }
}
