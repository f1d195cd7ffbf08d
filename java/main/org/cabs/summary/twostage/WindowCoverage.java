package org.cabs.summary.twostage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cabs.draws.Basis;
import org.cabs.numeric.Vectors;
import org.cabs.partition.Cuts;

/**
 * How many subjects are seen in each window, and where that changes much. The regression gets a
 * step of its own there, so that a stretch with few subjects does not borrow the precision of one
 * with many.
 *
 * @param weights each window's count of subjects, as a share of the largest
 * @param cuts the samples at which those steps lie
 */
record WindowCoverage(double[] weights, int[] cuts) {
  /**
   * The shares of the subjects that divide the windows into classes. They are by judgement: a
   * standard error grows by about 1.3 at the first and 2 at the second, and the last marks windows
   * that nobody has seen. More classes would cost more steps.
   */
  private static final double[] BOUNDS = {0.6, 0.25, 0.01};

  /**
   * A window that nobody has seen keeps this weight, so that its own step is still estimated. It
   * lies below the last bound.
   */
  private static final double LEAST_WEIGHT = 0.005;

  /**
   * Counts are smoothed by a running median over this many windows on each side, which is how far
   * the windows overlap. So a brief dip gets no step.
   */
  private static final int REACH = 2;

  /** Takes the subjects' courses, with NaN where they are not seen. */
  static WindowCoverage of(WelchWindows windows, double[][] courses) {
    double[] counts = new double[windows.count()];
    Arrays.setAll(
        counts, w -> Arrays.stream(courses).filter(course -> !Double.isNaN(course[w])).count());
    double most = StatUtils.max(counts);
    long[] classes = new long[counts.length];
    for (int w = 0; w < counts.length; w++) {
      int reach = Math.min(REACH, Math.min(w, counts.length - 1 - w));
      double share =
          Vectors.sortedMedian(Arrays.copyOfRange(counts, w - reach, w + reach + 1)) / most;
      classes[w] = Arrays.stream(BOUNDS).filter(bound -> share < bound).count();
    }
    return new WindowCoverage(
        Arrays.stream(counts).map(count -> Math.max(LEAST_WEIGHT, count / most)).toArray(),
        IntStream.range(1, counts.length)
            .filter(w -> classes[w] != classes[w - 1])
            .map(w -> windows.edges()[w])
            .toArray());
  }

  /** Returns a basis with these cuts as well. */
  Basis addTo(Basis basis) {
    Cuts all = basis.cuts();
    for (int cut : cuts) {
      all = all.has(cut) ? all : all.with(cut);
    }
    return new Basis(all, basis.degree());
  }

  /**
   * Makes these cuts' steps sharp in a design by window. Overlapping windows blur a real change,
   * but undoing that here would only amplify the noise of the few subjects.
   */
  double[][] sharpen(double[][] design, Basis basis, WelchWindows windows) {
    for (int cut : cuts) {
      for (int w = 0; w < design.length; w++) {
        design[w][basis.cuts().segmentOf(cut)] = windows.edges()[w] >= cut ? 1 : 0;
      }
    }
    return design;
  }
}
