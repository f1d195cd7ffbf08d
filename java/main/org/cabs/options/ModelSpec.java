package org.cabs.options;

import org.cabs.data.Trend;
import org.cabs.guard.Limits;
import org.cabs.guard.Require;
import org.cabs.sampler.Resolution;

/**
 * The model as the caller asked for it, with each option within its limits. The public {@code
 * Model} explains them.
 *
 * @param exact whether to use the exact likelihood, or else Whittle's
 * @param basisCount null leaves it to the data
 * @param minLength null leaves it to the data
 * @param timeSegments a fixed count, or null
 * @param covariateSegments a fixed count, or null
 */
public record ModelSpec(
    Switch exact,
    Integer basisCount,
    Integer minLength,
    int minCovariateValues,
    int maxTimeSegments,
    int maxCovariateSegments,
    Integer timeSegments,
    Integer covariateSegments,
    Trend trend,
    boolean levelShifts,
    Switch subjectEffects,
    boolean gradual,
    double alphaVariance,
    double minSmoothing,
    double maxSmoothing) {

  public static final int MAX_BASIS_COUNT =
      Resolution.LARGEST_FACTOR * Resolution.USUAL_BASIS_COUNT;
  private static final int MAX_SEGMENTS = 100;
  private static final int LEAST_MIN_LENGTH = 10;
  private static final double LEAST_VARIANCE = 1e-8;
  private static final double LARGEST_VARIANCE = 1e8;

  /** Checks each option alone, so that they can be set in any order. */
  public ModelSpec {
    Require.between(basisCount, 1, MAX_BASIS_COUNT, "n_basis");
    Require.between(minLength, LEAST_MIN_LENGTH, Limits.MAX_LENGTH, "min_length");
    Require.between(minCovariateValues, 1, Limits.MAX_SUBJECTS, "min_covariate_values");
    Require.between(maxTimeSegments, 1, MAX_SEGMENTS, "max_time_segments");
    Require.between(maxCovariateSegments, 1, MAX_SEGMENTS, "max_covariate_segments");
    Require.between(timeSegments, 1, MAX_SEGMENTS, "time_segments");
    Require.between(covariateSegments, 1, MAX_SEGMENTS, "covariate_segments");
    Require.between(alphaVariance, LEAST_VARIANCE, LARGEST_VARIANCE, "alpha_variance");
    Require.between(minSmoothing, LEAST_VARIANCE, LARGEST_VARIANCE, "tau2_range");
    Require.between(maxSmoothing, LEAST_VARIANCE, LARGEST_VARIANCE, "tau2_range");
    Require.that(minSmoothing < maxSmoothing, "`tau2_range` must go from lower to higher.");
  }

  /** Returns the cosines at a factor of the {@link Resolution}, as far as a set segment allows. */
  private int basisCountAt(int factor) {
    int allowed = minLength == null ? factor : Math.max(1, minLength / Resolution.USUAL_MIN_LENGTH);
    return basisCount != null
        ? basisCount
        : Resolution.USUAL_BASIS_COUNT * Math.min(factor, allowed);
  }

  /** Returns the least segment at a factor of the {@link Resolution}, and above a set basis. */
  private int minLengthAt(int factor) {
    return minLength != null
        ? minLength
        : Math.max(Resolution.USUAL_MIN_LENGTH * factor, basisCountAt(factor) + 1);
  }

  /** Returns the model with its basis and least segment set, at a factor of the resolution. */
  public ModelSpec at(int factor) {
    return new ModelSpec(
        exact,
        basisCountAt(factor),
        minLengthAt(factor),
        minCovariateValues,
        maxTimeSegments,
        maxCovariateSegments,
        timeSegments,
        covariateSegments,
        trend,
        levelShifts,
        subjectEffects,
        gradual,
        alphaVariance,
        minSmoothing,
        maxSmoothing);
  }
}
