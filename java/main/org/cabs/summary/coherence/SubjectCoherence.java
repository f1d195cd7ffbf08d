package org.cabs.summary.coherence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.data.Course;
import org.cabs.draws.Draw;
import org.cabs.draws.Trace;
import org.cabs.fit.Fit;
import org.cabs.guard.Require;
import org.cabs.numeric.Vectors;
import org.cabs.summary.grid.Grid;
import org.cabs.summary.grid.ResultSize;
import org.cabs.summary.grid.Target;
import org.cabs.summary.measures.Link;
import org.cabs.summary.measures.SpectralFunctional;
import org.cabs.summary.surface.Surface;
import org.cabs.summary.twostage.FittedSurface;
import org.cabs.summary.twostage.TwoStageRegression;
import org.cabs.summary.twostage.WelchWindows;

/**
 * The mean of the subjects' own coherence, gain or coherency: the {@link TwoStageRegression} of
 * their {@link CrossSpectra}.
 */
public final class SubjectCoherence implements CoherenceSource {
  /** A curve's terms go up to this share of the lags' reach. The window leaves little beyond. */
  private static final double TERMS_PER_LAG = 0.5;

  private final Trace trace;
  private final WelchWindows windows;
  private final CrossSpectra spectra;
  private final List<Draw> draws;
  private final boolean gradual;

  public SubjectCoherence(Fit fit, List<Draw> draws, int first, int second) {
    trace = fit.trace();
    this.draws = draws;
    gradual = fit.settings().gradual();
    windows = WelchWindows.of(trace);
    spectra = new CrossSpectra(fit, windows, first, second);
  }

  @Override
  public int draws() {
    return draws.size();
  }

  @Override
  public List<Surface> over(PairMeasure.Kind kind, SpectralFunctional.Band band, Grid places) {
    double[] shares = shares(band.from(), band.to());
    Responses responses =
        responses(places, kind.parts(), (local, part) -> local.mean(kind, part, shares));
    return IntStream.range(0, kind.parts())
        .mapToObj(part -> responses.surface(part, kind.scale(), places))
        .toList();
  }

  @Override
  public IntFunction<List<Surface>> at(PairMeasure.Kind kind, double[] frequencies, Grid places) {
    int parts = kind.parts();
    if (places.row() != Target.POPULATION) {
      double half = trace.samplingRate() / (4 * spectra.intervals());
      double[][] shares = new double[frequencies.length][];
      Arrays.setAll(shares, f -> shares(frequencies[f] - half, frequencies[f] + half));
      Responses responses =
          responses(
              places,
              parts * frequencies.length,
              (local, i) -> Vectors.dot(local.curve(kind, i % parts), shares[i / parts]));
      return f ->
          IntStream.range(0, parts)
              .mapToObj(part -> responses.surface(f * parts + part, kind.scale(), places))
              .toList();
    }
    int terms = 1 + Math.max(trace.basisCount(), (int) (TERMS_PER_LAG * spectra.longestReach()));
    double[][] projections = new double[parts * terms][];
    Arrays.setAll(projections, i -> projection(i / terms, i % terms));
    Responses responses =
        responses(
            places,
            projections.length,
            (local, i) -> Vectors.dot(local.curve(kind, i / terms), projections[i]));
    List<List<List<FittedSurface.Fitted>>> series =
        IntStream.range(0, parts)
            .mapToObj(part -> responses.regression.series(responses.courses, part * terms, terms))
            .toList();
    return f -> {
      double angle = 2 * Math.PI * frequencies[f] / trace.samplingRate();
      List<Surface> surfaces = new ArrayList<>();
      for (int part = 0; part < parts; part++) {
        int own = part;
        double[] waves = IntStream.range(0, terms).mapToDouble(k -> wave(own, k, angle)).toArray();
        surfaces.add(
            new FittedSurface(
                trace.panel(),
                series.get(part).stream()
                    .map(fits -> FittedSurface.Fitted.sum(fits, waves))
                    .toList(),
                places.adjusters(),
                kind.scale()));
      }
      return surfaces;
    };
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
    Surface surface(int index, Link scale, Grid places) {
      return regression.surface(row -> courses.get(index)[row], scale, places, index);
    }
  }

  private Responses responses(
      Grid places, int count, ToDoubleBiFunction<OneStepCoherence, Integer> response) {
    int[] rows = places.row() == Target.POPULATION ? spectra.members() : new int[] {places.row()};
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
        subjects >= (places.row() == Target.POPULATION ? 2 : 1),
        "Too little of both channels is seen at once to tell how they go together. Fill short gaps, or sample more slowly.");
    // A coherence is a square, so it bends where the coherency runs straight.
    return new Responses(
        new TwoStageRegression(trace, gradual, true, draws, windows, members), courses);
  }

  /**
   * Lets neighbouring windows of a segment trade a quarter of their values, which keeps the mean.
   * They then overlap as the {@link WelchWindows} of a periodogram do.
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
