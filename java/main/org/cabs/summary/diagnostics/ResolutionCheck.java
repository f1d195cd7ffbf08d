package org.cabs.summary.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cabs.cells.PilotSpectrum;
import org.cabs.draws.Trace;
import org.cabs.fit.Fit;
import org.cabs.guard.SharedRange;
import org.cabs.partition.Direction;
import org.cabs.summary.measures.Measures;
import org.cabs.summary.segments.Segmentation;

/**
 * What a fit lacks to resolve a measure. Each number is 0 where nothing is lacking.
 *
 * @param name the measure's
 * @param basisCount the cosines that its narrowest band needs
 * @param length the samples that a time segment needs for it
 * @param blur the factor by which the cosines or a noise floor distort it in these data, though its
 *     bands are wide
 */
public record ResolutionCheck(String name, int basisCount, int length, double blur) {
  /** A measure is resolved if the cosines keep it within this factor. */
  private static final double LEAST_KEPT = 0.9;

  /** Returns one for each measure. */
  public static List<ResolutionCheck> of(Fit fit, Measures measures, boolean ofSubjects) {
    Trace trace = fit.trace();
    boolean ofCosines = !fit.settings().priorOnly() && !fit.usesPeriodograms(ofSubjects);
    List<PilotSpectrum> spectra = ofCosines ? PilotSpectrum.of(trace.panel()) : List.of();
    return of(trace, measures, spectra, fit.settings().floorShare());
  }

  public static List<ResolutionCheck> of(
      Trace trace, Measures measures, List<PilotSpectrum> spectra, double floorShare) {
    int shortest = new Segmentation(trace, Direction.TIME).typicalShortest();
    return IntStream.range(0, measures.count())
        .mapToObj(
            i -> {
              boolean narrow = measures.basisNeeded(i) > trace.basisCount();
              double blur = narrow ? 1 : measures.blur(i, spectra, floorShare);
              return new ResolutionCheck(
                  measures.names().get(i),
                  narrow ? measures.basisNeeded(i) : 0,
                  measures.lengthNeeded(i) > shortest ? measures.lengthNeeded(i) : 0,
                  Math.min(blur, 1 / blur) < LEAST_KEPT ? blur : 0);
            })
        .toList();
  }

  /** Returns the warnings, in the words of the Java API. */
  public List<String> warnings(Trace trace) {
    List<String> warnings = new ArrayList<>();
    String start = "Measure " + name + " has a band too narrow for the ";
    if (basisCount > 0) {
      warnings.add(
          start
              + "basis. Widen it, or sample more slowly."
              + (basisCount <= SharedRange.most("n_basis")
                  ? " Or fit with at least " + basisCount + " basis functions."
                  : ""));
    }
    if (length > 0) {
      warnings.add(
          start
              + "shortest time segments. Widen it, or "
              + (length <= trace.panel().length()
                  ? "fit with a minLength of at least " + length + "."
                  : "use longer series."));
    }
    if (blur > 0) {
      warnings.add(
          String.format(Locale.ROOT, "The basis blurs measure %s to about %.2f", name, blur)
              + " times its value. Move its edges away from peaks and empty frequencies, or fit"
              + " with more basis functions.");
    }
    return List.copyOf(warnings);
  }
}
