package org.cabs.summary.coherence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.data.Course;
import org.cabs.draws.Draw;
import org.cabs.draws.Trace;
import org.cabs.fit.Fit;
import org.cabs.guard.Require;
import org.cabs.guard.ResultCache;
import org.cabs.numeric.Vectors;
import org.cabs.summary.grid.Effort;
import org.cabs.summary.grid.EvaluationGrid;
import org.cabs.summary.grid.ResultSize;
import org.cabs.summary.grid.Target;
import org.cabs.summary.measures.SpectralFunctional;
import org.cabs.summary.surface.Surface;
import org.cabs.summary.twostage.FittedSeries;
import org.cabs.summary.twostage.FittedSurface;
import org.cabs.summary.twostage.FittedSurface.Fitted;
import org.cabs.summary.twostage.TwoStageRegression;
import org.cabs.summary.twostage.WelchWindows;

/**
 * The mean of the subjects' own coherence, gain or coherency: the {@link TwoStageRegression} of
 * their {@link CrossSpectra}.
 *
 * <p>The population's regression takes seconds, and is the same for all times, covariate values
 * and, as a series, frequencies. So it is kept in the {@link ResultCache}.
 */
public final class SubjectCoherence implements CoherenceSource {
  /**
   * A curve's terms go up to this share of the largest lag. Parzen's window has fallen to ¼ there,
   * so by judgement the later terms are not worth a regression each.
   */
  private static final double TERMS_PER_LAG = 0.5;

  private final ResultCache cache;
  private final int first;
  private final int second;
  private final Trace trace;
  private final WelchWindows windows;
  private final CrossSpectra spectra;
  private final List<Draw> draws;
  private final boolean gradual;

  private record BandKey(
      int first, int second, PairMeasure.Kind kind, int draws, SpectralFunctional.Band band) {}

  private record SeriesKey(int first, int second, PairMeasure.Kind kind, int draws) {}

  /** Takes the indices of two channels. */
  public SubjectCoherence(Fit fit, Effort effort, int first, int second) {
    cache = effort.cache();
    this.first = first;
    this.second = second;
    trace = fit.trace();
    draws = effort.draws(trace);
    gradual = fit.settings().gradual();
    windows = WelchWindows.of(trace);
    spectra = new CrossSpectra(fit, windows, first, second, cache);
  }

  @Override
  public int draws() {
    return draws.size();
  }

  @Override
  public List<Surface> over(
      PairMeasure.Kind kind, SpectralFunctional.Band band, EvaluationGrid grid) {
    double[] shares = shares(band.from(), band.to());
    Supplier<Responses> means =
        () -> responses(grid.row(), kind.parts(), (local, part) -> local.mean(kind, part, shares));
    if (grid.row() != Target.POPULATION) {
      return means.get().surfaces(0, kind, grid);
    }
    List<List<Fitted>> parts =
        cache.get(
            new BandKey(first, second, kind, draws.size(), band),
            () -> means.get().population(),
            fits -> fits.stream().flatMap(List::stream).mapToLong(Fitted::bytes).sum());
    return parts.stream().map(fits -> surface(fits, kind, grid)).toList();
  }

  @Override
  public IntFunction<List<Surface>> at(
      PairMeasure.Kind kind, double[] frequencies, EvaluationGrid grid) {
    if (grid.row() != Target.POPULATION) {
      return ofSubject(kind, frequencies, grid);
    }
    int terms = 1 + Math.max(trace.basisCount(), (int) (TERMS_PER_LAG * spectra.longestReach()));
    List<List<FittedSeries>> series =
        cache.get(
            new SeriesKey(first, second, kind, draws.size()),
            () -> series(kind, terms),
            fits -> fits.stream().flatMap(List::stream).mapToLong(FittedSeries::bytes).sum());
    return f -> {
      double angle = 2 * Math.PI * frequencies[f] / trace.samplingRate();
      List<Surface> surfaces = new ArrayList<>();
      for (int part = 0; part < kind.parts(); part++) {
        int own = part;
        double[] waves = IntStream.range(0, terms).mapToDouble(k -> wave(own, k, angle)).toArray();
        surfaces.add(
            surface(series.get(part).stream().map(each -> each.at(waves)).toList(), kind, grid));
      }
      return surfaces;
    };
  }

  private Surface surface(List<Fitted> fits, PairMeasure.Kind kind, EvaluationGrid grid) {
    return new FittedSurface(trace.panel(), fits, grid.adjusters(), kind.link());
  }

  /** One subject's curve is not smoothed further: each frequency has a regression of its own. */
  private IntFunction<List<Surface>> ofSubject(
      PairMeasure.Kind kind, double[] frequencies, EvaluationGrid grid) {
    int parts = kind.parts();
    double half = trace.samplingRate() / (4 * spectra.intervals());
    double[][] shares = new double[frequencies.length][];
    Arrays.setAll(shares, f -> shares(frequencies[f] - half, frequencies[f] + half));
    Responses responses =
        responses(
            grid.row(),
            parts * frequencies.length,
            (local, i) -> Vectors.dot(local.curve(kind, i % parts), shares[i / parts]));
    return f -> responses.surfaces(f * parts, kind, grid);
  }

