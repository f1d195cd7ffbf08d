package org.cabs.summary;

import java.util.List;
import org.cabs.draws.Draw;
import org.cabs.draws.Trace;
import org.cabs.fit.Fit;

/**
 * Lays out questions in the way that suits a fit's model: blocks, or a regression. A level of NaN
 * skips the intervals.
 */
public final class Questions {
  private final Fit fit;
  private final Trace trace;

  /** Takes a finished fit, or one {@linkplain Fit#channel channel} of it. */
  public Questions(Fit fit) {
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
    Cosines.check(trace, frequencies);
    if (!trace.isRegression()) {
      return LogSpectra.over(blocks(times, covariates, target, level), frequencies, simultaneous);
    }
    Places places = Places.of(trace, times, covariates, target);
    return SurfaceSpectra.over(
        trace, describing(places), places, frequencies, Checks.level(level), simultaneous);
  }

  /** Lays out measures at every combination of some times and covariate values. */
  public Question cells(
      double[] times, double[] covariates, Target target, double level, boolean ofSubjects) {
    if (!trace.isRegression()) {
      Cells cells = blocks(times, covariates, target, level);
      return usesPeriodograms(ofSubjects)
          ? BlockPeriodograms.answering(cells, cells.spectra())
          : cells;
    }
    Places places = Places.of(trace, times, covariates, target);
    return new SurfaceCells(source(ofSubjects, places), places, draws(), Checks.level(level));
  }

  /** Lays out the difference in measures between two extents. */
  public Question contrast(Extent a, Extent b, double level, boolean ofSubjects) {
    if (!trace.isRegression()) {
      a.target().columns(trace.panel());
      b.target().columns(trace.panel());
      Contrast contrast = new Contrast(trace, a, b, level);
      return usesPeriodograms(ofSubjects)
          ? BlockPeriodograms.answering(contrast, contrast.spectra())
          : contrast;
    }
    Places first = Places.of(trace, a);
    Places second = Places.of(trace, b);
    return new SurfaceContrast(
        source(ofSubjects, first, second), first, second, draws(), Checks.level(level));
  }

  /** Returns whether measures come from periodograms, and not from the draws' own spectra. */
  public boolean usesPeriodograms(boolean ofSubjects) {
    // The prior knows no subject, so its draws have only their own spectra to measure.
    return ofSubjects
        && !fit.settings().priorOnly()
        && (trace.isRegression() || fit.choices().fromPeriodograms());
  }

  private Surface.Source source(boolean ofSubjects, Places... places) {
    if (!usesPeriodograms(ofSubjects)) {
      return new SpectrumNodes(trace, this::describing, places);
    }

    return new SubjectMeasures(
        trace, fit.settings().gradual(), Screening.of(trace, fit.choices().oddSubjects()), places);
  }

  /** Blocks have no further covariates, so any value for one is refused. */
  private Cells blocks(double[] times, double[] covariates, Target target, double level) {
    target.columns(trace.panel());
    return new Cells(trace, times, covariates, target.row(), level);
  }

  private List<Draw> describing(Places places) {
    List<Draw> all =
        Draws.all(trace).stream().map(draw -> draw.adjusted(places.adjusters())).toList();
    return places.row() == Draws.TYPICAL || fit.settings().priorOnly()
        ? all
        : new OwnSpectra(trace).of(places.row(), all);
  }

  private int draws() {
    return Draws.all(trace).size();
  }
}
