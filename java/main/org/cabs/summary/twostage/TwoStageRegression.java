package org.cabs.summary.twostage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.data.Course;
import org.cabs.data.Unit;
import org.cabs.draws.Basis;
import org.cabs.draws.Draw;
import org.cabs.draws.Term;
import org.cabs.draws.Trace;
import org.cabs.effects.Priors;
import org.cabs.numeric.Interruption;
import org.cabs.numeric.LeastSquares;
import org.cabs.numeric.Randomness;
import org.cabs.numeric.Vectors;
import org.cabs.partition.Axis;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;
import org.cabs.summary.grid.EvaluationGrid;
import org.cabs.summary.grid.Target;
import org.cabs.summary.measures.Link;
import org.cabs.summary.segments.Segmentation;
import org.cabs.summary.surface.Surface;
import org.cabs.summary.twostage.FittedSurface.Fitted;

/**
 * The population's mean of the subjects' own measures, by the two-stage analysis of repeated
 * measures (Laird and Ware 1982; Rutter and Elashoff 1994). In each draw, each of the {@link
 * RepeatedMeasures} is regressed on the draw's time columns, and those coefficients, in the {@link
 * SecondStage}, on its covariate columns and those of all further covariates.
 *
 * <p>A measure can change where the mean log spectrum hardly does, as when each subject's peak has
 * its own place. So the columns always include a line. Without gradual change they include one more
 * step instead, at a random place, if the model allows it.
 */
public final class TwoStageRegression {
  /**
   * By judgement, the draws share so many {@linkplain MultipleImputation imputations}. More would
   * lower the intervals' Monte Carlo error, at a triangular solve for each subject with gaps.
   */
  private static final int IMPUTATIONS = 400;

  /** A curve has dozens of terms, each with imputations of its own, so it gets fewer. */
  private static final int TERM_IMPUTATIONS = 100;

  private final Trace trace;
  private final boolean gradual;

  /** Whether a gradual change in time gets one more degree than its draw has. */
  private final boolean curved;

  private final List<Draw> draws;
  private final WelchWindows windows;

  /** The rows that make the population. */
  private final int[] members;

  public TwoStageRegression(
      Trace trace,
      boolean gradual,
      boolean curved,
      List<Draw> draws,
      WelchWindows windows,
      int[] members) {
    this.trace = trace;
    this.gradual = gradual;
    this.curved = curved;
    this.draws = draws;
    this.windows = windows;
    this.members = members;
  }

  /**
   * Regresses one number, whose courses are on a link's scale.
   *
   * @param stream tells apart numbers that are used together, so that their gaps and a single
   *     subject's errors are drawn independently
   */
  public Surface surface(IntFunction<Course> ofRow, Link link, EvaluationGrid grid, int stream) {
    int row = grid.row();
    if (row != Target.POPULATION) {
      Course course = ofRow.apply(row);
      List<Fitted> fits =
          IntStream.range(0, draws.size())
              .mapToObj(d -> ofSubject(d, row, course, stream))
              .toList();
      return new FittedSurface(trace.panel(), fits, new double[0], link);
    }
    return new FittedSurface(trace.panel(), population(ofRow, stream), grid.adjusters(), link);
  }

  /** Returns the population's fit in each draw, which serves for any of its {@link #surface}s. */
  public List<Fitted> population(IntFunction<Course> ofRow, int stream) {
    RepeatedMeasures units =
        new RepeatedMeasures(trace.panel(), windows, members, ofRow, typicalGroups());
    WindowCoverage coverage = WindowCoverage.of(windows, units.ofSubjects());
    double[][] expected = units.impute(double[]::new);
    Fitted[] fits = new Fitted[draws.size()];
    impute(
        units,
        IMPUTATIONS,
        stream,
        (drawn, d) -> {
          TwoStageDesign stages = stages(d, units, coverage);
          double[][] responses = stages.responses(expected);
          fits[d] = stages.fit(responses, units.isWhole() ? responses : stages.responses(drawn));
        });
    return List.of(fits);
  }

  /**
   * Regresses the population's curves over frequency, with {@link FourierShrinkage}. Returns the
   * fits by draw.
   *
   * @param courses by number and row; so many numbers from a first one on are the curves' terms
   */
  public List<FittedSeries> series(List<Course[]> courses, int first, int terms) {
    Basis typical = typicalGroups();
    TwoStageDesign[] stages = new TwoStageDesign[draws.size()];
    Fitted[][] fits = new Fitted[draws.size()][terms];
    double[][][] variances = new double[draws.size()][terms][];
    double[][][] projections = new double[draws.size()][][];
    double[] residualVariances = new double[terms];
    for (int k = 0; k < terms; k++) {
      int term = k;
      Course[] ofTerm = courses.get(first + k);
      RepeatedMeasures units =
          new RepeatedMeasures(trace.panel(), windows, members, row -> ofTerm[row], typical);
      if (k == 0) {
        WindowCoverage coverage = WindowCoverage.of(windows, units.ofSubjects());
        Arrays.setAll(stages, d -> stages(d, units, coverage));
        Arrays.setAll(projections, d -> stages[d].projection(windows.count()));
      }
      double[][] expected = units.impute(double[]::new);
      residualVariances[k] =
          stages[0].residualVariance(Arrays.copyOf(expected, units.start(Unit.SUBJECTS + 1)));
      impute(
          units,
          TERM_IMPUTATIONS,
          first + k,
          (drawn, d) -> {
            double[][] responses = project(projections[d], expected);
            double[][] sampled = units.isWhole() ? responses : project(projections[d], drawn);
            fits[d][term] = stages[d].fit(responses, sampled);
            variances[d][term] = stages[d].variances(sampled);
          });
    }
    FourierShrinkage shrinkage = new FourierShrinkage(residualVariances);
    List<FittedSeries> smoothed = new ArrayList<>();
    for (int d = 0; d < fits.length; d++) {
      Interruption.check();
      smoothed.add(
          new FittedSeries(
              shrinkage.apply(
                  stages[d], List.of(fits[d]), variances[d], new Randomness(-1, first, d))));
      fits[d] = null;
    }
    return smoothed;
  }

