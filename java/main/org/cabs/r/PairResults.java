package org.cabs.r;

import java.util.List;
import java.util.concurrent.Callable;
import org.cabs.fit.Fit;
import org.cabs.summary.Extent;
import org.cabs.summary.Formula;
import org.cabs.summary.PairMeasure;
import org.cabs.summary.PairQuestions;
import org.cabs.summary.Shortfall;
import org.cabs.summary.Target;

/** The summaries of two channels together, for R. Tables are as in {@link Results}. */
public final class PairResults {
  private final Fit fit;
  private final PairMeasure.Kind kind;
  private final String first;
  private final String second;
  private final boolean ofSubjects;

  /** Takes the ordinal of a {@link PairMeasure.Kind}, and two channels' names. */
  PairResults(Fit fit, int kind, String[] channels, boolean ofSubjects) {
    this.fit = fit;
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
            questions(level)
                .curves(kind, List.of(first, second), times, covariates, target, frequencies));
  }

  /** Returns the mean over a band, at every combination of times and covariate values. */
  public Callable<double[]> cells(
      double[] times, double[] covariates, Target target, double level, double[] band) {
    return () -> Results.flat(questions(level).cells(over(band), times, covariates, target));
  }

  /** Returns the difference in that mean between two parts of the plane. */
  public Callable<double[]> contrast(Extent a, Extent b, double level, double[] band) {
    return () -> Results.flat(questions(level).contrast(over(band), a, b));
  }

  /** Checks a named band, and returns the basis and the length of its {@link Shortfall}. */
  public double[] shortfall(String name, double[] band) {
    Shortfall shortfall = questions(Double.NaN).check(name, over(band));
    return new double[] {shortfall.basisCount(), shortfall.length()};
  }

  private PairQuestions questions(double level) {
    return new PairQuestions(fit, level, ofSubjects);
  }

  private PairMeasure over(double[] band) {
    return new PairMeasure(kind, new Formula.Band(band[0], band[1]), first, second);
  }
}
