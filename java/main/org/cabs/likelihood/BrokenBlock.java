package org.cabs.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cabs.numeric.Gaussian;
import org.cabs.numeric.LaggedPairs;
import org.cabs.numeric.Vectors;

/**
 * The exact likelihood of a block with gaps. Its runs are independent, but for the level that those
 * of one subject share. A filter's length sorts them into {@link LongRuns} and {@link ShortRuns}.
 */
final class BrokenBlock implements BlockLikelihood {
  /** Filters grow in steps of so many terms, since each length pools the runs afresh. */
  private static final int STEP = 4;

  /** A quadratic holds over a step whose root mean square in the log spectrum is this small. */
  private static final double TRUSTED_ERROR = 0.1;

  /** Fewer samples than this cannot tell a subject's level from its variance. */
  private static final int LEAST_TO_CENTRE = 8;

  /** A filter of this many terms is cheap enough not to be shortened. */
  private static final int SHORT_FILTER = 32;

  /** Pools for other lengths are dropped beyond this size. */
  private static final long KEPT_BYTES = 4L << 20;

  private final double[][] series;
  private final LaggedProducts products;
  private final Block block;
  private final List<Run> runs;
  private final Coverage coverage;
  private final double floorEnergy;
  private final boolean levelShifts;
  private final int usualLength;

  /** The lagged products within all runs, as far as the usual length and the block's allow. */
  private final double[] lagged;

  private final GivenStarts given;
  private final Map<Integer, RunPool> pools = new HashMap<>();
  private RunInformation curvature;

  /** The latest expansion's point and Q₀. */
  private double[] expandedAt;

  private double expandedLevelSquares;

  BrokenBlock(
      double[][] series,
      LaggedProducts products,
      Block block,
      List<Run> runs,
      double floorEnergy,
      boolean levelShifts,
      int expansionLength) {
    this.series = series;
    this.products = products;
    this.block = block;
    this.runs = runs;
    this.floorEnergy = floorEnergy;
    this.levelShifts = levelShifts;
    // The given length suits the most demanding series, and here its cost grows with its cube.
    usualLength = Math.min(expansionLength, Math.max(SHORT_FILTER, 4 * expansionLength / 5));
    coverage = Coverage.of(runs, true);
    given = new GivenStarts(series, block, runs);
    lagged = products.pooled(block, Math.min(usualLength, block.length()));
  }

  @Override
  public Coverage coverage() {
    return coverage;
  }

  @Override
  public double logLikelihood(double[] coefficients) {
    return evaluate(coefficients, filter(coefficients, ExactLikelihood.TAIL_SQUARES));
  }

  @Override
  public double confirm(double[] coefficients, double expandedValue) {
    double[] filter = filter(coefficients, ExactLikelihood.ROUGH_TAIL_SQUARES);
    return filter != null && filter.length <= usualLength
        ? expandedValue
        : evaluate(coefficients, filter);
  }

  @Override
  public double trustedGain() {
    return TRUSTED_ERROR * TRUSTED_ERROR * coverage.samples() / 4;
  }

  private double[] filter(double[] coefficients, double tailSquares) {
    return WhiteningFilter.converged(coefficients, tailSquares / scale(coefficients));
  }

  /** Returns the block's sum of squares over exp(α). */
  private double scale(double[] coefficients) {
    return Math.exp(-coefficients[0]) * (Math.max(lagged[0], 0) + floorEnergy);
  }

  private double evaluate(double[] coefficients, double[] filter) {
    if (filter == null) {
      return Double.NEGATIVE_INFINITY;
    }
    int length = usualLength + (Math.max(0, filter.length - usualLength) + STEP - 1) / STEP * STEP;
    RunSums sums = floorSums(filter);
    boolean stationary =
        length <= products.lags()
                && products.keepsDigits(block, lagged[0], filter, Math.exp(-coefficients[0]))
            ? pool(length).whiten(coefficients, filter, sums) != null
            : addSampleBySample(filter, sums);
    double value =
        stationary ? total(coefficients[0], sums, shift(coefficients[0], sums)) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }

  private boolean addSampleBySample(double[] filter, RunSums sums) {
    Predictors predictors = Predictors.of(filter, 0);
    if (predictors == null) {
      return false;
    }
    for (Run run : runs) {
      int first = run.start() + (run.resumed() ? 1 : 0);
      Predictors.Errors errors =
          predictors.errors(series[run.row()], run.start(), first, run.end());
      sums.add(errors.squares(), errors.logExcess());
      sums.addLevel(run.row() - block.firstSubject(), errors.level(), errors.levelWeight());
    }
    return true;
  }

