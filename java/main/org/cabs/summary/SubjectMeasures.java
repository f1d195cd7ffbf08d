package org.cabs.summary;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cabs.draws.Trace;

/** The {@link TwoStageRegression} of measures of the {@link SubjectPeriodograms}. */
final class SubjectMeasures implements Surface.Source {
  private final Places[] places;
  private final SubjectPeriodograms periodograms;
  private final TwoStageRegression regression;

  SubjectMeasures(Trace trace, boolean gradual, Screening screening, Places... places) {
    this.places = places;
    Windows windows = Windows.of(trace);
    int[] members = screening.members();
    int[] needed =
        Arrays.stream(places)
            .flatMapToInt(
                each ->
                    each.row() == Draws.TYPICAL ? IntStream.of(members) : IntStream.of(each.row()))
            .distinct()
            .sorted()
            .toArray();
    periodograms = new SubjectPeriodograms(trace, windows, screening.gaps(), needed);
    regression = new TwoStageRegression(trace, gradual, false, Draws.all(trace), windows, members);
  }

  @Override
  public Spectra spectra() {
    return periodograms;
  }

  @Override
  public Surface surface(double[] measures, Scale averaging, int which) {
    boolean own = places[which].row() != Draws.TYPICAL;
    Scale scale = own && averaging == Scale.SHARE ? Scale.ODDS : averaging;
    return regression.surface(
        row -> periodograms.course(row, measures, scale), scale, places[which], 0);
  }
}
