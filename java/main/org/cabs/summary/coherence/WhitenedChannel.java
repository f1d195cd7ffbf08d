package org.cabs.summary.coherence;

import java.util.BitSet;
import org.cabs.cells.Innovations;
import org.cabs.data.Missing;
import org.cabs.draws.Trace;
import org.cabs.fit.Fit;
import org.cabs.guard.ResultCache;
import org.cabs.numeric.Interruption;
import org.cabs.partition.Cuts;
import org.cabs.summary.grid.PosteriorDraws;
import org.cabs.summary.twostage.GapCorrection;
import org.cabs.summary.twostage.OutlierExclusion;
import org.cabs.summary.twostage.WelchWindows;

/** One channel's recordings, whitened window by window with their own fitted spectra. */
final class WhitenedChannel {
  private final Trace trace;
  private final WelchWindows windows;
  private final OutlierExclusion exclusion;
  private final GapCorrection correction;

  /**
   * One recording.
   *
   * @param errors its errors of prediction, with NaN where they are not {@linkplain
   *     Innovations#copyTo pure}
   * @param spectra the spectrum that whitened each window, per sample and in the data's unit
   */
  record Recording(double[] errors, double[][] spectra) {}

  /** Takes the fit of one channel, and that channel's cache. */
  WhitenedChannel(Fit fit, WelchWindows windows, ResultCache cache) {
    trace = fit.trace();
    this.windows = windows;
    exclusion = OutlierExclusion.of(fit, cache);
    correction =
        new GapCorrection(
            trace, windows, exclusion.gaps(), PosteriorDraws.population(trace, windows.edges()));
  }

  /** Returns the rows that make the population. */
  int[] members() {
    return exclusion.members();
  }

  /** Each segment starts afresh, and has a level of its own. */
  Recording of(int row) {
    double[] series = exclusion.gaps().masked(row);
    double meanSquare = Missing.meanSquare(trace.panel().series()[row]);
    double[][] spectra = correction.prewhiteningSpectra(row);
    double[] errors = new double[series.length];
    double[] gains = new double[series.length];
    BitSet impure = new BitSet();
    Cuts segments = windows.segments();
    for (int w = 0; w < windows.count(); w++) {
      Interruption.check();
      int start = windows.edges()[w];
      int origin = segments.start(windows.segment(w));
      Innovations.of(series, meanSquare, origin, start, windows.edges()[w + 1], spectra[w])
          .copyTo(errors, gains, impure, start, spectra[w]);
      spectra[w][0] += 2 * Math.log(trace.panel().scale());
    }
    for (int j = 0; j < segments.segments(); j++) {
      Innovations.removeLevel(errors, gains, segments.start(j), segments.end(j));
    }
    impure.stream().forEach(t -> errors[t] = Double.NaN);
    return new Recording(errors, spectra);
  }
}
