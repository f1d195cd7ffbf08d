package org.cabs.likelihood;

import java.util.Arrays;
import java.util.List;
import org.cabs.numeric.Vectors;

/**
 * A block's data as the matrix G with Σ x′Σ⁻¹x = exp(−α) a′Ga for any whitening filter a of at most
 * {@link #size} terms (Box and Jenkins, Time Series Analysis, on the exact autoregressive
 * likelihood). G[i][j] sums x_(t+i) x_(t+j) over t = 1..n−i−j, with a sign where that range is
 * negative. An entry does not depend on the size.
 */
final class QuadraticForm {
  private final int length;
  private final double[][] matrix;

  /** Per subject, entry j is the sum of its runs without j samples at either end. */
  private final double[][] trimmedSums;

  /** Per run, the first samples and then the last ones, each from the edge inwards. */
  private final double[][] edges;

  /** Takes runs at least as long as their pooled lagged products, which become the first row. */
  QuadraticForm(
      double[][] series, LaggedProducts products, Block block, List<Run> runs, double[] lagged) {
    length = block.length();
    int size = lagged.length;
    edges = new double[2 * runs.size()][size];
    trimmedSums = new double[block.subjects()][size];
    for (int r = 0; r < runs.size(); r++) {
      Run run = runs.get(r);
      double[] values = series[run.row()];
      double[] head = edges[2 * r];
      double[] tail = edges[2 * r + 1];
      double[] trimmed = trimmedSums[run.row() - block.firstSubject()];
      double sum = products.sum(run);
      for (int j = 0; j < size; j++) {
        head[j] = values[run.start() + j];
        tail[j] = values[run.end() - 1 - j];
        trimmed[j] += sum;
        sum -= head[j] + tail[j];
      }
    }
    matrix = downDiagonals(lagged, edges, 1);
    for (int i = 1; i < size; i++) {
      for (int j = 0; j < i; j++) {
        matrix[j][i] = matrix[i][j];
      }
    }
  }

  /**
   * Returns the lower triangle of a table of lagged products, given its first column. One step down
   * a diagonal drops one product at each end of every run: entry [i][j] is entry [i−1][j−1] less
   * scale × Σ e[i−1] e[j−1] over the edges e.
   */
  static double[][] downDiagonals(double[] firstColumn, double[][] edges, double scale) {
    int size = firstColumn.length;
    double[][] table = new double[size][size];
    double[] weights = new double[edges.length];
    double[] row = new double[size];
    table[0][0] = firstColumn[0];
    for (int i = 1; i < size; i++) {
      for (int s = 0; s < edges.length; s++) {
        weights[s] = -scale * edges[s][i - 1];
      }
      System.arraycopy(table[i - 1], 0, row, 0, i);
      Vectors.addRows(row, weights, edges, edges.length, i);
      System.arraycopy(row, 0, table[i], 1, i);
      table[i][0] = firstColumn[i];
    }
    return table;
  }

  int size() {
    return matrix.length;
  }

  long bytes() {
    return (8L * size() + 24) * (size() + (long) edges.length + trimmedSums.length);
  }

  /** Returns a copy of a row's first entries. */
  double[] row(int index, int count) {
    return Arrays.copyOf(matrix[index], count);
  }

  double laggedSum(int lag) {
    return matrix[0][lag];
  }

  /** Returns the lagged sum of the stretches about their own means. */
  double centredLaggedSum(int lag) {
    double sum = laggedSum(lag);
    for (double[] trimmed : trimmedSums) {
      double mean = trimmed[0] / length;
      sum -= mean * (trimmed[lag] + lag * mean);
    }
    return sum;
  }

  /**
   * Returns, for each end of each stretch, the prediction errors of the first samples from those
   * further in. They give the steps down the diagonals of (z^b a)′G(z^c a).
   */
  double[][] edgeErrors(double[] filter, int count) {
    double[][] errors = new double[edges.length][count];
    for (int s = 0; s < edges.length; s++) {
      for (int b = 0; b < count; b++) {
        errors[s][b] = Vectors.dot(filter, 0, edges[s], b, filter.length - b);
      }
    }
    return errors;
  }

  /** Returns 1′Σ⁻¹1 over exp(−α) a(1)², which is n + Σ b β_b, or 0 if the filter is cut short. */
  double levelWeight(double[] filter) {
    double gain = 0;
    double weighted = 0;
    for (int j = 0; j < filter.length; j++) {
      gain += filter[j];
      weighted += filter[j] * (length - 2 * j);
    }
    return gain > 0 && weighted > 0 ? weighted / gain : 0;
  }

  /** Returns {@link #levelWeight}, or n where that fails. */
  double roughLevelWeight(double[] filter) {
    double weight = levelWeight(filter);
    return weight > 0 ? weight : length;
  }

  /** Returns Ga. */
  double[] times(double[] filter) {
    double[] product = new double[filter.length];
    Vectors.addRows(product, filter, matrix, filter.length, filter.length);
    return product;
  }

  /** Returns, per subject, 1′Σ⁻¹x without its factor exp(−α) a(1). */
  double[] levels(double[] filter) {
    double[] levels = new double[trimmedSums.length];
    for (int s = 0; s < levels.length; s++) {
      levels[s] = Vectors.dot(filter, trimmedSums[s]);
    }
    return levels;
  }

  /** Adds the transpose of {@link #levels}, applied to one weight per subject, to a target. */
  void addLevels(double[] target, double[] weights) {
    Vectors.addRows(target, weights, trimmedSums, weights.length, target.length);
  }
}
