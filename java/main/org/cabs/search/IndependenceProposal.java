package org.cabs.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.cabs.numeric.Randomness;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;
import org.cabs.partition.Segmentations;
import org.cabs.partition.Segmentations.Segment;

/**
 * An independence proposal (Tierney 1994) for the whole partition: the {@link LaplacePosterior},
 * restricted to what one chain's search found. Its support is some groupings, each with every
 * segmentation of time that a set of segments allows. A draw changes both axes at once, so it jumps
 * between modes that no local move connects.
 *
 * <p>Between two partitions of the support, the Metropolis-Hastings ratio on the surrogate is 1.
 * From any other there is no way back, so the move must not be tried.
 */
public final class IndependenceProposal {
  /** Each grouping costs one recursion over all segments, and keeps its table. */
  private static final int MAX_GROUPINGS = 200;

  /**
   * The time segments of the support. More segmentations more of the posterior, and lengthen each
   * recursion.
   */
  private static final int MAX_SEGMENTS = 600;

  /**
   * Bounds the distinct groups times the segments. Each such block costs a Laplace approximation,
   * at the start and again when a stored chain goes on.
   */
  private static final int MAX_BLOCKS = 40_000;

  private final List<Partition> sources = new ArrayList<>();
  private final Set<Cuts> groupings = new LinkedHashSet<>();
  private final SortedSet<Segment> segments = new TreeSet<>();
  private final List<Cuts> order;
  private final List<Segmentations> inTime = new ArrayList<>();
  private final double[] logTotals;

  /** Takes in partitions, the best first, for as long as they fit. */
  public IndependenceProposal(LaplacePosterior laplace, Collection<Partition> partitions) {
    Set<Segment> groups = new TreeSet<>();
    for (Partition partition : partitions) {
      List<Segment> newSegments = missing(partition.time(), segments);
      List<Segment> newGroups = missing(partition.covariate(), groups);
      int segmentCount = segments.size() + newSegments.size();
      boolean fits =
          segmentCount <= MAX_SEGMENTS
              && segmentCount * (groups.size() + newGroups.size()) <= MAX_BLOCKS
              && (groupings.size() < MAX_GROUPINGS || groupings.contains(partition.covariate()));
      if (fits && !contains(partition)) {
        sources.add(partition);
        groupings.add(partition.covariate());
        segments.addAll(newSegments);
        groups.addAll(newGroups);
      }
    }
    order = List.copyOf(groupings);
    logTotals = new double[order.size()];
    for (Cuts grouping : order) {
      Segmentations segmentations =
          new Segmentations(
              laplace.plane().time(),
              segments,
              segment ->
                  laplace.segmentLogEvidence(
                      Direction.TIME, segment.start(), segment.end(), grouping));
      logTotals[inTime.size()] =
          segmentations.logTotal() + laplace.plane().covariate().logPrior(grouping);
      inTime.add(segmentations);
    }
  }

  private static List<Segment> missing(Cuts cuts, Set<Segment> known) {
    List<Segment> missing = new ArrayList<>();
    for (int j = 0; j < cuts.segments(); j++) {
      Segment segment = new Segment(cuts.start(j), cuts.end(j));
      if (!known.contains(segment)) {
        missing.add(segment);
      }
    }
    return missing;
  }

  /** Returns partitions from which the same proposal is built again, the best first. */
  public List<Partition> sources() {
    return sources;
  }

  /** Returns whether {@link #draw} can give this partition. */
  public boolean contains(Partition partition) {
    return groupings.contains(partition.covariate())
        && missing(partition.time(), segments).isEmpty();
  }

  /** Draws a partition of the support, in proportion to the surrogate. */
  public Partition draw(Randomness random) {
    int chosen = random.pick(logTotals);
    return new Partition(inTime.get(chosen).draw(random), order.get(chosen));
  }
}
