package org.cabs.summary;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.numeric.Interruption;

/**
 * A regression's measure, averaged over some places, minus that over others, within each draw. The
 * fourth column is the probability that the difference is positive.
 */
record SurfaceContrast(Surface.Source source, Places a, Places b, int draws, double level)
    implements Question {

  @Override
  public Spectra spectra() {
    return source.spectra();
  }

  @Override
  public int rows() {
    return 1;
  }

  @Override
  public double[][] summarise(double[] values, Scale scale) {
    return Side.of(source.surface(values, scale, 0), a, draws)
        .minus(Side.of(source.surface(values, scale, 1), b, draws))
        .summarise(level);
  }

  /** One number in each draw, and its estimate. */
  record Side(double[] draws, double estimate) {
    /** Returns a surface's mean over some places. */
    static Side of(Surface surface, Places places, int draws) {
      return new Side(
          IntStream.range(0, draws).mapToDouble(draw -> average(surface, places, draw)).toArray(),
          StatUtils.mean(SurfaceCells.estimates(surface, places, draws)));
    }

    Side minus(Side other) {
      return new Side(MathArrays.ebeSubtract(draws, other.draws), estimate - other.estimate);
    }

    double[][] summarise(double level) {
      double[] bounds =
          Double.isNaN(level)
              ? new double[] {Double.NaN, Double.NaN}
              : new CentralInterval(draws.length, level).of(draws);
      double positive = Arrays.stream(draws).filter(value -> value > 0).count();
      return new double[][] {{estimate}, {bounds[0]}, {bounds[1]}, {positive / draws.length}};
    }
  }

  /** Averages offsets from the first value, so that a flat surface gives just that value. */
  private static double average(Surface surface, Places places, int draw) {
    Interruption.check();
    Scale scale = surface.scale();
    double[] values = new double[places.times().size()];
    double first = Double.NaN;
    double sum = 0;
    for (Spot covariate : places.covariates()) {
      surface.along(draw, covariate, places.times(), values);
      first = Double.isNaN(first) ? scale.measure(values[0]) : first;
      for (double value : values) {
        sum += scale.measure(value) - first;
      }
    }
    return first + sum / places.size();
  }
}
