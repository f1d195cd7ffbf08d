package org.cabs.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.data.CellSummaries;
import org.cabs.data.Channels;
import org.cabs.data.Course;
import org.cabs.data.Gaps;
import org.cabs.data.Panel;
import org.cabs.draws.Draw;
import org.cabs.draws.Population;
import org.cabs.numeric.Interruption;
import org.cabs.numeric.Vectors;
import org.cabs.partition.Cuts;

/**
 * The working value of each component in each recording and cell, and the cells' estimates that
 * follow from them.
 */
public final class WorkingSpectra {
  private final Channels channels;
  private final List<Gaps> gaps;
  private final List<CellScores> scores = new ArrayList<>();

  /** The series of all channels, one channel after another. */
  private final double[][] allSeries;

  private final int[] splices;

  /** The splices and the sharp changes. */
  private int[] breaks;

  private int[] edges;

  /** By component, row and cell. */
  private final double[][][][] working;

  /**
   * Starts from each series' own autoregression, and from no coherence.
   *
   * @param gaps by component
   * @param size the coefficients of a component
   * @param levelShifts whether each series' level is free every few cells
   */
  public WorkingSpectra(Channels channels, List<Gaps> gaps, int size, boolean levelShifts) {
    this.channels = channels;
    this.gaps = gaps;
    int rows = channels.layout().rows();
    for (Panel panel : channels.panels()) {
      scores.add(new CellScores(panel, gaps.get(scores.size()), levelShifts));
    }
    allSeries =
        channels.panels().stream()
            .map(Panel::series)
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);
    double[][] overall = new double[allSeries.length][];
    for (int i = 0; i < overall.length; i++) {
      Interruption.check();
      overall[i] = Autoregression.ofSeries(allSeries[i], size);
    }
    splices = Splices.find(allSeries, overall);
    breaks = splices;
    edges = CellGrid.edges(channels.layout().length(), breaks);
    working = new double[channels.components()][rows][edges.length - 1][];
    for (int i = 0; i < working.length * rows; i++) {
      Arrays.fill(working[i / rows][i % rows], i < overall.length ? overall[i] : new double[size]);
    }
  }

  /** Returns the estimates, by component. */
  public List<CellSummaries> summaries() {
    double[][][][] values = new double[working.length][working[0].length][][];
    CellScores.Scored[] scored = new CellScores.Scored[channels.count()];
    for (int row = 0; row < working[0].length; row++) {
      for (int channel = 0; channel < scored.length; channel++) {
        scored[channel] = scores.get(channel).of(row, edges, breaks, working[channel][row]);
        values[channel][row] = scored[channel].estimates();
      }
      for (Channels.Pair pair : channels.pairs()) {
        int g = pair.real();
        double[][][] parts =
            CrossScores.of(
                scored[pair.first()],
                scored[pair.second()],
                edges,
                new double[][][] {working[g][row], working[g + 1][row]});
        values[g][row] = parts[0];
        values[g + 1][row] = parts[1];
      }
    }
    return Arrays.stream(values).map(own -> new CellSummaries(edges, own)).toList();
  }

  /**
   * Moves each recording's working values to the population's plus its own mean departure from
   * them. Returns the mean square of the move over frequency, in the channel where it is largest.
   */
  public double move(List<CellSummaries> cells, List<Draw> draws) {
    double largest = 0;
    for (int g = 0; g < working.length; g++) {
      Population fitted =
          new Population(channels.layout(), Draw.components(draws, g, working.length), edges);
      double squares = 0;
      for (int row = 0; row < working[g].length; row++) {
        squares += move(g, row, cells.get(g).values()[row], fitted.at(row));
      }
      largest = Math.max(largest, squares / (working[g].length * (edges.length - 1)));
    }
    return largest;
  }

  private double move(int component, int row, double[][] values, double[][] population) {
    Interruption.check();
    Course course = new Course(values, gaps.get(component).shares(row, edges));
    double[] own = Population.departure(course, population);
    double squares = 0;
    for (int c = 0; c < values.length; c++) {
      double[] next = MathArrays.ebeAdd(population[c], own);
      // A coherency is estimated all but without its working value, so it needs no damping.
      if (component < channels.count()) {
        next = CellScores.towards(working[component][row][c], next);
        double[] move = MathArrays.ebeSubtract(next, working[component][row][c]);
        squares += (Vectors.dot(move, move) + move[0] * move[0]) / 2;
      }
      working[component][row][c] = next;
    }
    return squares;
  }

  /** Gives the cells an edge at each sharp change of some draws, and returns whether any moved. */
  public boolean regrid(List<Draw> draws) {
    double[][][] spectra =
        Arrays.stream(working, 0, channels.count())
            .flatMap(Arrays::stream)
            .toArray(double[][][]::new);
    int[] sharp = withSplices(SharpChanges.find(allSeries, draws, edges, spectra));
    if (Arrays.equals(sharp, breaks)) {
      return false;
    }
    Cuts old = Cuts.of(Arrays.copyOfRange(edges, 1, edges.length));
    breaks = sharp;
    edges = CellGrid.edges(channels.layout().length(), breaks);
    for (double[][][] rows : working) {
      for (int row = 0; row < rows.length; row++) {
        double[][] before = rows[row];
        rows[row] = new double[edges.length - 1][];
        Arrays.setAll(rows[row], c -> before[old.segmentOf((edges[c] + edges[c + 1]) / 2)]);
      }
    }
    return true;
  }

  /** Adds the splices to some changes, in place of any that lie within a cell of them. */
  private int[] withSplices(int[] changes) {
    int width = channels.layout().length() / (edges.length - 1);
    IntStream apart =
        IntStream.of(changes)
            .filter(at -> IntStream.of(splices).allMatch(s -> Math.abs(s - at) > width));
    return IntStream.concat(IntStream.of(splices), apart).sorted().toArray();
  }
}
