package org.cabs.summary.periodogram;

import static org.apache.commons.math3.special.Gamma.GAMMA;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cabs.data.Missing;
import org.cabs.data.Panel;
import org.cabs.draws.Trace;
import org.cabs.numeric.Fourier;
import org.cabs.numeric.Interruption;
import org.cabs.summary.grid.AxisPoint;
import org.cabs.summary.grid.Extent;
import org.cabs.summary.grid.Target;
import org.cabs.summary.measures.Spectra;

/**
 * The log periodogram of an extent, pooled over its subjects, on the scale of the log spectrum.
 *
 * <p>Subjects that share a spectrum are pooled by the mean of their periodograms. With subject
 * effects the typical subject has the mean of the log spectra, so the logs are averaged; Euler's
 * constant then removes the bias of the log of an exponential variable (Wahba 1980).
 *
 * <p>A subject with gaps gives the periodogram of the samples that were seen, about their mean, and
 * counts by their share. Gaps leak power from peaks into troughs.
 */
public final class PooledPeriodogram {
  /**
   * Neighbouring ordinates of a long stretch are pooled as well, down to this many: about as many
   * points as a plot can show apart.
   */
  private static final int MOST_POINTS = 250;

  private PooledPeriodogram() {}

  /** Returns the columns frequency and log density. Frequencies without any power are left out. */
  public static double[][] of(Trace trace, Extent extent) {
    List<AxisPoint> times = extent.timePoints(trace);
    int length = times.size();
    if (length < 2) {
      throw new IllegalArgumentException("A periodogram needs a range of time, not one value.");
    }
    Panel panel = trace.panel();
    boolean geometric = trace.subjectEffects();
    int width = (length / 2 + MOST_POINTS - 1) / MOST_POINTS;
    double[] sums = new double[(length / 2 + width - 1) / width];
    double[] ordinates = new double[sums.length];
    double[] counts = new double[sums.length];
    int start = times.get(0).position();
    Fourier transform = new Fourier(length);
    for (int row : rows(trace, extent)) {
      Interruption.check();
      double[] seen = Missing.seen(panel.series()[row], start, start + length);
      double weight = (double) seen.length / length;
      double level = seen.length < length ? StatUtils.mean(seen) : 0;
      double[] work = new double[2 * length];
      for (int t = 0; t < length; t++) {
        double value = panel.series()[row][start + t];
        work[2 * t] = Double.isNaN(value) ? 0 : value - level;
      }
      transform.forward(work);
      for (int k = 1; k <= length / 2; k++) {
        double power =
            (work[2 * k] * work[2 * k] + work[2 * k + 1] * work[2 * k + 1]) / seen.length;
        if (power > 0) {
          int point = (k - 1) / width;
          sums[point] += weight * (geometric ? Math.log(power) + GAMMA : power);
          ordinates[point] += weight * k;
          counts[point] += weight;
        }
      }
    }
    double logUnit = Spectra.logUnit(trace);
    int[] points = IntStream.range(0, sums.length).filter(i -> counts[i] > 0).toArray();
    double[][] columns = new double[2][points.length];
    for (int i = 0; i < points.length; i++) {
      double mean = sums[points[i]] / counts[points[i]];
      columns[0][i] = ordinates[points[i]] / counts[points[i]] / length * trace.samplingRate();
      columns[1][i] = logUnit + (geometric ? mean : Math.log(mean));
    }
    return columns;
  }

  private static int[] rows(Trace trace, Extent extent) {
    if (extent.row() != Target.POPULATION) {
      return new int[] {extent.row()};
    }
    List<AxisPoint> points = extent.covariatePoints(trace);
    if (points.get(0).share() > 0) {
      throw new IllegalArgumentException("No subject has a covariate in the range asked for.");
    }
    int[] firstSubject = trace.panel().firstSubject();
    int first = points.get(0).position();
    return IntStream.range(firstSubject[first], firstSubject[first + points.size()]).toArray();
  }
}
