package org.cabs.summary.measures;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cabs.cells.PilotSpectrum;
import org.cabs.draws.Trace;
import org.cabs.numeric.NumberText;
import org.cabs.numeric.Vectors;
import org.cabs.summary.measures.SpectralFunctional.Band;

/** Named measures of a spectrum, checked against a fit. */
public final class Measures implements SpectralQuantities {
  /**
   * By judgement, a band must hold this many Fourier frequencies of a segment. With one, its power
   * would rest on a single ordinate, which leaks from its neighbours.
   */
  private static final int LEAST_ORDINATES = 2;

  private final Trace trace;
  private final List<String> names;
  private final List<SpectralFunctional> functionals;

  /** Takes the measures in the map's order. */
  public Measures(Trace trace, Map<String, SpectralFunctional> measures) {
    if (measures.isEmpty()) {
      throw new IllegalArgumentException("measures must hold at least one measure.");
    }
    this.trace = trace;
    names = List.copyOf(measures.keySet());
    functionals = List.copyOf(measures.values());
    measures.forEach((name, functional) -> functional.bands().forEach(band -> check(name, band)));
  }

  private void check(String name, Band band) {
    if (CosineBasis.exceedsNyquist(trace, band.to())) {
      throw new IllegalArgumentException(
          "Measure "
              + name
              + " has a band that reaches "
              + NumberText.of(band.to())
              + ", beyond half the sampling rate, "
              + NumberText.of(trace.samplingRate() / 2)
              + ". Give measures with lower bands, or fit series that are sampled faster.");
    }
  }

  /**
   * Returns the frequencies that a user's function sees: steps of 0.002 cycles per sample, or half
   * that from 32 cosines on. A period of the highest cosine so has at least 16 of them.
   */
  public static double[] functionFrequencies(Trace trace) {
    return CosineBasis.evenlySpaced(trace, 250 * (1 + trace.basisCount() / 32) + 1);
  }

  /** Returns the densities at those frequencies for a range of spectra, one after another. */
  public static double[] densities(Spectra spectra, int from, int to) {
    double[] frequencies = functionFrequencies(spectra.trace());
    CosineBasis cosines = new CosineBasis(spectra.trace(), frequencies);
    int count = frequencies.length;
    double[] spectrum = new double[spectra.terms()];
    double[] densities = new double[(to - from) * count];
    for (int index = from; index < to; index++) {
      spectra.read(index, spectrum);
      double[] own = spectra.isTabulated() ? spectrum : cosines.densities(spectrum);
      System.arraycopy(own, 0, densities, (index - from) * count, count);
    }
    return densities;
  }

  /** Returns the least number of cosines whose last has half a period in a measure's bands. */
  public int basisNeeded(int measure) {
    return (int) Math.ceil(0.5 / narrowest(measure) - 1e-9);
  }

  /** Returns the least segment length, in samples, that resolves a measure's bands. */
  public int lengthNeeded(int measure) {
    return (int) Math.ceil(LEAST_ORDINATES / narrowest(measure) - 1e-9);
  }

  /**
   * Returns the least distance between two band edges, in cycles per sample. A ratio must also
   * resolve the part of one band outside the other.
   */
  private double narrowest(int measure) {
    List<Band> bands = functionals.get(measure).bands();
    double[] edges =
        bands.stream()
            .flatMapToDouble(band -> DoubleStream.of(band.from() + 0.0, band.to()))
            .distinct()
            .sorted()
            .toArray();
    return IntStream.range(1, edges.length)
        .filter(i -> bands.stream().anyMatch(b -> b.from() < edges[i] && edges[i] <= b.to()))
        .mapToDouble(i -> (edges[i] - edges[i - 1]) / trace.samplingRate())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the factor by which the basis changes a measure of the typical pilot spectrum. */
  public double blur(int measure, List<PilotSpectrum> spectra, double floorShare) {
    if (spectra.isEmpty() || functionals.get(measure) instanceof SpectralFunctional.Custom) {
      return 1;
    }
    BiConsumer<double[], double[]> evaluator = evaluator(measure, measure + 1, true);
    double[] sharp = new double[1];
    double[] blurred = new double[1];
    double[] factors = new double[spectra.size()];
    for (int i = 0; i < factors.length; i++) {
      evaluator.accept(spectra.get(i).densities(), sharp);
      evaluator.accept(spectra.get(i).blurred(trace.basisCount(), floorShare), blurred);
      factors[i] = blurred[0] / sharp[0];
    }
    return Vectors.sortedMedian(factors);
  }

  /** Returns the measures' names. */
  public List<String> names() {
    return names;
  }

  @Override
  public int count() {
    return functionals.size();
  }

  @Override
  public Link link(int index) {
    return functionals.get(index).link();
  }

  @Override
  public Object key(int from, int to) {
    return functionals.subList(from, to);
  }

  @Override
  public BiConsumer<double[], double[]> evaluator(int from, int to, boolean tabulated) {
    List<SpectralFunctional> batch = functionals.subList(from, to);
    BandPowers powers =
        new BandPowers(trace, batch.stream().flatMap(each -> each.bands().stream()).toList());
    boolean anyCustom = batch.stream().anyMatch(SpectralFunctional.Custom.class::isInstance);
    double[] frequencies = anyCustom ? functionFrequencies(trace) : new double[0];
    CosineBasis cosines = new CosineBasis(trace, frequencies);
    return (spectrum, results) -> {
      if (tabulated) {
        powers.sum(spectrum);
      } else {
        powers.integrate(spectrum);
      }
      double[] densities = tabulated ? spectrum : cosines.densities(spectrum);
      for (int i = 0; i < results.length; i++) {
        results[i] = value(batch.get(i), powers, frequencies, densities);
        if (!Double.isFinite(results[i])) {
          throw new IllegalArgumentException(
              "Measure " + names.get(from + i) + " must be finite, but gave " + results[i] + ".");
        }
      }
    };
  }

  private static double value(
      SpectralFunctional functional, BandPowers powers, double[] frequencies, double[] densities) {
    if (functional instanceof SpectralFunctional.Custom custom) {
      // Copies, since the user's function may write to its arguments.
      return custom.function().applyAsDouble(frequencies.clone(), densities.clone());
    }
    if (functional instanceof SpectralFunctional.Ratio ratio) {
      return powers.of(ratio.numerator()) / powers.of(ratio.denominator());
    }
    return powers.of((Band) functional);
  }
}
