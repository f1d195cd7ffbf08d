package org.cabs.likelihood;

import java.util.List;
import java.util.stream.IntStream;
import org.cabs.data.Missing;
import org.cabs.data.Panel;
import org.cabs.numeric.Vectors;

/**
 * White noise whose expected effect a likelihood includes. Every series has a trace of it, 10⁻¹⁴ of
 * its mean square, without which a flat stretch has a spectrum of zero and an unbounded likelihood.
 * An oversampled series has more. Above its content lies only what interpolation or a filter left,
 * which spans too many decades for a cosine series, and whose changes would pass for the signal's.
 */
public final class NoiseFloor {
  /** The trace: some fifty times the relative rounding error of a double. */
  private static final double SHARE = 1e-14;

  private final double[] variances;

  /** Gives each subject the trace. */
  public NoiseFloor(Panel panel) {
    this(panel, 0);
  }

  /** Adds to the trace the noise that holds a share of the power of each subject's differences. */
  public NoiseFloor(Panel panel, double differenceShare) {
    variances = new double[panel.rows()];
    for (int l = 0; l < variances.length; l++) {
      double[] series = Missing.seen(panel.series()[l], 0, panel.length());
      variances[l] = SHARE * Vectors.dot(series, series) / series.length;
      if (differenceShare > 0) {
        variances[l] += differenceShare * meanSquaredStep(panel.series()[l]) / 2;
      }
    }
  }

  private static double meanSquaredStep(double[] series) {
    return IntStream.range(1, series.length)
        .mapToDouble(t -> Math.pow(series[t] - series[t - 1], 2))
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }

  /** Returns the noise's variance in one subject. */
  public double variance(int subject) {
    return variances[subject];
  }

  /** Returns the noise's expected sum of squares in a block. */
  double energy(Block block) {
    double sum = 0;
    for (int l = block.firstSubject(); l < block.endSubject(); l++) {
      sum += variances[l];
    }
    return sum * block.length();
  }

  /** Returns the same for the runs of a block with gaps. */
  double energy(List<Run> runs) {
    double sum = 0;
    for (Run run : runs) {
      sum += variances[run.row()] * run.length();
    }
    return sum;
  }
}
