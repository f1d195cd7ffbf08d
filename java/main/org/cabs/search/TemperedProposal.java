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
 * An independence proposal (Tierney 1994) for all time cuts. Where a spectrum drifts, one more
 * segment means that every cut has to move, which local moves take long to find.
 *
 * <p>The cuts are drawn on an even grid, from the {@link LaplacePosterior} with tempered evidence
 * and one fixed grouping. Each then moves within the <em>cell</em> of samples around its grid
 * point. It does so by the cell's <em>profile</em>: the evidence of a cut at each of those samples,
 * between two typical neighbours.
 */
public final class TemperedProposal implements CutMove {
  /**
   * Cells for each segment of the mode, and of one more. A finer grid is accepted more often, and
   * its segments grow with the square of its cells.
   */
  private static final int CELLS_PER_SEGMENT = 12;

  /** Bounds the grid at about 7,000 segments, each of which needs its evidence. */
  private static final int MAX_CELLS = 120;

  /**
   * Pilot draws on the grid show which cells need a profile, and between which neighbours. So many
   * nearly always reach a cell that has a cut in 2% of them.
   */
  private static final int PILOT_DRAWS = 200;

  /**
   * An independence sampler stays long wherever its proposal is much thinner than its target, and
   * the grid understates some regions. Tempering thickens the tails, and lowers the acceptance near
   * the mode.
   */
  private static final double INVERSE_TEMPERATURE = 0.8;

  /** Bounds the cost of a profile. A wider cell is profiled in strides. */
  private static final int MAX_PROFILE_POINTS = 48;

  /** A second round of pilot draws tempers by this as well, to reach the less likely cells. */
  private static final double PILOT_POWER = 0.5;

  /**
   * A segment is at most this many times the mode's longest. That lets any two neighbours merge,
   * and spares the evidence of longer segments.
   */
  private static final double MAX_STRETCH = 2.5;

  private final LaplacePosterior laplace;
  private final Axis axis;
  private final Cuts grouping;
  private final int width;
  private final Set<Segment> segments;

  /** Per cell, each position's log weight over that of the cell's grid point. */
  private final double[][] profiles;

  private final Segmentations onGrid;

  private TemperedProposal(LaplacePosterior laplace, Partition mode) {
    this.laplace = laplace;
    axis = laplace.plane().time();
    grouping = mode.covariate();
    int length = axis.positions();
    int cells = Math.min(MAX_CELLS, CELLS_PER_SEGMENT * (mode.time().segments() + 1));
    width = Math.max(1, length / cells);
    int[] nodes =
        IntStream.concat(
                IntStream.iterate(0, t -> t < length, t -> t + width), IntStream.of(length))
            .toArray();

    var allowed = Segmentations.between(nodes, axis, (int) (MAX_STRETCH * mode.time().longest()));
    segments = new HashSet<>(allowed);
    profiles = new double[nodes.length][];
    for (double power : new double[] {1, PILOT_POWER}) {
      Segmentations pilot =
          new Segmentations(
              axis,
              allowed,
              segment -> power * temperedLogEvidence(segment.start(), segment.end()));
      // A fixed stream lets a stored chain build the same proposal again.
      Randomness random = new Randomness(0, 0, 0);
      for (int i = 0; i < PILOT_DRAWS && Double.isFinite(pilot.logTotal()); i++) {
        profile(pilot.draw(random));
      }
    }
    if (mode.time().segments() > 2) {
      // A mode with another number of segments can need narrow maxima between the grid points,
      // which no pilot draw sees. So the other cells get neighbours at the mean distance.
      int usual = length / mode.time().segments();
      for (int node : nodes) {
        profile(Math.max(0, node - usual), node, Math.min(length, node + usual));
      }
    }
    Arrays.setAll(profiles, cell -> profiles[cell] == null ? new double[width] : profiles[cell]);
    double[] logCellWeights = Arrays.stream(profiles).mapToDouble(LogSums::of).toArray();
    onGrid =
        new Segmentations(
            axis,
            allowed,
            segment ->
                temperedLogEvidence(segment.start(), segment.end())
                    + (segment.end() < length ? logCellWeights[segment.end() / width] : 0));
  }

  /** Fits the move to a mode. It depends on that and the data alone. */
  public static TemperedProposal around(LaplacePosterior laplace, Partition mode) {
    return new TemperedProposal(laplace, mode);
  }

  private double temperedLogEvidence(int start, int end) {
    return INVERSE_TEMPERATURE * laplace.segmentLogEvidence(Direction.TIME, start, end, grouping);
  }

  private void profile(Cuts cuts) {
    for (int j = 0; j < cuts.segments() - 1; j++) {
      profile(cuts.start(j), cuts.end(j), cuts.end(j + 1));
    }
  }

  /** Profiles a grid point's cell as a cut between two others, unless that has been done. */
  private void profile(int start, int node, int end) {
    int cell = node / width;
    if (profiles[cell] != null) {
      return;
    }
    double centre = laplace.splitLogEvidence(start, node, end, grouping, INVERSE_TEMPERATURE);
    if (centre == Double.NEGATIVE_INFINITY) {
      return;
    }
    int stride = (width - 1) / MAX_PROFILE_POINTS + 1;
    profiles[cell] = new double[width];
    for (int i = 0; i < width; i += stride) {
      int cut = node - width / 2 + i + stride / 2;
      double there = laplace.splitLogEvidence(start, cut, end, grouping, INVERSE_TEMPERATURE);
      // A place too near these neighbours can suit others, so it counts as the grid point does.
      double logWeight = there == Double.NEGATIVE_INFINITY ? 0 : there - centre;
      Arrays.fill(profiles[cell], i, Math.min(width, i + stride), logWeight);
    }
  }

  @Override
  public Change propose(Cuts cuts, Axis ignored, Randomness random) {
    double back = logWeight(cuts);
    if (back == Double.NEGATIVE_INFINITY) {
      return null;
    }
    int[] ends = onGrid.draw(random).ends();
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
          temperedLogEvidence(segment.start(), segment.end())
              + (inner ? profiles[shifted / width][shifted % width] : 0);
    }
    return sum + axis.logPrior(Cuts.of(nodes));
  }
}
