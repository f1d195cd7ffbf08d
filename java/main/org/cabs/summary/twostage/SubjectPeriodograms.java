package org.cabs.summary.twostage;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.data.Course;
import org.cabs.data.Gaps;
import org.cabs.draws.Population;
import org.cabs.draws.Trace;
import org.cabs.guard.ResultCache;
import org.cabs.numeric.Vectors;
import org.cabs.partition.Cuts;
import org.cabs.summary.grid.PosteriorDraws;
import org.cabs.summary.measures.CosineBasis;
import org.cabs.summary.measures.Link;
import org.cabs.summary.measures.Measures;
import org.cabs.summary.measures.Spectra;
import org.cabs.summary.periodogram.TaperedPeriodogram;

/**
 * The spectra from which subjects' own measures come: two for each subject and window.
 *
 * <p>The first is the window's periodogram, which shows the course in time. But a measure of so
 * short a stretch is biased: the log of a noisy power is too low, and bands leak. So the second,
 * the <em>anchor</em>, is the population's spectrum in that window, times the subject's ratio to
 * the population over the whole segment. It rests on a long periodogram, and so has little bias. A
 * subject's measures are shifted to have the anchors' mean in each segment.
 */
final class SubjectPeriodograms implements Spectra {
  /** The share of a segment that is tapered at each end, as R's {@code spec.pgram} does. */
  private static final double TAPER = 0.1;

  private final Trace trace;
  private final WelchWindows windows;
  private final int[] rows;
  private final Gaps gaps;
  private final ResultCache cache;

  private final CosineBasis cosines;
  private final int bins;

  private final Population population;

  private final GapCorrection correction;

  /** These are of the recording that was read last, and the arrays by window. */
  private TaperedPeriodogram periodogram;

  private double[] seen;
  private double[][] prewhiteningSpectra;
  private double[][] anchors;

  private int anchored = -1;

  SubjectPeriodograms(Trace trace, WelchWindows windows, Gaps gaps, int[] rows, ResultCache cache) {
    this.cache = cache;
    this.trace = trace;
    this.windows = windows;
    this.rows = rows;
    double[] frequencies = Measures.functionFrequencies(trace);
    bins = frequencies.length;
    cosines = new CosineBasis(trace, frequencies);
    this.gaps = gaps;

    population = PosteriorDraws.population(trace, windows.edges());
    correction = new GapCorrection(trace, windows, gaps, population);
  }

  @Override
  public Trace trace() {
    return trace;
  }

  @Override
  public int size() {
    return 2 * rows.length * windows.count();
  }

  @Override
  public boolean isTabulated() {
    return true;
  }

  @Override
  public int terms() {
    return bins;
  }

  /** Only a population's are kept. Those of single recordings are quick, and would be many. */
  @Override
  public double[][] remembered(Object key, Supplier<double[][]> numbers) {
    return rows.length == 1
        ? numbers.get()
        : cache.get(
            List.of(IntBuffer.wrap(rows), key),
            numbers,
            found -> (long) Double.BYTES * found.length * size());
  }

  @Override
  public void read(int index, double[] numbers) {
    int row = rows[index / 2 / windows.count()];
    int window = index / 2 % windows.count();
    if (row != anchored) {
      periodogram = new TaperedPeriodogram(trace.panel(), gaps, row, cosines, bins);
      prewhiteningSpectra = correction.prewhiteningSpectra(row);
      seen = correction.seen(row);
      anchors = anchors(row);
      anchored = row;
    }
    double[] densities = anchors[window];
    if (index % 2 == 0 && seen[window] > 0) {
      int start = windows.start(window);
      int end = windows.end(window);
      int centre = windows.centre(window);
      densities =
          periodogram.of(start, end, centre - start, end - centre, prewhiteningSpectra[window]);
    }
    double unit = Math.exp(Spectra.logUnit(trace));
    for (int bin = 0; bin < bins; bin++) {
      numbers[bin] = unit * densities[bin];
    }
  }

  private double[][] anchors(int row) {
    double[][] fitted =
        Arrays.stream(population.at(row)).map(cosines::densities).toArray(double[][]::new);
    double[][] own = new double[fitted.length][];
    Cuts segments = windows.segments();
    for (int j = 0; j < segments.segments(); j++) {
      double[] ratios =
          gaps.seen(row, segments.start(j), segments.end(j)) == 0
              ? DoubleStream.generate(() -> 1).limit(bins).toArray()
              : ratios(row, fitted, windows.first(j), windows.first(j + 1));
      for (int window = windows.first(j); window < windows.first(j + 1); window++) {
        own[window] = MathArrays.ebeMultiply(ratios, fitted[window]);
      }
    }
    return own;
  }

  /**
   * Returns the periodogram of the windows from one up to another, taken as one stretch, over its
   * expected value under the fitted densities.
   */
  private double[] ratios(int row, double[][] fitted, int from, int to) {
    int start = windows.edges()[from];
    int end = windows.edges()[to];
    double taper = TAPER * (end - start);
    double[] expected = new double[bins];
    double[] prewhitening = new double[prewhiteningSpectra[0].length];
    double total = 0;
    for (int c = from; c < to; c++) {
      double weight = 0;
      for (int t = windows.edges()[c]; t < windows.edges()[c + 1]; t++) {
        weight +=
            gaps.has(row, t)
                ? 0
                : Math.pow(TaperedPeriodogram.taper(t - start, end - start, taper, taper), 2);
      }
      Vectors.addScaled(expected, weight, fitted[c], bins);
      Vectors.addScaled(prewhitening, weight, prewhiteningSpectra[c], prewhitening.length);
      total += weight;
    }
    MathArrays.scaleInPlace(1 / total, expected);
    MathArrays.scaleInPlace(1 / total, prewhitening);
    return MathArrays.ebeDivide(periodogram.of(start, end, taper, taper, prewhitening), expected);
  }

  /**
   * Takes the measure of every spectrum, and returns a row's anchored ones by window, on a link's
   * scale.
   */
  Course course(int row, double[] measures, Link link) {
    int first = 2 * Arrays.binarySearch(rows, row) * windows.count();
    double[] shares = correction.seen(row);
    double[][] course = new double[windows.count()][1];
    for (int j = 0; j < windows.segments().segments(); j++) {
      int[] used =
          IntStream.range(windows.first(j), windows.first(j + 1))
              .filter(window -> shares[window] > 0)
              .toArray();
      double shift =
          Arrays.stream(used)
              .mapToDouble(
                  window ->
                      link.apply(measures[first + 2 * window + 1])
                          - link.apply(measures[first + 2 * window]))
              .average()
              .orElse(0);
      shift *= correction.biasExtrapolation(row, j);
      for (int window : used) {
        course[window][0] = link.apply(measures[first + 2 * window]) + shift;
      }
    }
    return new Course(course, shares);
  }
}