  private RunSums floorSums(double[] filter) {
    RunSums sums = new RunSums(block.subjects());
    sums.add(floorEnergy * Vectors.dot(filter, filter), 0);
    return sums;
  }

  private LevelShift shift(double alpha, RunSums sums) {
    return levelShifts
        ? LevelShift.of(Math.exp(-alpha) * sums.levelSquares(), coverage.subjects())
        : LevelShift.NONE;
  }

  private double total(double alpha, RunSums sums, LevelShift shift) {
    double determinant = coverage.samples() * (Gaussian.LOG_TWO_PI + alpha) + sums.logDeterminant();
    return shift.logGain() - 0.5 * (determinant + Math.exp(-alpha) * sums.squares());
  }

  private RunPool pool(int length) {
    if (!pools.containsKey(length) && bytes() > KEPT_BYTES) {
      pools.clear();
    }
    return pools.computeIfAbsent(length, this::sortRuns);
  }

  private RunPool sortRuns(int length) {
    List<Run> longRuns = new ArrayList<>();
    List<Run> shortRuns = new ArrayList<>();
    for (Run run : runs) {
      (run.length() < length ? shortRuns : longRuns).add(run);
    }
    ShortRuns others = new ShortRuns(series, block, shortRuns);
    if (longRuns.isEmpty()) {
      return new RunPool(null, others, given);
    }
    double[] sums = length == lagged.length ? lagged.clone() : products.pooled(block, length);
    for (Run run : shortRuns) {
      products.add(sums, -1, run);
    }
    return new RunPool(new LongRuns(series, products, block, longRuns, sums), others, given);
  }

  @Override
  public double expand(double[] coefficients, double[] gradient, double[] information) {
    RunPool.Whitened at = whitenRoughly(coefficients);
    if (at == null) {
      return Double.NaN;
    }
    LevelShift shift = shift(coefficients[0], at.sums());
    double variance = Math.exp(coefficients[0]);
    double[] filter = at.filter();
    double[] byFilter = at.slopes(shift.removedShare(), variance);
    Vectors.addScaled(byFilter, floorEnergy, filter, filter.length);
    // The derivative of a(z) in β_b is −½ z^b a(z). Scaling it by b = 0 does what α does.
    int size = coefficients.length;
    double[] slopes = LaggedPairs.byLag(byFilter, filter, 2 * size - 1);
    for (int d = 0; d < slopes.length; d++) {
      slopes[d] = 0.5 * slopes[d] / variance;
    }
    LongRuns longRuns = at.pool().longRuns();
    if (longRuns != null) {
      longRuns.addSzegoSlopes(slopes, coefficients);
    }
    System.arraycopy(slopes, 0, gradient, 0, size);
    if (curvature == null || curvature.size() != size) {
      curvature = new RunInformation(runs, given.count(), size);
    }
    curvature.write(coefficients, slopes, at.orders(), information);
    return information[0] > 0 ? total(coefficients[0], at.sums(), shift) : Double.NaN;
  }

  private RunPool.Whitened whitenRoughly(double[] coefficients) {
    int longest = Math.max(usualLength, products.lags());
    double[] filter =
        ExactLikelihood.expansionFilter(
            coefficients, scale(coefficients), usualLength, longest, coverage.samples());
    RunPool.Whitened at =
        filter == null ? null : pool(filter.length).whiten(coefficients, filter, floorSums(filter));
    expandedAt = coefficients.clone();
    expandedLevelSquares = at == null ? 0 : Math.exp(-coefficients[0]) * at.sums().levelSquares();
    return at;
  }

  @Override
  public double levelSquares(double[] coefficients) {
    if (levelShifts && !Arrays.equals(coefficients, expandedAt)) {
      whitenRoughly(coefficients);
    }
    return levelShifts ? expandedLevelSquares : 0;
  }

  @Override
  public double[] autocovariances(int count) {
    double[] means = new double[block.subjects()];
    int[] seen = new int[block.subjects()];
    for (Run run : runs) {
      means[run.row() - block.firstSubject()] += products.sum(run);
      seen[run.row() - block.firstSubject()] += run.length();
    }
    Arrays.setAll(means, s -> levelShifts && seen[s] >= LEAST_TO_CENTRE ? means[s] / seen[s] : 0);
    LongRuns longRuns = pool(usualLength).longRuns();
    return longRuns != null && count <= usualLength && 2 * longRuns.samples() > coverage.samples()
        ? longRuns.autocovariances(count, means, floorEnergy)
        : Burg.ofSamples(series, block, runs, means, count, floorEnergy);
  }

  @Override
  public long bytes() {
    long bytes = 32L * runs.size() + 8L * lagged.length;
    for (RunPool each : pools.values()) {
      bytes += each.bytes();
    }
    return bytes;
  }
}
