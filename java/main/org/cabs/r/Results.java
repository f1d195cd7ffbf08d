package org.cabs.r;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.cabs.draws.MoveCount;
import org.cabs.draws.Regression;
import org.cabs.draws.Term;
import org.cabs.draws.Trace;
import org.cabs.fit.Fit;
import org.cabs.numeric.Interruption;
import org.cabs.partition.Direction;
import org.cabs.summary.ChannelSummaries;
import org.cabs.summary.diagnostics.Convergence;
import org.cabs.summary.diagnostics.Diagnosis;
import org.cabs.summary.diagnostics.Dialect;
import org.cabs.summary.diagnostics.MonitoredQuantities;
import org.cabs.summary.diagnostics.ParsevalCheck;
import org.cabs.summary.diagnostics.ResolutionCheck;
import org.cabs.summary.diagnostics.Rhat;
import org.cabs.summary.diagnostics.SampleSizeCheck;
import org.cabs.summary.grid.AxisScale;
import org.cabs.summary.grid.Effort;
import org.cabs.summary.grid.Extent;
import org.cabs.summary.grid.SubjectLookup;
import org.cabs.summary.grid.Target;
import org.cabs.summary.measures.CosineBasis;
import org.cabs.summary.measures.Measures;
import org.cabs.summary.measures.SpectralFunctional;
import org.cabs.summary.periodogram.PooledPeriodogram;
import org.cabs.summary.segments.InclusionProbabilities;
import org.cabs.summary.segments.Segmentation;

/**
 * A fit's summaries for R. A table is one array, column after column. An axis is 0 for time and 1
 * for the covariate. A recording is its zero-based place in the input, or -1 for the population.
 * Work that can take long comes as a callable, for a {@link Task}.
 */
public final class Results {
  private final Fit fit;
  private final Trace trace;
  private final Effort effort;

  /** Wraps a finished fit. Later questions reuse what earlier ones have computed. */
  public Results(Fit fit) {
    this(fit, Effort.full());
  }

  private Results(Fit fit, Effort effort) {
    this.fit = fit;
    this.effort = effort;
    trace = fit.trace();
  }

  static double[] flat(double[]... columns) {
    double[] flat = new double[Arrays.stream(columns).mapToInt(column -> column.length).sum()];
    int end = 0;
    for (double[] column : columns) {
      System.arraycopy(column, 0, flat, end, column.length);
      end += column.length;
    }
    return flat;
  }

  /** Returns the results of one of several channels. */
  public Results channel(String name) {
    int channel = trace.channels().index(name);
    return new Results(fit.channel(channel), effort.ofChannel(channel));
  }

  /** Returns results whose regressions rest on at most so many draws. */
  public Results withMostDraws(int draws) {
    return new Results(fit, effort.atMost(draws));
  }

  /** Returns those of two channels together: see {@link PairResults}. */
  public PairResults pair(int kind, String[] channels, boolean ofSubjects) {
    return new PairResults(fit, kind, channels, ofSubjects, effort);
  }

  /** Returns the default times or covariate values. */
  public double[] defaultValues(int axis) {
    return AxisScale.of(trace, Direction.values()[axis]).defaults();
  }

  /** Returns the default frequencies. */
  public double[] defaultFrequencies() {
    return CosineBasis.defaults(trace);
  }

  /** Returns the frequencies that a user's function sees. */
  public double[] functionFrequencies() {
    return Measures.functionFrequencies(trace);
  }

  /** Returns the log spectra at every combination of times, covariate values and frequencies. */
  public Callable<double[]> logSpectra(
      double[] times,
      double[] covariates,
      Target target,
      double level,
      double[] frequencies,
      boolean simultaneous) {
    return () ->
        flat(
            new ChannelSummaries(fit, effort)
                .logSpectra(times, covariates, target, level, frequencies, simultaneous));
  }

  /** Lays out measures at every combination of times and covariate values. */
  public Callable<Inquiry> onGrid(
      double[] times, double[] covariates, Target target, double level, boolean ofSubjects) {
    return () ->
        new Inquiry(
            new ChannelSummaries(fit, effort).onGrid(times, covariates, target, level, ofSubjects));
  }

  /** Makes a part of the plane from no value, one value or a range on each axis. */
  public Extent extent(double[] time, double[] covariate, Target target, boolean bySubject) {
    return new Extent(time, covariate, target, bySubject);
  }

