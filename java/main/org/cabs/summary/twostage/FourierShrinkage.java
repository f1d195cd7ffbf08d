package org.cabs.summary.twostage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.numeric.Randomness;
import org.cabs.numeric.Vectors;
import org.cabs.summary.twostage.FittedSurface.Fitted;

/**
 * Smooths a regression of curves over frequency, which are given as the terms of a Fourier series.
 * Each column's terms get normal priors whose variance falls geometrically, as in the geometric
 * smoother of Lenk (2003). Its size and its rate are drawn from their posterior on a grid, so the
 * data choose the bandwidth, and a column that explains nothing adds next to no noise.
 *
 * <p>That prior alone would smooth away a difference between groups that lies in high terms. So
 * where subjects differ in a term by more than chance, its prior variance is raised to allow a step
 * as large as those differences. It then keeps nearly all that a t-test would find.
 */
final class FourierShrinkage {
  /**
   * The grid for how much the log variance falls from each term to the next. By judgement it runs
   * in steps of about two, from a prior that keeps some fifty terms to one that keeps hardly more
   * than the first.
   */
  private static final double[] DECAY_RATES = {0.02, 0.05, 0.1, 0.2, 0.35, 0.6, 1, 2};

  /**
   * The grid for the first term's variance: 0.01 to 10⁷ times the noise's, in half decades. By
   * judgement it spans a column that explains nothing and one that needs no shrinking. The time
   * grows with the product of both grids.
   */
  private static final double[] SIZES =
      IntStream.rangeClosed(-4, 14).mapToDouble(i -> Math.pow(10, i / 2.0)).toArray();

  /**
   * Variances are multiplied in groups of this many, which saves logarithms and cannot overflow.
   */
  private static final int FACTORS = 8;

  /** No term counts as more precise than this share of the mean one, so products stay in range. */
  private static final double LEAST_NOISE = 1e-6;

  /**
   * Where subjects do not differ, the variance of their coefficients is this multiple of the
   * residual variance of a window. Windows are smoothed with the weights ¼, ½, ¼, which keeps 3/8
   * of white noise's variance and all that of its mean.
   */
  private static final double LONG_RUN_VARIANCE_RATIO = 8.0 / 3;

  /**
   * Only the variance beyond this many standard errors counts as a real difference between
   * subjects. By judgement: fewer would let the noise of some among dozens of terms through, and
   * more would smooth real differences away.
   */
  private static final double STANDARD_ERRORS = 2.5;

  /** By fall and term. */
  private final double[][] shapes;

  private final double[] residualVariances;

  /** Takes each term's {@link TwoStageDesign#residualVariance}. */
  FourierShrinkage(double[] residualVariances) {
    this.residualVariances = residualVariances;
    int terms = residualVariances.length;
    shapes = new double[DECAY_RATES.length][terms];
    for (int i = 0; i < DECAY_RATES.length; i++) {
      double rate = DECAY_RATES[i];
      Arrays.setAll(shapes[i], k -> Math.exp(-rate * k));
    }
  }

  /**
   * Returns the posterior of each term, given its fit under a flat prior.
   *
   * @param variances by term, as {@link TwoStageDesign#variances} gives them
   */
  List<Fitted> apply(
      TwoStageDesign stages, List<Fitted> fits, double[][] variances, Randomness random) {
    int terms = fits.size();
    List<double[][]> estimates =
        fits.stream().map(fit -> stages.orthonormal(fit.estimate())).toList();
    List<double[][]> samples = fits.stream().map(fit -> stages.orthonormal(fit.sample())).toList();
    double[] values = new double[terms];
    double[] noise = new double[terms];
    double[] floors = new double[terms];
    int subjects = stages.second().subjects();
    double byChance = LONG_RUN_VARIANCE_RATIO * (1 + STANDARD_ERRORS * Math.sqrt(2.0 / subjects));
    for (int a = 0; a < estimates.get(0).length; a++) {
      for (int b = 0; b < estimates.get(0)[a].length; b++) {
        for (int k = 0; k < terms; k++) {
          values[k] = estimates.get(k)[a][b];
          noise[k] = variances[k][a];
          // A step between two halves of n subjects has the orthonormal coefficient √n/2.
          floors[k] = Math.max(0, noise[k] - byChance * residualVariances[k]) * subjects / 4;
        }
        // The curves' overall level has no natural zero.
        int from = a == 0 && b == 0 ? 1 : 0;
        double[] kept = keptShares(values, noise, floors, from, random);
        for (int k = from; k < terms; k++) {
          double error = samples.get(k)[a][b] - values[k];
          estimates.get(k)[a][b] = kept[k] * values[k];
          samples.get(k)[a][b] = kept[k] * values[k] + Math.sqrt(kept[k]) * error;
        }
      }
    }
    return IntStream.range(0, terms)
        .mapToObj(
            k ->
                new Fitted(
                    stages.time(),
                    stages.covariate(),
                    stages.original(estimates.get(k)),
                    stages.original(samples.get(k))))
        .toList();
  }

  /** Draws a prior, and returns the share of each term that its posterior keeps. */
  private double[] keptShares(
      double[] values, double[] variances, double[] floors, int from, Randomness random) {
    double unit = StatUtils.mean(variances) + Float.MIN_NORMAL;
    double[] noise = Arrays.stream(variances).map(v -> Math.max(LEAST_NOISE, v / unit)).toArray();
    double[] squares = Arrays.stream(values).map(value -> value * value / unit).toArray();
    double[] least = MathArrays.scale(1 / unit, floors);
    double[] logWeights = new double[DECAY_RATES.length * SIZES.length];
    for (int i = 0; i < logWeights.length; i++) {
      double[] shape = shapes[i / SIZES.length];
      double size = SIZES[i % SIZES.length];
      double sum = 0;
      for (int start = from; start < noise.length; start += FACTORS) {
        double product = 1;
        for (int k = start; k < Math.min(noise.length, start + FACTORS); k++) {
          double variance = size * shape[k] + least[k] + noise[k];
          sum += squares[k] / variance;
          product *= variance;
        }
        sum += Math.log(product);
      }
      logWeights[i] = -sum / 2;
    }
    int pick = random.pick(logWeights);
    double[] kept = MathArrays.scale(SIZES[pick % SIZES.length], shapes[pick / SIZES.length]);
    Vectors.addScaled(kept, 1, least, kept.length);
    return MathArrays.ebeDivide(kept, MathArrays.ebeAdd(kept, noise));
  }
}
