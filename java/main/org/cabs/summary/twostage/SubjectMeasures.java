package org.cabs.summary.twostage;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cabs.data.Course;
import org.cabs.draws.Trace;
import org.cabs.summary.grid.Effort;
import org.cabs.summary.grid.EvaluationGrid;
import org.cabs.summary.grid.Target;
import org.cabs.summary.measures.Link;
import org.cabs.summary.measures.Spectra;
import org.cabs.summary.surface.Surface;
import org.cabs.summary.twostage.FittedSurface.Fitted;

/** The {@link TwoStageRegression} of measures of the {@link SubjectPeriodograms}. */
public final class SubjectMeasures implements Surface.Source {
  private final EvaluationGrid[] grids;
  private final SubjectPeriodograms periodograms;
  private final TwoStageRegression regression;
  private final Trace trace;
  private final Effort effort;

  /** The population's regression depends on nothing but these, the measures on their scale. */
  private record Key(DoubleBuffer responses, int mostDraws) {}

  public SubjectMeasures(
      Trace trace,
      boolean gradual,
      OutlierExclusion exclusion,
      Effort effort,
      EvaluationGrid... grids) {
    this.trace = trace;
    this.effort = effort;
    this.grids = grids;
    WelchWindows windows = WelchWindows.of(trace);
    int[] members = exclusion.members();
    int[] needed =
        Arrays.stream(grids)
            .flatMapToInt(
                each ->
                    each.row() == Target.POPULATION
                        ? IntStream.of(members)
                        : IntStream.of(each.row()))
            .distinct()
            .sorted()
            .toArray();
    periodograms =
        new SubjectPeriodograms(trace, windows, exclusion.gaps(), needed, effort.cache());
    regression =
        new TwoStageRegression(trace, gradual, false, effort.draws(trace), windows, members);
  }

  @Override
  public Spectra spectra() {
    return periodograms;
  }

  @Override
  public Surface surface(double[] measures, Link averaging, int which) {
    EvaluationGrid grid = grids[which];
    boolean own = grid.row() != Target.POPULATION;
    Link link = own && averaging == Link.CLAMPED ? Link.LOGIT : averaging;
    IntFunction<Course> courses = row -> periodograms.course(row, measures, link);
    if (own) {
      return regression.surface(courses, link, grid, 0);
    }
    double[] responses = Arrays.stream(measures).map(link::apply).toArray();
    List<Fitted> fits =
        effort
            .cache()
            .get(
                new Key(DoubleBuffer.wrap(responses), effort.mostDraws()),
                () -> regression.population(courses, 0),
                found ->
                    found.stream().mapToLong(Fitted::bytes).sum()
                        + (long) Double.BYTES * responses.length);
    return new FittedSurface(trace.panel(), fits, grid.adjusters(), link);
  }
}
