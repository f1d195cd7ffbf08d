package org.cabs.summary.piecewise;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cabs.summary.grid.ResultSize;
import org.cabs.summary.measures.CosineBasis;
import org.cabs.summary.quantiles.SimultaneousBands;

/**
 * Widens the pointwise bands of blocks to {@link SimultaneousBands}, as a sweep passes each point.
 */
final class BlockBands implements BlockGrid.Visitor {
  private final BlockGrid grid;
  private final CosineBasis cosines;
  private final double[][] table;
  private final Map<Integer, List<Integer>> rowsOfStop;
  private final double[] coefficients;

  /** The current log spectra, by frequency and then draw. */
  private final double[][] values;

  private final double[] sumsOfSquares;

  BlockBands(BlockGrid grid, CosineBasis cosines, double[][] table) {
    this.grid = grid;
    this.cosines = cosines;
    this.table = table;
    int frequencies = table[0].length / grid.rows();
    ResultSize.require((double) frequencies * grid.draws());
    rowsOfStop =
        IntStream.range(0, grid.rows()).boxed().collect(Collectors.groupingBy(grid::stopOf));
    coefficients = new double[grid.spectra().terms()];
    values = new double[frequencies][grid.draws()];
    sumsOfSquares = new double[frequencies];
  }

  @Override
  public void moved(int[] draws, int[] blockOfDraw) {
    for (int draw : draws) {
      grid.spectra().read(blockOfDraw[draw], coefficients);
      for (int f = 0; f < values.length; f++) {
        double value = cosines.logDensity(coefficients, f);
        sumsOfSquares[f] += (value - values[f][draw]) * (value + values[f][draw]);
        values[f][draw] = value;
      }
    }
  }

  @Override
  public void arrived(int stop) {
    List<Integer> rows = rowsOfStop.get(stop);
    double[] means = new double[values.length];
    Arrays.setAll(means, f -> table[0][f * grid.rows() + rows.get(0)]);
    double[] deviations = new double[values.length];
    Arrays.setAll(
        deviations,
        f -> Math.sqrt(Math.max(0, sumsOfSquares[f] / grid.draws() - means[f] * means[f])));
    double[] largest = new double[grid.draws()];
    for (int f = 0; f < values.length; f++) {
      SimultaneousBands.raise(largest, values[f], means[f], deviations[f]);
    }
    double factor = SimultaneousBands.factor(largest, grid.level());
    rows.forEach(row -> SimultaneousBands.widen(table, row, factor, deviations));
  }
}
