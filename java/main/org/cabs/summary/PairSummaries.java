package org.cabs.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.cabs.draws.Trace;
import org.cabs.fit.Fit;
import org.cabs.guard.Require;
import org.cabs.partition.Cuts;
import org.cabs.summary.coherence.CoherenceSource;
import org.cabs.summary.coherence.CrossSpectra;
import org.cabs.summary.coherence.MatrixCoherence;
import org.cabs.summary.coherence.PairMeasure;
import org.cabs.summary.coherence.ParzenWindow;
import org.cabs.summary.coherence.PhaseSurface;
import org.cabs.summary.coherence.SubjectCoherence;
import org.cabs.summary.diagnostics.ResolutionCheck;
import org.cabs.summary.grid.Effort;
import org.cabs.summary.grid.EvaluationGrid;
import org.cabs.summary.grid.Extent;
import org.cabs.summary.grid.ResultSize;
import org.cabs.summary.grid.Target;
import org.cabs.summary.measures.CosineBasis;
import org.cabs.summary.measures.Measures;
import org.cabs.summary.measures.Summariser;
import org.cabs.summary.surface.Surface;
import org.cabs.summary.surface.SurfaceContrast;
import org.cabs.summary.surface.SurfaceGrid;
import org.cabs.summary.twostage.WelchWindows;

/**
 * Summarises two channels together. Tables have the columns of a {@link Summariser}, and a level of
 * NaN skips the intervals.
 */
public final class PairSummaries {
  /**
   * A curve has a regression for each of its dozens of terms, so it rests on only this many of the
   * draws. By judgement: each bound of a 95% interval still has a dozen beyond it.
   */
  private static final int CURVE_DRAWS = 500;

  private final Fit fit;
  private final Trace trace;
  private final double level;
  private final boolean ofSubjects;
  private final Effort effort;

  /** Takes a finished fit, and whether the subjects' own values are averaged. */
  public PairSummaries(Fit fit, double level, boolean ofSubjects, Effort effort) {
    this.fit = fit;
    this.effort = effort;
    trace = fit.trace();
    this.level = Require.level(level);
    this.ofSubjects = ofSubjects;
    Require.that(
        trace.channels().count() > 1,
        "Coherence, gain and phase are of two channels, but this fit has one.");
  }

  /** Returns a quantity by frequency, covariate value and then time. */
  public double[][] curves(
      PairMeasure.Kind kind,
      List<String> pair,
      double[] times,
      double[] covariates,
      Target target,
      double[] frequencies) {
    CosineBasis.check(trace, frequencies);
    EvaluationGrid grid = EvaluationGrid.of(trace, times, covariates, target);
    ResultSize.require(9.0 * grid.size() * frequencies.length);
    CoherenceSource source = source(pair.get(0), pair.get(1), effort.atMost(CURVE_DRAWS), grid);
    IntFunction<List<Surface>> surfaces = source.at(kind, frequencies, grid);
    double[][] table = new double[3][grid.size() * frequencies.length];
    for (int f = 0; f < frequencies.length; f++) {
      double[][] columns = summarise(surfaces.apply(f), grid, source.draws());
      for (int column = 0; column < table.length; column++) {
        System.arraycopy(columns[column], 0, table[column], f * grid.size(), grid.size());
      }
    }
    return table;
  }

  /** Returns a measure by covariate value and then time. */
  public double[][] onGrid(
      PairMeasure measure, double[] times, double[] covariates, Target target) {
    EvaluationGrid grid = EvaluationGrid.of(trace, times, covariates, target);
    CoherenceSource source = source(measure.first(), measure.second(), effort, grid);
    return summarise(source.over(measure.kind(), measure.band(), grid), grid, source.draws());
  }

  /** Returns the difference in a measure between two extents. */
  public double[][] contrast(PairMeasure measure, Extent a, Extent b) {
    return contrast(measure, a, b, UnaryOperator.identity());
  }

  /** Returns the difference in the logarithm of a gain. */
  public double[][] logContrast(PairMeasure gain, Extent a, Extent b) {
    return contrast(gain, a, b, Surface::logarithm);
  }

  private double[][] contrast(
      PairMeasure measure, Extent a, Extent b, UnaryOperator<Surface> transform) {
    EvaluationGrid[] sides = {EvaluationGrid.of(trace, a), EvaluationGrid.of(trace, b)};
    CoherenceSource source = source(measure.first(), measure.second(), effort, sides);
    boolean angular = measure.kind() == PairMeasure.Kind.PHASE;
    List<SurfaceContrast.Side> found = new ArrayList<>();
    for (EvaluationGrid grid : sides) {
      List<Surface> parts = source.over(measure.kind(), measure.band(), grid);
      found.add(
          angular
              ? new PhaseSurface(parts, source.draws()).over(grid)
              : SurfaceContrast.Side.of(transform.apply(parts.get(0)), grid, source.draws()));
    }
    return (angular
            ? PhaseSurface.difference(found.get(0), found.get(1))
            : found.get(0).minus(found.get(1)))
        .summarise(level);
  }

  /** Checks a measure's band, and returns what the fit lacks to resolve it. */
  public ResolutionCheck check(String name, PairMeasure measure) {
    Measures band = new Measures(trace, Map.of(name, measure.band()));
    double width = (measure.band().to() - measure.band().from()) / trace.samplingRate();
    int length = (int) Math.ceil(CrossSpectra.LENGTH_PER_REACH / (ParzenWindow.ENERGY * width));
    Cuts stretches = CrossSpectra.stretches(WelchWindows.of(trace).segments());
    boolean tooShort =
        usesSubjects() && length > CrossSpectra.lengths(stretches).min().orElseThrow();
    boolean tooCoarse = !usesSubjects() && band.basisNeeded(0) > trace.basisCount();
    return new ResolutionCheck(name, tooCoarse ? band.basisNeeded(0) : 0, tooShort ? length : 0, 0);
  }

  private double[][] summarise(List<Surface> parts, EvaluationGrid grid, int draws) {
    Surface surface = parts.size() == 1 ? parts.get(0) : new PhaseSurface(parts, draws);
    return SurfaceGrid.summarise(surface, grid, draws, level);
  }

  private boolean usesSubjects() {
    return fit.usesPeriodograms(ofSubjects);
  }

  private CoherenceSource source(
      String firstName, String secondName, Effort allowed, EvaluationGrid... asked) {
    int first = trace.channels().index(Require.given(firstName, "channels"));
    int second = trace.channels().index(Require.given(secondName, "channels"));
    Require.that(
        first != second, "`channels` names " + firstName + " twice. Name two different ones.");
    if (usesSubjects()) {
      return new SubjectCoherence(fit, allowed, first, second);
    }
    Require.that(
        fit.settings().priorOnly()
            || Arrays.stream(asked).allMatch(grid -> grid.row() == Target.POPULATION),
        "Only the population has a spectral matrix. For one subject's coherence, gain or phase, leave `average` at its default.");
    return new MatrixCoherence(trace, allowed.draws(trace), first, second);
  }
}
