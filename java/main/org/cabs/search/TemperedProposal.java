package org.cabs.search;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.cabs.numeric.LogSums;
import org.cabs.numeric.Randomness;
import org.cabs.partition.Axis;
import org.cabs.partition.CutMove;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;
import org.cabs.partition.Segmentations;
import org.cabs.partition.Segmentations.Segment;

/**
 * Proposes all time cuts afresh. Where a spectrum drifts, one more segment means that every cut has
 * to move, which local steps take long to find.
 *
 * <p>The cuts are drawn on an even grid, in proportion to the laplace under one fixed grouping.
 * Each then moves within its grid cell, by a profile of the laplace across that cell.
 */
public final class TemperedProposal implements CutMove {
  private static final int CELLS_PER_SEGMENT = 12;
  private static final int MAX_CELLS = 120;
  private static final int SURVEY_DRAWS = 200;

  /** The grid misjudges some regions, and a chain sticks where its proposal is too thin. */
  private static final double HEAT = 0.8;

  /** A wider cell is profiled in strides. */
  private static final int MAX_PROFILE_POINTS = 48;

  private final LaplacePosterior laplace;
  private final Axis axis;
  private final Cuts grouping;
  private final int width;
  private final Set<Segment> segments;

  /** Per cell, each position's log weight over that of the cell's grid point. */
  private final double[][] profiles;

  private final Segmentations covers;

  private TemperedProposal(LaplacePosterior laplace, Partition best) {
    this.laplace = laplace;
    axis = laplace.plane().time();
    grouping = best.covariate();
    int length = axis.positions();
    int cells = Math.min(MAX_CELLS, CELLS_PER_SEGMENT * (best.time().segments() + 1));
    width = Math.max(1, length / cells);
    int[] nodes =
        IntStream.concat(
                IntStream.iterate(0, t -> t < length, t -> t + width), IntStream.of(length))
            .toArray();

    var list = Segmentations.between(nodes, axis, 5 * best.time().longest() / 2);
    segments = new HashSet<>(list);
    profiles = new double[nodes.length][];
    // Halving the evidence widens the survey to cells that are nearly good.
    for (double heat : new double[] {1, 0.5}) {
      Segmentations survey =
          new Segmentations(axis, list, segment -> heat * strip(segment.start(), segment.end()));
      Randomness random = new Randomness(0, 0, 0);
      for (int i = 0; i < SURVEY_DRAWS && Double.isFinite(survey.logTotal()); i++) {
        profile(survey.draw(random));
      }
    }
    if (best.time().segments() > 2) {
      // Another count of segments can rest on sharp peaks that the grid points all miss.
      int usual = length / best.time().segments();
      for (int node : nodes) {
        profile(Math.max(0, node - usual), node, Math.min(length, node + usual));
      }
    }
    Arrays.setAll(profiles, cell -> profiles[cell] == null ? new double[width] : profiles[cell]);
    double[] logCellWeights = Arrays.stream(profiles).mapToDouble(LogSums::of).toArray();
    covers =
        new Segmentations(
            axis,
            list,
            segment ->
                strip(segment.start(), segment.end())
                    + (segment.end() < length ? logCellWeights[segment.end() / width] : 0));
  }

  /** Returns the move for partitions like a good one. It depends on nothing else. */
  public static TemperedProposal around(LaplacePosterior laplace, Partition best) {
    return new TemperedProposal(laplace, best);
  }

  private double strip(int start, int end) {
    return HEAT * laplace.segmentLogEvidence(Direction.TIME, start, end, grouping);
  }

  private void profile(Cuts cuts) {
    for (int j = 0; j < cuts.segments() - 1; j++) {
      profile(cuts.start(j), cuts.end(j), cuts.end(j + 1));
    }
  }

  /** Profiles a grid point's cell as a cut between two others, unless that has been done. */
  private void profile(int start, int node, int end) {
    int cell = node / width;
    if (profiles[cell] != null || Math.min(node - start, end - node) < axis.minLength()) {
      return;
    }
    int stride = (width - 1) / MAX_PROFILE_POINTS + 1;
    double centre = strip(start, node) + strip(node, end);
    profiles[cell] = new double[width];
    for (int i = 0; i < width; i += stride) {
      int cut = node - width / 2 + i + stride / 2;
      boolean fits = cut - start >= axis.minLength() && end - cut >= axis.minLength();
      double height = fits ? strip(start, cut) + strip(cut, end) - centre : 0;
      Arrays.fill(profiles[cell], i, Math.min(width, i + stride), height);
    }
  }

  @Override
  public Change propose(Cuts cuts, Axis ignored, Randomness random) {
    double back = logWeight(cuts);
    if (back == Double.NEGATIVE_INFINITY) {
      return null;
    }
    int[] ends = covers.draw(random).ends();
    for (int j = 0; j < ends.length - 1; j++) {
      ends[j] += random.pick(profiles[ends[j] / width]) - width / 2;
    }
    Cuts next = Cuts.of(ends);
    return axis.allows(next) && !next.equals(cuts)
        ? new Change("redraw", next, 0, back - logWeight(next))
        : null;
  }

  /** Returns the log probability of proposing these cuts, up to a constant. */
  private double logWeight(Cuts cuts) {
    int[] nodes = cuts.ends();
    double sum = 0;
    for (int j = 0; j < nodes.length; j++) {
      int shifted = nodes[j] + width / 2;
      boolean inner = j < nodes.length - 1;
      nodes[j] = inner ? shifted - shifted % width : nodes[j];
      Segment segment = new Segment(j == 0 ? 0 : nodes[j - 1], nodes[j]);
      if (!segments.contains(segment)) {
        return Double.NEGATIVE_INFINITY;
      }
      sum +=
          strip(segment.start(), segment.end())
              + (inner ? profiles[shifted / width][shifted % width] : 0);
    }
    return sum + axis.logPrior(Cuts.of(nodes));
  }
}
