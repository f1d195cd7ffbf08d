package org.cabs.likelihood;

import org.cabs.data.Panel;
import org.cabs.numeric.Interruption;
import org.cabs.numeric.LaggedPairs;
import org.cabs.numeric.Vectors;

/**
 * Sums of x_t x_(t+d) over any block, at a cost that does not grow with its length. Running totals
 * over subjects and time are kept at checkpoints, spaced so that the tables fit a fixed budget. A
 * product counts only if both its samples lie in one run.
 */
final class LaggedProducts {
  /**
   * The budget. A smaller one spaces the checkpoints wider, and leaves more samples to sum at a
   * block's edges.
   */
  private static final long TABLE_BYTES = 32L << 20;

  /** Closer checkpoints would take more memory to save a sample or two at each edge. */
  private static final int LEAST_SPACING = 4;

  /** A block with less than this share of a running total would lose too many digits. */
  private static final double LEAST_SHARE = 1e-5;

  /** The most that rounding may add to a sum of squared standardised errors. */
  private static final double ROUNDING_TOLERANCE = 1e-3;

  private final double[][] series;
  private final Runs runs;
  private final int lags;
  private final int spacing;

  /**
   * Row l, entry c·lags + d: products whose earlier sample precedes checkpoint c, in rows below l.
   */
  private final double[][] byEarlier;

  /** The same for products whose later sample precedes the checkpoint. */
  private final double[][] byLater;

  /** Each subject's running sum. */
  private final double[][] totals;

  /** Without checkpoints it costs nothing to build, and every sum goes through the samples. */
  LaggedProducts(Panel panel, Runs runs, int lags, boolean checkpointed) {
    this.series = panel.series();
    this.runs = runs;
    this.lags = lags;
    int length = panel.length();
    long fullBytes = 16L * lags * length * (series.length + 1);
    long wanted = checkpointed ? fullBytes / TABLE_BYTES + 1 : Long.MAX_VALUE;
    spacing = (int) Math.min(length + 1L, Math.max(LEAST_SPACING, wanted));
    int checkpoints = length / spacing + 1;
    byEarlier = new double[series.length + 1][checkpoints * lags];
    byLater = new double[series.length + 1][checkpoints * lags];
    totals = new double[series.length][length + 1];
    for (int l = 0; l < series.length; l++) {
      Interruption.check();
      double[] values = series[l];
      double[] earlier = new double[lags];
      double[] later = new double[lags];
      for (int c = 1; c < checkpoints; c++) {
        int from = (c - 1) * spacing;
        int to = c * spacing;
        for (Run run : runs.within(new Block(from, to, l, l + 1))) {
          int first = runs.start(l, run.start());
          int end = runs.end(l, run.start());
          for (int d = 0; d < lags; d++) {
            earlier[d] +=
                LaggedPairs.sum(values, values, run.start() + d, Math.min(run.end() + d, end), d);
            later[d] +=
                LaggedPairs.sum(values, values, Math.max(run.start(), first + d), run.end(), d);
          }
        }
        for (int d = 0; d < lags; d++) {
          byEarlier[l + 1][c * lags + d] = byEarlier[l][c * lags + d] + earlier[d];
          byLater[l + 1][c * lags + d] = byLater[l][c * lags + d] + later[d];
        }
      }
      for (int t = 0; t < length; t++) {
        totals[l][t + 1] = totals[l][t] + (Double.isNaN(values[t]) ? 0 : values[t]);
      }
    }
  }

  /** Returns the most memory that the tables take. */
  static long bytes(int subjects, int length, int lags) {
    return TABLE_BYTES + (subjects + 1L) * (16L * lags + 8L * length);
  }

  int lags() {
    return lags;
  }

  /** Returns the sum of a run's samples. */
  double sum(Run run) {
    return totals[run.row()][run.end()] - totals[run.row()][run.start()];
  }

  /** Returns whether a filter's squared errors can be had from a block's pooled sums. */
  boolean keepsDigits(Block block, double squares, double[] filter, double precision) {
    double magnitude =
        usesTables(block) ? byLater[block.endSubject()][block.end() / spacing * lags] : 0;
    return 1e-15 * Math.max(magnitude, squares) * Vectors.dot(filter, filter) * precision
        < ROUNDING_TOLERANCE;
  }

  /** Adds a multiple of one run's sums to those of the first lags. */
  void add(double[] sums, double weight, Run run) {
    double[] values = series[run.row()];
    for (int d = 0; d < Math.min(sums.length, run.length()); d++) {
      sums[d] += weight * LaggedPairs.sum(values, values, run.start() + d, run.end(), d);
    }
  }

  /** Returns the sums within a block, over its subjects, for the first lags. */
  double[] pooled(Block block, int count) {
    double[] sums = new double[count];
    if (!usesTables(block)) {
      for (Run run : runs.within(block)) {
        add(sums, 1, run);
      }
      return sums;
    }
    int first = block.start() / spacing;
    int last = block.end() / spacing;
    for (int d = 0; d < count; d++) {
      sums[d] = total(byLater, block, last, d) - total(byEarlier, block, first, d);
    }
    for (int l = block.firstSubject(); l < block.endSubject(); l++) {
      double[] values = series[l];
      for (int t = first * spacing; t < block.start(); t++) {
        double value = values[t];
        for (int d = 0, reach = Math.min(count, runs.end(l, t) - t); d < reach; d++) {
          sums[d] -= value * values[t + d];
        }
      }
      for (int t = last * spacing; t < block.end(); t++) {
        double value = values[t];
        for (int d = 0, reach = Math.min(count, t + 1 - runs.start(l, t)); d < reach; d++) {
          sums[d] += value * values[t - d];
        }
      }
    }
    return sums;
  }

  private boolean usesTables(Block block) {
    int first = block.start() / spacing + 1;
    int last = block.end() / spacing;
    return last > first
        && total(byLater, block, last, 0) - total(byLater, block, first, 0)
            > LEAST_SHARE * byLater[block.endSubject()][last * lags];
  }

  private double total(double[][] table, Block block, int checkpoint, int lag) {
    int at = checkpoint * lags + lag;
    return table[block.endSubject()][at] - table[block.firstSubject()][at];
  }
}