  private static double[][] project(double[][] projection, double[][] courses) {
    double[][] responses = new double[projection.length][courses.length];
    for (int a = 0; a < responses.length; a++) {
      for (int unit = 0; unit < courses.length; unit++) {
        responses[a][unit] = Vectors.dot(projection[a], courses[unit]);
      }
    }
    return responses;
  }

  /** Returns covariate columns that stand for all draws': the typical groups, and a line. */
  private Basis typicalGroups() {
    Cuts groups = new Segmentation(trace, Direction.COVARIATE).typicalCuts();
    return new Basis(groups, groups.segments() < trace.panel().positions() ? 1 : 0);
  }

  /** Hands each draw one of so many imputations of the units' courses. */
  private void impute(
      RepeatedMeasures units, int count, int stream, ObjIntConsumer<double[][]> use) {
    for (int imputation = 0; imputation < Math.min(count, draws.size()); imputation++) {
      Interruption.check();
      // Antithetic pairs (Hammersley and Morton 1956) keep the mean of the imputations exact.
      Randomness random = new Randomness(1 + stream, Target.POPULATION, imputation / 2);
      double sign = imputation % 2 == 0 ? 1 : -1;
      double[][] drawn = units.impute(size -> MathArrays.scale(sign, random.normals(size)));
      for (int d = imputation; d < draws.size(); d += count) {
        use.accept(drawn, d);
      }
    }
  }

  /** Common random numbers: all summaries of a fit use the same, so they agree with each other. */
  private static Randomness randomness(int draw) {
    return new Randomness(0, Target.POPULATION, draw);
  }

  private TwoStageDesign stages(int index, RepeatedMeasures units, WindowCoverage coverage) {
    Interruption.check();
    Draw draw = draws.get(index);
    Randomness random = randomness(index);
    Basis time = coverage.addTo(timeColumns(draw, random));
    double[][] design =
        coverage.sharpen(design(time, IntStream.range(0, windows.count())), time, windows);
    LeastSquares first = new LeastSquares(design, coverage.weights());
    Basis covariate = augmented(draw.covariateBasis(), trace.covariate(), random);
    return new TwoStageDesign(time, covariate, first, new SecondStage(units, covariate, random));
  }

  private double[][] design(Basis time, IntStream used) {
    return used.mapToObj(w -> time.meanOver(windows.coreStart(w), windows.coreEnd(w)))
        .toArray(double[][]::new);
  }

  private Basis timeColumns(Draw draw, Randomness random) {
    Basis basis = draw.timeBasis();
    boolean raised = curved && draw.dependsOn(Term.TIME) && basis.degree() > 0;
    int degree = Math.min(Priors.MAX_TIME_DEGREE, basis.degree() + (raised ? 1 : 0));
    return augmented(new Basis(basis.cuts(), degree), trace.time(), random);
  }

  /** Adds the line, or the step, that every regression has: see the class comment. */
  private Basis augmented(Basis basis, Axis axis, Randomness random) {
    Cuts cuts = basis.cuts();
    int room = axis.positions() - cuts.segments();
    if (gradual || room == 0) {
      return new Basis(cuts, Math.min(Math.max(1, basis.degree()), room));
    }
    Cuts more = cuts.with(random.below(axis.positions()));
    return axis.allows(more) ? new Basis(more, 0) : basis;
  }

  /** One subject's uncertainty comes from how its own windows scatter about its curve. */
  private Fitted ofSubject(int index, int row, Course subject, int stream) {
    Interruption.check();
    Basis time = timeColumns(draws.get(index), randomness(index));
    int[] seen = IntStream.range(0, windows.count()).filter(w -> subject.shares()[w] > 0).toArray();
    double[] course = IntStream.of(seen).mapToDouble(w -> subject.values()[w][0]).toArray();
    LeastSquares first = new LeastSquares(design(time, IntStream.of(seen)));
    Randomness random = new Randomness(stream, row, index);
    double[] estimate = first.coefficients(course);
    double[] residuals = first.residuals(course, estimate);
    double freedom = Math.max(1, course.length / WelchWindows.OVERLAP_FACTOR - first.columns());
    double deviation =
        Math.sqrt(Vectors.dot(residuals, residuals) / (2 * random.gamma(freedom / 2)));
    double[] errors =
        first
            .colouring(0, seen.length)
            .apply(MathArrays.scale(deviation, random.normals(estimate.length)));
    Basis constant = new Basis(Cuts.of(trace.panel().positions()), 0);
    return new Fitted(
        time, constant, column(estimate), column(MathArrays.ebeAdd(estimate, errors)));
  }

  private static double[][] column(double[] values) {
    return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }
}
