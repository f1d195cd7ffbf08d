package org.cabs.summary.piecewise;

import java.util.function.BiConsumer;
import org.cabs.summary.measures.CosineBasis;
import org.cabs.summary.measures.SpectralQuantities;

/** The log spectra of blocks on a grid, with pointwise or simultaneous credible bands. */
public final class BlockLogSpectra implements SpectralQuantities {
  private final CosineBasis cosines;
  private final int count;

  private BlockLogSpectra(CosineBasis cosines, int count) {
    this.cosines = cosines;
    this.count = count;
  }

  /** Returns means, lower bounds and upper bounds: all points of one frequency, then the next. */
  public static double[][] over(BlockGrid grid, double[] frequencies, boolean simultaneous) {
    CosineBasis cosines = new CosineBasis(grid.spectra().trace(), frequencies);
    double[][] table = grid.summariseAll(new BlockLogSpectra(cosines, frequencies.length));
    if (simultaneous && !Double.isNaN(grid.level())) {
      grid.sweep(new BlockBands(grid, cosines, table));
    }
    return table;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public BiConsumer<double[], double[]> evaluator(int from, int to, boolean tabulated) {
    return (coefficients, results) -> {
      for (int i = from; i < to; i++) {
        results[i - from] = cosines.logDensity(coefficients, i);
      }
    };
  }
}
