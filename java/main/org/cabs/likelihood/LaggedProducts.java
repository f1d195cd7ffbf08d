package org.cabs.likelihood;

import org.cabs.data.Panel;
import org.cabs.numeric.Interruption;
import org.cabs.numeric.Vectors;

/**
 * Sums of x_t x_(t+d) over any block, at a cost that does not grow with its length. Running totals
 * over subjects and time are kept at checkpoints, spaced so that the tables fit a fixed budget.
 */
final class LaggedProducts {
  private static final long TABLE_BYTES = 32L << 20;
  private static final int LEAST_SPACING = 4;

  /** A block with less than this share of a running total would lose too many digits. */
  private static final double LEAST_SHARE = 1e-5;

  private final double[][] series;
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
  LaggedProducts(Panel panel, int lags, boolean checkpointed) {
    this.series = panel.series();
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
      for (int d = 0; d < lags; d++) {
        double earlier = 0;
        double later = 0;
        for (int c = 1; c < checkpoints; c++) {
          earlier += products(series[l], (c - 1) * spacing, c * spacing, d);
          later += products(series[l], (c - 1) * spacing - d, c * spacing - d, d);
          byEarlier[l + 1][c * lags + d] = byEarlier[l][c * lags + d] + earlier;
          byLater[l + 1][c * lags + d] = byLater[l][c * lags + d] + later;
        }
      }
      for (int t = 0; t < length; t++) {
        totals[l][t + 1] = totals[l][t] + series[l][t];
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

  /** Returns the sum of one subject's samples in a block. */
  double sum(int subject, Block block) {
    return totals[subject][block.end()] - totals[subject][block.start()];
  }

  /** Returns the size of the numbers whose differences {@link #pooled} takes for a block. */
  double magnitude(Block block) {
    return usesTables(block) ? byLater[block.endSubject()][block.end() / spacing * lags] : 0;
  }

  /** Returns the sums within a block, over its subjects, for the first lags. */
  double[] pooled(Block block, int count) {
    double[] sums = new double[count];
    if (!usesTables(block)) {
      for (int l = block.firstSubject(); l < block.endSubject(); l++) {
        for (int d = 0; d < count; d++) {
          sums[d] += products(series[l], block.start(), block.end() - d, d);
        }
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
        for (int d = 0, reach = Math.min(count, values.length - t); d < reach; d++) {
          sums[d] -= value * values[t + d];
        }
      }
      for (int t = last * spacing; t < block.end(); t++) {
        double value = values[t];
        for (int d = 0, reach = Math.min(count, t + 1); d < reach; d++) {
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

  /** Sums x_t x_(t+lag) for t from {@code from} to {@code to}, where both samples exist. */
  private static double products(double[] values, int from, int to, int lag) {
    int first = Math.max(from, 0);
    return Vectors.dot(
        values, first, values, first + lag, Math.min(to, values.length - lag) - first);
  }
}
