package org.cabs.summary.diagnostics;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cabs.data.OddSubject;
import org.cabs.draws.MoveCount;
import org.cabs.draws.Trace;
import org.cabs.fit.Fit;
import org.cabs.numeric.Interruption;
import org.cabs.partition.Direction;
import org.cabs.summary.segments.Segmentation;

/** What can be wrong with a fit, and its cure in the words of the Java API. */
public final class Diagnosis {
  /** Chains disagree where an R-hat exceeds this. */
  public static final double RHAT_LIMIT = 1.05;

  /** Vehtari and others (2021) ask for this many effective draws from each of up to four chains. */
  private static final int EFFECTIVE_DRAWS_PER_CHAIN = 100;

  private static final double VARIANCE_FACTOR = 1.25;
  private static final int LEAST_SUBJECTS = 8;
  private static final int LEAST_GROUP = 3;

  private Diagnosis() {}

  /** Returns the R-hat of each of the {@link MonitoredQuantities}'s default quantities. */
  public static Map<String, Double> rhats(Trace trace) {
    return ofEach(trace, rhat(trace)::of);
  }

  private static Rhat rhat(Trace trace) {
    return new Rhat(trace.chains().size(), trace.chains().get(0).draws().size());
  }

  /** Returns the bulk effective sample size of the same quantities. */
  public static Map<String, Double> effectiveSizes(Trace trace) {
    return ofEach(trace, rhat(trace)::effectiveSize);
  }

  /** Returns the least bulk effective sample size if that is too low, or else NaN. */
  public static double lowEffectiveSize(Trace trace) {
    int wanted = EFFECTIVE_DRAWS_PER_CHAIN * Math.min(4, trace.chains().size());
    return effectiveSizes(trace).values().stream()
        .filter(size -> size < wanted)
        .min(Double::compare)
        .orElse(Double.NaN);
  }

  private static Map<String, Double> ofEach(Trace trace, Function<double[], Double> check) {
    Map<String, Double> results = new LinkedHashMap<>();
    // Places that always share a block have the same draws.
    Map<DoubleBuffer, Double> known = new HashMap<>();
    MonitoredQuantities.quantities(trace)
        .forEach(
            (name, values) -> {
              Interruption.check();
              results.put(
                  name,
                  known.computeIfAbsent(DoubleBuffer.wrap(values), key -> check.apply(values)));
            });
    return results;
  }

  /** Returns the largest R-hat, or NaN where there is none. */
  public static double largestRhat(Trace trace) {
    return rhats(trace).values().stream()
        .filter(rhat -> !rhat.isNaN())
        .max(Double::compare)
        .orElse(Double.NaN);
  }

  /** Returns the counts of each move, summed over the chains. */
  public static List<MoveCount> moves(Trace trace) {
    Map<String, MoveCount> totals = new LinkedHashMap<>();
    trace.chains().stream()
        .flatMap(chain -> chain.moves().stream())
        .forEach(count -> totals.merge(count.move(), count, Diagnosis::sum));
    return List.copyOf(totals.values());
  }

  private static MoveCount sum(MoveCount a, MoveCount b) {
    return new MoveCount(a.move(), a.proposed() + b.proposed(), a.accepted() + b.accepted());
  }

  /** Returns whether the data ask for more segments than the model allows. */
  public static boolean limitReached(Fit fit, Direction direction) {
    return !fit.settings().priorOnly() && new Segmentation(fit.trace(), direction).pressesOnLimit();
  }

  /**
   * Returns whether the study, or one of its likely groups, has too few subjects to tell a
   * covariate effect from individual differences.
   */
  public static boolean tooFewSubjects(Trace trace) {
    double[] sizes = new Segmentation(trace, Direction.COVARIATE).typicalSegments()[2];
    return trace.panel().positions() > 1
        && (trace.panel().design().subjects() < LEAST_SUBJECTS
            || Arrays.stream(sizes).anyMatch(size -> size < LEAST_GROUP));
  }

  /**
   * Returns the share of the variance that the spectra hold if that is far from one in some
   * channel, or else NaN.
   */
  public static double oddVarianceShare(Fit fit) {
    if (fit.settings().priorOnly()) {
      return Double.NaN;
    }
    // A subject's spectrum is a mean of logs over time, which holds less than its bursts do.
    double factor = fit.trace().subjectEffects() ? 2 : VARIANCE_FACTOR;
    return IntStream.range(0, fit.trace().channels().count())
        .mapToDouble(channel -> ParsevalCheck.of(fit.trace().channel(channel)))
        .filter(share -> share < 1 / factor || share > factor)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Returns the warnings about a fit. */
  public static List<String> warnings(Fit fit) {
    List<String> warnings = new ArrayList<>(fit.names().leftOut());
    double rhat = largestRhat(fit.trace());
    if (Double.isNaN(rhat)) {
      warnings.add("There are too few draws to check convergence. Run more iterations.");
    } else if (rhat > RHAT_LIMIT) {
      warnings.add(
          String.format(Locale.ROOT, "The chains disagree (largest R-hat %.2f).", rhat)
              + " Run more iterations before you rely on the results.");
    }
    double size = lowEffectiveSize(fit.trace());
    if (!Double.isNaN(size)) {
      warnings.add(
          String.format(Locale.ROOT, "The effective sample size is as low as %.0f,", size)
              + " so probabilities and intervals are imprecise. Run more iterations.");
    }
    if (limitReached(fit, Direction.TIME)) {
      warnings.add("The number of time segments reached its limit. Raise maxTimeSegments.");
    }
    if (limitReached(fit, Direction.COVARIATE)) {
      warnings.add(
          "The number of covariate groups reached its limit. "
              + (fit.trace().subjectEffects()
                  ? "Raise maxCovariateSegments."
                  : "Differences between subjects can cause this: turn subject effects on, or"
                      + " raise maxCovariateSegments."));
    }
    if (!fit.choices().outlierRows().isEmpty()) {
      warnings.add(
          "These subjects have isolated extreme values, which can pass for changes: "
              + fit.choices().outlierRows().stream().map(fit::subjectName).toList()
              + ". Replace those values, as by a running median, and fit again.");
    }
    double share = oddVarianceShare(fit);
    if (!Double.isNaN(share)) {
      warnings.add(
          String.format(Locale.ROOT, "The fitted spectra hold %.0f%% of the variance,", 100 * share)
              + " so their band powers are unreliable. Sharp peaks and slow drifts cause this: raise"
              + " nBasis, sample more slowly, or remove the drift."
              + (fit.choices().fromPeriodograms()
                  ? " Measures of Average.SUBJECTS, the default, come from periodograms here,"
                      + " and are not affected."
                  : ""));
    }
    warnings.addAll(GapWarnings.of(fit));
    if (tooFewSubjects(fit.trace())) {
      warnings.add(
          "The study or one of its groups has too few subjects to tell a covariate effect from"
              + " individual differences.");
    }
    fit.choices().oddSubjects().forEach(odd -> warnings.add(oddSubjectText(fit, odd)));
    if (fit.choices().restarted()) {
      warnings.add(
          "This run began afresh from the data, since the fit or checkpoint that it was to continue"
              + " is of format 1's model with subject effects. That one is unchanged.");
    }
    return List.copyOf(warnings);
  }

  private static String oddSubjectText(Fit fit, OddSubject odd) {
    return "Subject " + fit.oddName(odd) + " " + odd.reason().description();
  }
}
