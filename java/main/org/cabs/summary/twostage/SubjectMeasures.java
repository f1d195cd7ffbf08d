package org.cabs.summary.twostage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cabs.draws.Trace;
import org.cabs.summary.grid.EvaluationGrid;
import org.cabs.summary.grid.PosteriorDraws;
import org.cabs.summary.grid.Target;
import org.cabs.summary.measures.Link;
import org.cabs.summary.measures.Spectra;
import org.cabs.summary.surface.Surface;

/** The {@link TwoStageRegression} of measures of the {@link SubjectPeriodograms}. */
public final class SubjectMeasures implements Surface.Source {
  private final EvaluationGrid[] grids;
  private final SubjectPeriodograms periodograms;
  private final TwoStageRegression regression;

  public SubjectMeasures(
      Trace trace, boolean gradual, OutlierExclusion exclusion, EvaluationGrid... grids) {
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
    periodograms = new SubjectPeriodograms(trace, windows, exclusion.gaps(), needed);
    regression =
        new TwoStageRegression(trace, gradual, false, PosteriorDraws.all(trace), windows, members);
  }

  @Override
  public Spectra spectra() {
    return periodograms;
  }

  @Override
  public Surface surface(double[] measures, Link averaging, int which) {
    boolean own = grids[which].row() != Target.POPULATION;
    Link link = own && averaging == Link.CLAMPED ? Link.LOGIT : averaging;
    return regression.surface(
        row -> periodograms.course(row, measures, link), link, grids[which], 0);
  }
}
