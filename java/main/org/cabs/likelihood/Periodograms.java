package org.cabs.likelihood;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cabs.numeric.Fourier;
import org.cabs.numeric.Interruption;

/** Pooled periodograms, with a bounded store of the transforms' plans. Thread-safe. */
final class Periodograms {
  /**
   * Every length of block has a plan of its own, so all are dropped when they take more than this.
   */
  private static final long PLAN_BYTES = 32L << 20;

  /** Bluestein's transform pads to at most 4n and keeps several complex tables of that length. */
  private static final long BYTES_PER_SAMPLE = 200;

  private final Map<Integer, Plan> plans = new HashMap<>();
  private long plannedSamples;

  /**
   * A periodogram from frequency 0 to ½.
   *
   * @param ordinates each one together with its mirror image, if it has one
   * @param cosines cos(2πν) at each
   * @param levelShare the share of the first ordinate that is due to the subjects' means
   */
  record Folded(double[] ordinates, double[] cosines, double levelShare) {}

  private record Plan(Fourier transform, double[] cosines) {}

  static long bytes(int length, int threads) {
    return PLAN_BYTES + 2 * BYTES_PER_SAMPLE * length * threads;
  }

  /** Sums the periodograms of a block's subjects, and adds a floor to every ordinate. */
  Folded of(double[][] series, Block block, double floor) {
    int length = block.length();
    Plan plan = plan(length);
    double[] ordinates = new double[length / 2 + 1];
    double[] buffer = new double[2 * length];
    // For real x and y, the transform Z of x + iy has |Z_k|² + |Z_(n−k)|² = 2|X_k|² + 2|Y_k|².
    for (int l = block.firstSubject(); l < block.endSubject(); l += 2) {
      Interruption.check();
      for (int t = 0; t < length; t++) {
        buffer[2 * t] = series[l][block.start() + t];
        buffer[2 * t + 1] = l + 1 < block.endSubject() ? series[l + 1][block.start() + t] : 0;
      }
      plan.transform().forward(buffer);
      for (int k = 0; k < length; k++) {
        double power = buffer[2 * k] * buffer[2 * k] + buffer[2 * k + 1] * buffer[2 * k + 1];
        ordinates[Math.min(k, length - k)] += power / length;
      }
    }
    for (int k = 0; k < length; k++) {
      ordinates[Math.min(k, length - k)] += floor;
    }
    return new Folded(ordinates, plan.cosines(), 1);
  }

  /**
   * Sums the periodograms of a block's runs, each about its subject's mean, at the block's
   * frequencies. The means count at frequency zero alone, so a level leaks nowhere.
   */
  Folded ofRuns(double[][] series, Block block, List<Run> runs, double floor) {
    RunSums sums = new RunSums(block.subjects());
    for (Run run : runs) {
      double sum = 0;
      for (int t = run.start(); t < run.end(); t++) {
        sum += series[run.row()][t];
      }
      sums.addLevel(run.row() - block.firstSubject(), sum, run.length());
    }
    int length = block.length();
    double[] buffer = laggedProducts(series, block, runs, sums.means());
    Plan plan = plan(length);
    plan.transform().forward(buffer);
    double[] ordinates = new double[length / 2 + 1];
    for (int k = 0; k < length; k++) {
      ordinates[Math.min(k, length - k)] += Math.max(buffer[2 * k], 0) / length + floor;
    }
    ordinates[0] += sums.levelSquares();
    return new Folded(ordinates, plan.cosines(), sums.levelSquares() / ordinates[0]);
  }

  /**
   * Returns the runs' lagged products, as complex numbers, with each lag added to its mirror. Runs
   * are transformed in pairs, at the least power of two that holds all their lags.
   */
  private double[] laggedProducts(double[][] series, Block block, List<Run> runs, double[] means) {
    Map<Integer, List<Run>> bySize = new TreeMap<>();
    for (Run run : runs) {
      int size = 2 * Integer.highestOneBit(2 * run.length() - 1);
      bySize.computeIfAbsent(size, key -> new ArrayList<>()).add(run);
    }
    double[] products = new double[2 * block.length()];
    bySize.forEach(
        (size, alike) -> {
          Fourier transform = plan(size).transform();
          double[] powers = new double[2 * size];
          for (int pair = 0; pair < alike.size(); pair += 2) {
            Interruption.check();
            double[] buffer = new double[2 * size];
            for (int part = 0; part < Math.min(2, alike.size() - pair); part++) {
              Run run = alike.get(pair + part);
              double mean = means[run.row() - block.firstSubject()];
              for (int t = 0; t < run.length(); t++) {
                buffer[2 * t + part] = series[run.row()][run.start() + t] - mean;
              }
            }
            transform.forward(buffer);
            for (int k = 0; k < 2 * size; k += 2) {
              powers[k] += buffer[k] * buffer[k] + buffer[k + 1] * buffer[k + 1];
            }
          }
          transform.forward(powers);
          products[0] += powers[0] / size;
          for (int d = 1; d < Math.min(size / 2, block.length()); d++) {
            products[2 * d] += 2 * powers[2 * d] / size;
          }
        });
    return products;
  }

  private Plan plan(int length) {
    synchronized (plans) {
      Plan known = plans.get(length);
      if (known != null) {
        return known;
      }
    }
    double[] cosines = new double[length / 2 + 1];
    for (int k = 0; k < cosines.length; k++) {
      cosines[k] = Math.cos(2 * Math.PI * k / length);
    }
    Plan plan = new Plan(new Fourier(length), cosines);
    synchronized (plans) {
      plannedSamples += length;
      if (plannedSamples * BYTES_PER_SAMPLE > PLAN_BYTES) {
        plans.clear();
        plannedSamples = length;
      }
      plans.put(length, plan);
    }
    return plan;
  }
}
