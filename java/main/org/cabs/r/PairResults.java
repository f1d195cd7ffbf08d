package org.cabs.r;

import java.util.List;
import java.util.concurrent.Callable;
import org.cabs.fit.Fit;
import org.cabs.summary.PairSummaries;
import org.cabs.summary.coherence.PairMeasure;
import org.cabs.summary.diagnostics.Dialect;
import org.cabs.summary.diagnostics.ResolutionCheck;
import org.cabs.summary.grid.Effort;
import org.cabs.summary.grid.Extent;
import org.cabs.summary.grid.Target;
import org.cabs.summary.measures.SpectralFunctional;

/** The summaries of two channels together, for R. Tables are as in {@link Results}. */
public final class PairResults {
  private final Fit fit;
  private final PairMeasure.Kind kind;
  private final String first;
  private final String second;
  private final boolean ofSubjects;
  private final Effort effort;

  /** Takes the ordinal of a {@link PairMeasure.Kind}, and two channels' names. */
  PairResults(Fit fit, int kind, String[] channels, boolean ofSubjects, Effort effort) {
    this.fit = fit;
    this.effort = effort;
    this.kind = PairMeasure.Kind.values()[kind];
    first = channels[0];
    second = channels[1];
    this.ofSubjects = ofSubjects;
  }

  /** Returns the values at every combination of times, covariate values and frequencies. */
  public Callable<double[]> curves(
      double[] times, double[] covariates, Target target, double level, double[] frequencies) {
    return () ->
        Results.flat(
            summaries(level)
                .curves(kind, List.of(first, second), times, covariates, target, frequencies));
  }

  /** Returns the mean over a band, at every combination of times and covariate values. */
  public Callable<double[]> onGrid(
      double[] times, double[] covariates, Target target, double level, double[] band) {
    return () -> Results.flat(summaries(level).onGrid(over(band), times, covariates, target));
  }

  /** Returns the difference in that mean between two parts of the plane. */
  public Callable<double[]> contrast(Extent a, Extent b, double level, double[] band) {
    return () -> Results.flat(summaries(level).contrast(over(band), a, b));
  }

  /** Returns the difference in the logarithm of a gain's mean. */
  public Callable<double[]> logContrast(Extent a, Extent b, double level, double[] band) {
    return () -> Results.flat(summaries(level).logContrast(over(band), a, b));
  }

  /** Checks a named band, and returns the warnings of its {@link ResolutionCheck}. */
  public String[] resolutionWarnings(String name, double[] band) {
    ResolutionCheck check = summaries(Double.NaN).check(name, over(band));
    return ResolutionCheck.warnings(List.of(check), fit.trace(), Dialect.R).toArray(String[]::new);
  }

  private PairSummaries summaries(double level) {
    return new PairSummaries(fit, level, ofSubjects, effort);
  }

  private PairMeasure over(double[] band) {
    return new PairMeasure(kind, new SpectralFunctional.Band(band[0], band[1]), first, second);
  }
}
