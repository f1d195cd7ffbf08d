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
import org.cabs.summary.grid.Grid;
import org.cabs.summary.grid.Target;
import org.cabs.summary.measures.Link;
import org.cabs.summary.segments.Segmentation;
import org.cabs.summary.surface.Surface;
import org.cabs.summary.twostage.FittedSurface.Fitted;

/**
 * The population's mean of the subjects' own measures, by the two-stage analysis of repeated
 * measures (Laird and Ware 1982). In each draw, each of the {@link RepeatedMeasures} is regressed
 * on the draw's time columns, and those coefficients, in the {@link SecondStage}, on its covariate
 * columns and those of all further covariates.
 *
 * <p>A measure can change where the mean log spectrum hardly does, as when each subject's peak has
 * its own place. So the columns always include a line. Without gradual change they include one more
 * step instead, at a random place, if the model allows it.
 */
public final class TwoStageRegression {
  /**
   * The draws share so many draws of the {@link MultipleImputation}, and fewer for each term of a
   * curve.
   */
  private static final int COMPLETIONS = 400;

  private static final int TERM_COMPLETIONS = 100;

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
   * Regresses one number, whose courses are on a scale.
   *
   * @param stream tells apart numbers that are used together, so that their gaps and a single
   *     subject's errors are drawn independently
   */
  public Surface surface(IntFunction<Course> ofRow, Link scale, Grid places, int stream) {
    int row = places.row();
    if (row != Target.POPULATION) {
      Course course = ofRow.apply(row);
      List<Fitted> fits =
          IntStream.range(0, draws.size()).mapToObj(d -> own(d, row, course, stream)).toList();
      return new FittedSurface(trace.panel(), fits, new double[0], scale);
    }
    return new FittedSurface(trace.panel(), population(ofRow, stream), places.adjusters(), scale);
  }

  /** Returns the population's fit in each draw, which serves for any of its {@link #surface}s. */
  public List<Fitted> population(IntFunction<Course> ofRow, int stream) {
    RepeatedMeasures units =
        new RepeatedMeasures(trace.panel(), windows, members, ofRow, typicalGroups());
    WindowCoverage counts = WindowCoverage.of(windows, units.ofSubjects());
    double[][] expected = units.complete(double[]::new);
    Fitted[] fits = new Fitted[draws.size()];
    complete(
        units,
        COMPLETIONS,
        stream,
        (drawn, d) -> {
          TwoStageDesign stages = stages(d, units, counts);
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
    double[] scatters = new double[terms];
    for (int k = 0; k < terms; k++) {
      int term = k;
      Course[] own = courses.get(first + k);
      RepeatedMeasures units =
          new RepeatedMeasures(trace.panel(), windows, members, row -> own[row], typical);
      if (k == 0) {
        WindowCoverage counts = WindowCoverage.of(windows, units.ofSubjects());
        Arrays.setAll(stages, d -> stages(d, units, counts));
        Arrays.setAll(projections, d -> stages[d].projection(windows.count()));
      }
      double[][] expected = units.complete(double[]::new);
      scatters[k] = stages[0].scatter(Arrays.copyOf(expected, units.start(Unit.SUBJECTS + 1)));
      complete(
          units,
          TERM_COMPLETIONS,
          first + k,
          (drawn, d) -> {
            double[][] responses = project(projections[d], expected);
            double[][] sampled = units.isWhole() ? responses : project(projections[d], drawn);
            fits[d][term] = stages[d].fit(responses, sampled);
            variances[d][term] = stages[d].variances(sampled);
          });
    }
    FourierShrinkage shrinkage = new FourierShrinkage(scatters);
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

  private Basis typicalGroups() {
    Cuts groups = new Segmentation(trace, Direction.COVARIATE).typicalCuts();
    return new Basis(groups, groups.segments() < trace.panel().positions() ? 1 : 0);
  }

  /** Hands each draw one of so many completions of the units' courses. */
  private void complete(
      RepeatedMeasures units, int count, int stream, ObjIntConsumer<double[][]> use) {
    for (int completion = 0; completion < Math.min(count, draws.size()); completion++) {
      Interruption.check();
      // Completions come in pairs on either side of their mean.
      Randomness random = new Randomness(1 + stream, Target.POPULATION, completion / 2);
      double sign = completion % 2 == 0 ? 1 : -1;
      double[][] drawn = units.complete(size -> MathArrays.scale(sign, random.normals(size)));
      for (int d = completion; d < draws.size(); d += count) {
        use.accept(drawn, d);
      }
    }
  }

  /** Every question of a fit gets the same random numbers, so their answers agree. */
  private static Randomness randomness(int draw) {
    return new Randomness(0, Target.POPULATION, draw);
  }

  private TwoStageDesign stages(int index, RepeatedMeasures units, WindowCoverage counts) {
    Interruption.check();
    Draw draw = draws.get(index);
    Randomness random = randomness(index);
    Basis time = counts.addTo(timeColumns(draw, random));
    double[][] design =
        counts.sharpen(design(time, IntStream.range(0, windows.count())), time, windows);
    LeastSquares first = new LeastSquares(design, counts.weights());
    Basis covariate = widened(draw.covariateBasis(), trace.covariate(), random);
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
    return widened(new Basis(basis.cuts(), degree), trace.time(), random);
  }

  private Basis widened(Basis basis, Axis axis, Randomness random) {
    Cuts cuts = basis.cuts();
    int room = axis.positions() - cuts.segments();
    if (gradual || room == 0) {
      return new Basis(cuts, Math.min(Math.max(1, basis.degree()), room));
    }
    Cuts more = cuts.with(random.below(axis.positions()));
    return axis.allows(more) ? new Basis(more, 0) : basis;
  }

  /** One subject's uncertainty comes from how its own windows scatter about its curve. */
  private Fitted own(int index, int row, Course own, int stream) {
    Interruption.check();
    Basis time = timeColumns(draws.get(index), randomness(index));
    int[] seen = IntStream.range(0, windows.count()).filter(w -> own.shares()[w] > 0).toArray();
    double[] course = IntStream.of(seen).mapToDouble(w -> own.values()[w][0]).toArray();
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
