package org.cabs.summary.twostage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cabs.draws.Trace;
import org.cabs.summary.grid.Grid;
import org.cabs.summary.grid.PosteriorDraws;
import org.cabs.summary.grid.Target;
import org.cabs.summary.measures.Link;
import org.cabs.summary.measures.Spectra;
import org.cabs.summary.surface.Surface;

/** The {@link TwoStageRegression} of measures of the {@link SubjectPeriodograms}. */
public final class SubjectMeasures implements Surface.Source {
  private final Grid[] places;
  private final SubjectPeriodograms periodograms;
  private final TwoStageRegression regression;

  public SubjectMeasures(Trace trace, boolean gradual, OutlierExclusion screening, Grid... places) {
    this.places = places;
    WelchWindows windows = WelchWindows.of(trace);
    int[] members = screening.members();
    int[] needed =
        Arrays.stream(places)
            .flatMapToInt(
                each ->
                    each.row() == Target.POPULATION
                        ? IntStream.of(members)
                        : IntStream.of(each.row()))
            .distinct()
            .sorted()
            .toArray();
    periodograms = new SubjectPeriodograms(trace, windows, screening.gaps(), needed);
    regression =
        new TwoStageRegression(trace, gradual, false, PosteriorDraws.all(trace), windows, members);
  }

  @Override
  public Spectra spectra() {
    return periodograms;
  }

  @Override
  public Surface surface(double[] measures, Link averaging, int which) {
    boolean own = places[which].row() != Target.POPULATION;
    Link scale = own && averaging == Link.SHARE ? Link.ODDS : averaging;
    return regression.surface(
        row -> periodograms.course(row, measures, scale), scale, places[which], 0);
  }
}