  /** Regresses the population's curve as a Fourier series. Returns the fits by part and draw. */
  private List<List<FittedSeries>> series(PairMeasure.Kind kind, int terms) {
    double[][] projections = new double[kind.parts() * terms][];
    Arrays.setAll(projections, i -> projection(i / terms, i % terms));
    Responses responses =
        responses(
            Target.POPULATION,
            projections.length,
            (local, i) -> Vectors.dot(local.curve(kind, i / terms), projections[i]));
    return IntStream.range(0, kind.parts())
        .mapToObj(part -> responses.regression.series(responses.courses, part * terms, terms))
        .toList();
  }

  /** An imaginary part is odd in the frequency, so it has sines, from the first on. */
  private static double wave(int part, int term, double angle) {
    return part == 0 ? Math.cos(term * angle) : Math.sin((term + 1) * angle);
  }

  /** Returns the weights that give a curve's coefficient on a wave. */
  private double[] projection(int part, int term) {
    double[] weights = shares(0, trace.samplingRate() / 2);
    double scale = part == 0 && term == 0 ? 1 : 2;
    Arrays.setAll(
        weights, f -> scale * weights[f] * wave(part, term, Math.PI * f / spectra.intervals()));
    return weights;
  }

  /** Returns the share of a band that lies nearest to each of the spectra's frequencies. */
  private double[] shares(double from, double to) {
    int last = spectra.intervals();
    double perUnit = 2 * last / trace.samplingRate();
    double high = Math.min(last, to * perUnit);
    double low = Math.max(0, Math.min(from * perUnit, Math.nextDown(high)));
    double[] shares = new double[last + 1];
    Arrays.setAll(shares, f -> Math.max(0, Math.min(high, f + 0.5) - Math.max(low, f - 0.5)));
    return MathArrays.normalizeArray(shares, 1);
  }

  /** Some numbers' courses, by number and row, with the regression on the rows that have them. */
  private record Responses(TwoStageRegression regression, List<Course[]> courses) {
    /** Returns the surfaces of a kind's parts, which are the numbers from a first one on. */
    List<Surface> surfaces(int from, PairMeasure.Kind kind, EvaluationGrid grid) {
      return IntStream.range(from, from + kind.parts())
          .mapToObj(i -> regression.surface(row -> courses.get(i)[row], kind.link(), grid, i))
          .toList();
    }

    /** Returns the population's fits, by number and draw. */
    List<List<Fitted>> population() {
      return IntStream.range(0, courses.size())
          .mapToObj(i -> regression.population(row -> courses.get(i)[row], i))
          .toList();
    }
  }

  private Responses responses(
      int asked, int count, ToDoubleBiFunction<OneStepCoherence, Integer> response) {
    int[] rows = asked == Target.POPULATION ? spectra.members() : new int[] {asked};
    ResultSize.require(4.0 * count * rows.length * windows.count());
    List<Course[]> courses =
        Stream.generate(() -> new Course[trace.panel().rows()]).limit(count).toList();
    for (int row : rows) {
      OneStepCoherence[] locals = spectra.of(row);
      double[] seen = Arrays.stream(locals).mapToDouble(local -> local == null ? 0 : 1).toArray();
      for (int i = 0; i < count; i++) {
        double[] values = new double[locals.length];
        for (int w = 0; w < values.length; w++) {
          values[w] = locals[w] == null ? 0 : response.applyAsDouble(locals[w], i);
        }
        courses.get(i)[row] = new Course(overlapped(values, seen), seen);
      }
    }
    int[] members = IntStream.of(rows).filter(row -> courses.get(0)[row].seenShare() > 0).toArray();
    long subjects =
        IntStream.of(members)
            .map(row -> trace.panel().design().subjectOf()[row])
            .distinct()
            .count();
    Require.that(
        subjects >= (asked == Target.POPULATION ? 2 : 1),
        "Too little of both channels is seen at once to tell how they go together. Fill short gaps, or sample more slowly.");
    // A coherence is a square, so it bends where the coherency runs straight.
    return new Responses(
        new TwoStageRegression(trace, gradual, true, draws, windows, members), courses);
  }

  /**
   * Smooths the windows of each segment with the weights ¼, ½, ¼, which keeps their mean. They are
   * then correlated much as the {@link WelchWindows} of a periodogram are, which the regression
   * assumes.
   */
  private double[][] overlapped(double[] values, double[] seen) {
    double[][] traded = new double[values.length][];
    Arrays.setAll(traded, w -> new double[] {values[w]});
    for (int w = 1; w < values.length; w++) {
      if (seen[w - 1] * seen[w] > 0 && windows.segment(w - 1) == windows.segment(w)) {
        traded[w - 1][0] += (values[w] - values[w - 1]) / 4;
        traded[w][0] -= (values[w] - values[w - 1]) / 4;
      }
    }
    return traded;
  }
}
