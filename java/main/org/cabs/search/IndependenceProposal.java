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
 * The good regions that one chain found in warm-up: a list of covariate groupings, each with every
 * way to cover time from a set of segments. A draw from the {@link LaplacePosterior} restricted to
 * this set changes both axes at once, so it crosses between modes that no local move connects.
 */
public final class IndependenceProposal {
  private static final int MAX_GROUPINGS = 200;
  private static final int MAX_SEGMENTS = 600;

  /** The most blocks, in distinct groups times segments, whose evidence an modeJumps may need. */
  private static final int MAX_BLOCKS = 40_000;

  private final List<Partition> sources = new ArrayList<>();
  private final Set<Cuts> groupings = new LinkedHashSet<>();
  private final SortedSet<Segment> segments = new TreeSet<>();
  private final List<Cuts> order;
  private final List<Segmentations> covers = new ArrayList<>();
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
      Segmentations cover =
          new Segmentations(
              laplace.plane().time(),
              segments,
              segment ->
                  laplace.segmentLogEvidence(
                      Direction.TIME, segment.start(), segment.end(), grouping));
      logTotals[covers.size()] = cover.logTotal() + laplace.plane().covariate().logPrior(grouping);
      covers.add(cover);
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

  /** Returns partitions from which the same modeJumps is built again. */
  public List<Partition> sources() {
    return sources;
  }

  /** Returns whether {@link #draw} can give this partition. */
  public boolean contains(Partition partition) {
    return groupings.contains(partition.covariate())
        && missing(partition.time(), segments).isEmpty();
  }

  /** Draws a partition in proportion to the laplace. */
  public Partition draw(Randomness random) {
    int chosen = random.pick(logTotals);
    return new Partition(covers.get(chosen).draw(random), order.get(chosen));
  }
}
