package org.cabs.testing;

import java.util.Locale;
import java.util.Random;
import org.cabs.Study;

/**
 * Simulated studies with known spectra. Covariates are spread evenly from 0 to 1, and subjects
 * above 0.5 form the second group. The series run on through their changes, unless they are
 * spliced.
 */
public enum Design {
  /** The paper's: AR(1) with ∓0.5 or ∓0.9, whose sign changes halfway. */
  PIECEWISE,
  /** As PIECEWISE, but of two independent halves, just as the model assumes. */
  SPLICED,
  /** The paper's: AR(1) whose coefficient rises evenly from −0.5 to 0.5, or from −0.9 to 0.9. */
  SLOW,
  /** As PIECEWISE, with 0.5 for everyone. */
  NO_COVARIATE,
  /** AR(2) with roots of modulus 0.7 or 0.85, whose peak moves from 0.1 to 0.3 halfway. */
  AR2,
  /** MA(1) with ∓0.4 or ∓0.8, whose sign changes halfway. */
  MOVING_AVERAGE,
  /** Stationary AR(1) with 0.5 for everyone. */
  STATIONARY;

  private static final int RUN_IN = 200;

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private double strength(double covariate) {
    boolean second = covariate > 0.5;
    return switch (this) {
      case PIECEWISE, SPLICED, SLOW -> second ? 0.9 : 0.5;
      case AR2 -> second ? 0.85 : 0.7;
      case MOVING_AVERAGE -> second ? 0.8 : 0.4;
      default -> 0.5;
    };
  }

  /** Returns the two autoregressive coefficients and the moving-average one, at a share of time. */
  private double[] coefficients(double strength, double share) {
    double sign = share <= 0.5 ? -1 : 1;
    return switch (this) {
      case PIECEWISE, SPLICED, NO_COVARIATE -> new double[] {sign * strength, 0, 0};
      case SLOW -> new double[] {strength * (2 * share - 1), 0, 0};
      case AR2 ->
          new double[] {
            2 * strength * Math.cos(2 * Math.PI * (0.2 + 0.1 * sign)), -strength * strength, 0
          };
      case MOVING_AVERAGE -> new double[] {0, 0, sign * strength};
      case STATIONARY -> new double[] {strength, 0, 0};
    };
  }

  public static double[] covariates(int subjects) {
    double[] covariates = new double[subjects];
    for (int l = 0; l < subjects; l++) {
      covariates[l] = l / Math.max(1.0, subjects - 1);
    }
    return covariates;
  }

  /** Subjects vary with the given deviation in their log scale and their coefficient's atanh. */
  public double[][] series(int subjects, int length, double deviation, long seed) {
    Random random = new Random(new Random(seed).nextLong());
    double[] covariates = covariates(subjects);
    double[][] series = new double[subjects][length];
    for (int l = 0; l < subjects; l++) {
      double typical = strength(covariates[l]);
      double strength =
          Math.tanh(
              0.5 * Math.log((1 + typical) / (1 - typical)) + deviation * random.nextGaussian());
      double scale = Math.exp(deviation * random.nextGaussian());
      double last = 0;
      double beforeLast = 0;
      double lastNoise = 0;
      for (int t = -RUN_IN; t < length; t++) {
        double[] c = coefficients(strength, Math.max(t + 1.0, 1) / length);
        if (this == SPLICED && t == length / 2) {
          last = random.nextGaussian() / Math.sqrt(1 - strength * strength);
        }
        double noise = random.nextGaussian();
        double value = c[0] * last + c[1] * beforeLast + noise + c[2] * lastNoise;
        beforeLast = last;
        last = value;
        lastNoise = noise;
        series[l][Math.max(t, 0)] = scale * value;
      }
    }
    return series;
  }

  public Study study(int subjects, int length, double deviation, long seed) {
    return Study.of(series(subjects, length, deviation, seed), covariates(subjects));
  }

  /** Returns the typical subject's log spectrum at a share of time. */
  public double logSpectrum(double share, double covariate, double frequency) {
    double[] c = coefficients(strength(covariate), share);
    double angle = 2 * Math.PI * frequency;
    double real = 1 - c[0] * Math.cos(angle) - c[1] * Math.cos(2 * angle);
    double imaginary = c[0] * Math.sin(angle) + c[1] * Math.sin(2 * angle);
    return Math.log(
        (1 + c[2] * c[2] + 2 * c[2] * Math.cos(angle)) / (real * real + imaginary * imaginary));
  }

  public double hfnu(double share, double covariate) {
    double low = 0;
    double high = 0;
    for (int i = 400; i < 4000; i++) {
      double density = Math.exp(logSpectrum(share, covariate, (i + 0.5) / 10_000));
      low += i < 1500 ? density : 0;
      high += i < 1500 ? 0 : density;
    }
    return high / (low + high);
  }
}
