package org.cabs.effects;

import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.special.Erf;
import org.cabs.likelihood.SplinePrior;
import org.cabs.numeric.Randomness;

/**
 * Every prior of the model with subject effects, but for the {@link SplinePrior} of the mean
 * spectrum.
 *
 * <p>The <em>size</em> of a step or a polynomial is the standard deviation of its effect on the
 * level of the log spectrum. It counts in a {@link #unit} of how much subjects differ, as in the
 * default Bayes factors of Rouder, Morey, Speckman and Province (2012). So a study without any
 * effect gives much the same probabilities whatever the signal.
 */
public final class Priors {
  /** The probability that time matters. Recordings are aligned on an event because it might. */
  static final double TIME_PROBABILITY = 0.5;

  /**
   * That of the covariate is a little lower, since a study usually has several that it could try.
   */
  static final double COVARIATE_PROBABILITY = 0.4;

  /** However alike the subjects are, a typical effect changes the power by a fifth. */
  static final double LEAST_UNIT = 0.2;

  /** The standard deviation of a size's logarithm, whose mean is 0: 95% lie from 1/7 to 7. */
  static final double SIZE_SPREAD = 1;

  /** A term matters if its sizes exceed this, which is at least 2% in power. */
  static final double NEGLIGIBLE_SIZE = 0.1;

  /**
   * An axis that does not matter keeps a line of this size, so that no difference is ruled out: the
   * narrow component of George and McCulloch (1993).
   */
  static final double SPIKE_SIZE = NEGLIGIBLE_SIZE / 4;

  /** Each further segment, and each further degree, multiplies the prior by this. */
  static final double COMPLEXITY_RATIO = 1.0 / 3;

  /** The highest polynomial in time follows about five cycles in a recording. */
  public static final int MAX_TIME_DEGREE = 12;

  /** A cubic in the covariate can rise, fall and level off. Steps describe the rest. */
  static final int MAX_COVARIATE_DEGREE = 3;

  /**
   * An effect's variance at cosine b is proportional to b to the minus decay. The least decay is
   * that of the mean spectrum's own prior, under which peaks may change.
   */
  static final double LEAST_DECAY = 2;

  /** At this decay, little but the level and the tilt changes. */
  static final double MOST_DECAY = 5;

  /**
   * With several channels, effects on the spectra and on the coherencies differ in size by a factor
   * up to this. A change in power alone then pays little for the coherencies that it leaves.
   */
  static final double LARGEST_IMBALANCE = 10;

  /**
   * Between subjects, each coefficient is regressed on the lower ones. This is the variance of a
   * standardised slope, with which seven predictors explain about half.
   */
  static final double SLOPE_VARIANCE = 0.15;

  /** A variance component is at least this share of what sampling alone gives. */
  static final double LEAST_VARIANCE = 0.5;

  /** That of the own steps may be as small as this share, since subjects need not have any. */
  static final double LEAST_STEP_VARIANCE = 0.01;

  /** A variance component is at most this multiple of the data's whole variance in its stratum. */
  static final double MOST_VARIANCE = 100;

  /** The integral of the normal curve of log sizes, above the negligible one. */
  private static final double LOG_SIZE_NORMALISER =
      Math.log(
          SIZE_SPREAD
              * Math.sqrt(Math.PI / 2)
              * Erf.erfc(Math.log(NEGLIGIBLE_SIZE) / SIZE_SPREAD / Math.sqrt(2)));

  private Priors() {}

  /** Returns the unit of sizes, given the variances among subjects of the level and of the tilt. */
  static double unit(double levelVariance, double tiltVariance) {
    return Math.max(LEAST_UNIT, Math.sqrt((levelVariance + tiltVariance) / 2));
  }

  /** Returns the standard deviation of an effect of unit size at a cosine, 0 being the level. */
  static double shape(int order, double decay) {
    return order < 2 ? 1 : Math.exp(-decay / 2 * Math.log(order));
  }

  /**
   * Returns what gives an orthonormal polynomial the root mean square of a step, over its degree.
   */
  public static double polynomialScale(int degree) {
    return 0.5 / degree;
  }

  /** Returns the log density of a size's logarithm. */
  static double logSizeDensity(double size) {
    double z = Math.log(size) / SIZE_SPREAD;
    return size > NEGLIGIBLE_SIZE ? -z * z / 2 - LOG_SIZE_NORMALISER : Double.NEGATIVE_INFINITY;
  }

  static double drawSize(Randomness random) {
    double size;
    do {
      size = Math.exp(SIZE_SPREAD * random.normal());
    } while (size <= NEGLIGIBLE_SIZE);
    return size;
  }

  static double drawDecay(Randomness random) {
    return LEAST_DECAY + (MOST_DECAY - LEAST_DECAY) * random.uniform();
  }

  /** Returns the priors in words, a sentence each. */
  public static List<String> description() {
    return List.of(
        text(
            "With subject effects, time matters with probability %s and each covariate with %s. Where both do,"
                + " they interact with probability 0.5.",
            TIME_PROBABILITY, COVARIATE_PROBABILITY),
        text(
            "Each further segment, and each further degree of a gradual change, multiplies the prior"
                + " by 1/%.0f. Degrees go up to %d in time and %d in the covariate.",
            1 / COMPLEXITY_RATIO, MAX_TIME_DEGREE, MAX_COVARIATE_DEGREE),
        text(
            "Each step, each polynomial, each uncut covariate and each interaction change the log spectrum by a normal amount. Its size is log-normal"
                + " with median 1 and log standard deviation %s, above a negligible %s. The unit is"
                + " the subjects' standard deviation, but at least %s. An axis that does not matter"
                + " keeps a line of size %s.",
            SIZE_SPREAD, NEGLIGIBLE_SIZE, LEAST_UNIT, SPIKE_SIZE),
        text(
            "The variance of a change falls with the order b of the cosine as b^-d, with d uniform"
                + " from %.0f to %.0f.",
            LEAST_DECAY, MOST_DECAY),
        text(
            "With several channels, the ratio of a change's size in the coherencies to that in the spectra is log-uniform from 1/%1$.0f to %1$.0f.",
            LARGEST_IMBALANCE),
        text(
            "Variance components are log-uniform, from %s times the sampling variance (%s for the subjects' own steps) to %.0f times"
                + " the observed one. Between subjects, the standardised slope of a coefficient on a"
                + " lower one is normal with variance %s.",
            LEAST_VARIANCE, LEAST_STEP_VARIANCE, MOST_VARIANCE, SLOPE_VARIANCE));
  }

  private static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