  /** Takes a recording, and a value for each further covariate, or NaN for the subjects' mean. */
  public Target target(int recording, double[] values) {
    Map<String, Double> at = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        at.put(trace.panel().design().adjusters().get(i).name(), values[i]);
      }
    }
    return new Target(row(recording), at);
  }

  /** Returns, for each sample of an extent's time, how many of its subjects are seen. */
  public double[] subjectsSeen(Extent extent) {
    return IntStream.of(SubjectLookup.seen(trace, extent)).asDoubleStream().toArray();
  }

  /** Lays out the difference between two parts of the plane. */
  public Callable<Inquiry> contrast(Extent a, Extent b, double level, boolean ofSubjects) {
    return () -> new Inquiry(new ChannelSummaries(fit, effort).contrast(a, b, level, ofSubjects));
  }

  /** Checks measures with four edges each: of a band, and of a second to divide by or NaN. */
  public Measures measures(String[] names, double[] edges) {
    Map<String, SpectralFunctional> functionals = new LinkedHashMap<>();
    for (int i = 0; i < names.length; i++) {
      SpectralFunctional.Band band = new SpectralFunctional.Band(edges[4 * i], edges[4 * i + 1]);
      functionals.put(
          names[i],
          Double.isNaN(edges[4 * i + 2])
              ? band
              : new SpectralFunctional.Ratio(
                  band, new SpectralFunctional.Band(edges[4 * i + 2], edges[4 * i + 3])));
    }
    return new Measures(trace, functionals);
  }

  /** Returns the warnings of the measures' {@link ResolutionCheck}. */
  public Callable<String[]> resolutionWarnings(Measures measures, boolean ofSubjects) {
    return () ->
        ResolutionCheck.warnings(ResolutionCheck.of(fit, measures, ofSubjects), trace, Dialect.R)
            .toArray(String[]::new);
  }

  /** Returns the columns probability and prior: of time, each covariate, and each interaction. */
  public double[] termProbabilities() {
    List<InclusionProbabilities.Row> rows = InclusionProbabilities.of(fit);
    return flat(
        rows.stream().mapToDouble(InclusionProbabilities.Row::probability).toArray(),
        rows.stream().mapToDouble(InclusionProbabilities.Row::prior).toArray());
  }

  /** Returns the probability that an axis matters and has polynomials beside any steps. */
  public double gradualProbability(int axis) {
    return InclusionProbabilities.gradualProbability(trace, Term.values()[axis]);
  }

  /** Returns the probabilities of 1, 2 and more segments. */
  public double[] countProbabilities(int axis) {
    return segmentation(axis).countProbabilities();
  }

  /** Returns the columns location and probability. */
  public double[] cutProbabilities(int axis) {
    Segmentation segmentation = segmentation(axis);
    return flat(segmentation.locations(), segmentation.cutProbabilities());
  }

  /** Returns the columns mean, lower and upper; 0 segments stands for the most probable count. */
  public double[] changePoints(int axis, int segments, double level) {
    Segmentation segmentation = segmentation(axis);
    int count = segments == 0 ? segmentation.mostProbableCount() : segments;
    return flat(segmentation.changePoints(count, level));
  }

  /** Returns the columns from, to and subjects of one representative division. */
  public double[] typicalSegments(int axis) {
    return flat(segmentation(axis).typicalSegments());
  }

  /** Returns the columns frequency and log density. */
  public Callable<double[]> periodogram(Extent extent) {
    return () -> flat(PooledPeriodogram.of(trace, extent));
  }

  /** Returns a subject's detrended series. */
  public double[] series(int subject) {
    return SubjectLookup.series(trace.panel(), row(subject));
  }

  /** Returns the default times or covariate values of the convergence checks. */
  public double[] monitoredValues(int axis) {
    return MonitoredQuantities.defaultValues(trace, Direction.values()[axis]);
  }

  /** Returns the default frequencies of the convergence checks. */
  public double[] monitoredFrequencies() {
    return MonitoredQuantities.defaultFrequencies(trace);
  }

  /** Returns the names of the variance components that are monitored. */
  public String[] monitoredDeviations() {
    return trace.isRegression() ? Regression.DEVIATIONS.toArray(String[]::new) : new String[0];
  }

  /** Returns one column per quantity of {@link MonitoredQuantities}, chain after chain. */
  public Callable<double[]> monitor(double[] times, double[] covariates, double[] frequencies) {
    return () ->
        flat(
            MonitoredQuantities.of(trace, times, covariates, frequencies)
                .values()
                .toArray(double[][]::new));
  }

  /** Returns the R-hat of each quantity in an array of iteration by chain by quantity. */
  public static Callable<double[]> rhats(double[] draws, int iterations, int chains) {
    return () -> {
      Rhat rhat = new Rhat(chains, iterations);
      int size = iterations * chains;
      double[] rhats = new double[draws.length / size];
      for (int i = 0; i < rhats.length; i++) {
        Interruption.check();
        rhats[i] = rhat.of(Arrays.copyOfRange(draws, i * size, (i + 1) * size));
      }
      return rhats;
    };
  }

  /** Checks the fit, given R's list of the subjects with outliers. */
  public Callable<DiagnosisResults> diagnosis(String outlierNames) {
    return () -> new DiagnosisResults(new Diagnosis(fit, Dialect.R, outlierNames));
  }

  /** Returns the share of each channel's variance that its fitted spectra hold. */
  public Callable<double[]> varianceShares() {
    return () -> ParsevalCheck.shares(trace).toArray();
  }

  /** Returns whether there are too few subjects to trust a covariate effect. */
  public boolean tooFewSubjects() {
    return SampleSizeCheck.tooFewSubjects(trace);
  }

  /** Returns the names of the moves. */
  public String[] moveNames() {
    return Convergence.moves(trace).stream().map(MoveCount::move).toArray(String[]::new);
  }

  /** Returns the columns proposed and accepted. */
  public double[] moveCounts() {
    List<MoveCount> moves = Convergence.moves(trace);
    return flat(
        moves.stream().mapToDouble(MoveCount::proposed).toArray(),
        moves.stream().mapToDouble(MoveCount::accepted).toArray());
  }

  private Segmentation segmentation(int axis) {
    return new Segmentation(trace, Direction.values()[axis]);
  }

  private int row(int subject) {
    int[] inputIndex = trace.panel().inputIndex();
    return IntStream.range(0, inputIndex.length)
        .filter(row -> inputIndex[row] == subject)
        .findFirst()
        .orElse(Target.POPULATION);
  }
}
