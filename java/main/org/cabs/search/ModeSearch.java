package org.cabs.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cabs.draws.Tally;
import org.cabs.numeric.Randomness;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;
import org.cabs.partition.Segmentations;

/**
 * One chain's own search for the high regions of the laplace. It climbs from random partitions, for
 * longer the more its climbs disagree, then from the best peak's {@link Perturbations}, and at last
 * walks around the highest peaks. Chains share no findings, so their agreement means something.
 */
public final class ModeSearch {
  private static final int WARMUP_PER_CLIMB = 10;
  private static final int LEAST_CLIMBS = 3;
  private static final int MAX_CLIMBS = 12;
  private static final int CLIMBS_PER_PEAK = 2;
  private static final int GRID_POINTS = 24;
  private static final int ROUGH_POINTS = 8;
  private static final int MAX_RIVALS = 6;

  /** A climb's first step costs in proportion to the segments that it starts with. */
  private static final int MAX_FRESH_SEGMENTS = 5;

  /** Peaks further below the best than this hold no probability worth visiting. */
  private static final double RELEVANT_DEPTH = 15;

  /** Climbs that end closer than this in height count as agreeing. */
  private static final double SAME_HEIGHT = 4;

  private static final int MAX_SCANS = 5;

  /** The other axis can lift a rival by more, the more blocks there are. */
  private static final double LEAST_RIVAL_DEPTH = 12;

  private static final double MAX_RIVAL_DEPTH = 40;

  private static final int SETTLING_STEPS = 200;
  private static final int MAX_SURVEYED_PEAKS = 12;
  private static final int MAX_SURVEY_STEPS = 4000;
  private static final int REGROUPINGS = 1000;

  private final LaplacePosterior laplace;
  private final Randomness random;
  private final int warmup;
  private final SurrogateChain walk;
  private final CoordinateAscent ascent;
  private final Map<Partition, Double> heights = new LinkedHashMap<>();

  /** Prepares a search whose effort is bounded in proportion to the warm-up. */
  public ModeSearch(LaplacePosterior laplace, Randomness random, int warmup) {
    this.laplace = laplace;
    this.random = random;
    this.warmup = warmup;
    walk = SurrogateChain.local(laplace);
    ascent = new CoordinateAscent(laplace, random);
  }

  /** Returns good partitions, the best first. */
  public List<Partition> run() {
    List<Partition> peaks = withRivals(findPeaks());
    double top = heights.get(peaks.get(0));
    List<Partition> surveyed =
        peaks.stream()
            .filter(peak -> heights.get(peak) > top - RELEVANT_DEPTH)
            .limit(MAX_SURVEYED_PEAKS)
            .toList();
    for (Partition peak : surveyed) {
      wander(peak, (int) Math.min(MAX_SURVEY_STEPS, 5L * warmup) / surveyed.size());
      regroup(peak);
    }
    List<Partition> ranked = ranked(heights.keySet());
    double floor = heights.get(ranked.get(0)) - RELEVANT_DEPTH;
    return ranked.stream().filter(partition -> heights.get(partition) >= floor).toList();
  }

  private List<Partition> findPeaks() {
    List<Partition> peaks = new ArrayList<>();
    int patience = LEAST_CLIMBS;
    int limit = Math.max(1, Math.min(MAX_CLIMBS, warmup / WARMUP_PER_CLIMB));
    for (int climb = 0; climb < Math.min(patience, limit); climb++) {
      Partition peak = wander(climbAfresh(), SETTLING_STEPS);
      double height = heights.get(peak);
      if (climb > 0
          && peaks.stream()
              .noneMatch(known -> Math.abs(heights.get(known) - height) < SAME_HEIGHT)) {
        // Each peak of a new height hints at more.
        patience += CLIMBS_PER_PEAK;
      }
      peaks.add(peak);
    }
    return ranked(peaks);
  }

  private Partition climbAfresh() {
    Direction first = random.coin() ? Direction.TIME : Direction.COVARIATE;
    Partition start = laplace.plane().limitedTo(MAX_FRESH_SEGMENTS).draw(random);
    // Blocks with random edges are never met again, so the first step is a cheap one.
    Partition rough = ascent.step(start, CandidateCuts.even(laplace, first, ROUGH_POINTS, 0));
    double phase = random.below(2) / 2.0;
    return ascent.climb(
        rough,
        CandidateCuts.even(laplace, first.across(), GRID_POINTS, phase),
        CandidateCuts.even(laplace, first, GRID_POINTS, phase));
  }

  /** Adds the peaks above the best one's rivals, for as long as that gives a new best. */
  private List<Partition> withRivals(List<Partition> found) {
    List<Partition> peaks = found;
    double reached = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < Math.min(MAX_SCANS, warmup / WARMUP_PER_CLIMB); round++) {
      Partition best = peaks.get(0);
      if (!(heights.get(best) > reached + 1)) {
        break;
      }
      reached = heights.get(best);
      CandidateCuts time =
          new CandidateCuts(Direction.TIME, SplitScan.of(laplace, best)).with(best.time());
      CandidateCuts covariate = groupings().with(best.covariate());
      for (Partition peak : peaks.subList(0, Math.min(peaks.size(), MAX_RIVALS))) {
        time = time.with(peak.time());
      }
      List<Partition> more = new ArrayList<>(peaks);
      addRivals(more, best, time, covariate);
      addRivals(more, best, covariate, time);
      peaks = ranked(more);
    }
    return peaks;
  }

  private void addRivals(
      List<Partition> peaks, Partition best, CandidateCuts own, CandidateCuts other) {
    double depth = Math.min(MAX_RIVAL_DEPTH, LEAST_RIVAL_DEPTH + 2 * best.blocks());
    List<Partition> rivals = Perturbations.of(laplace, best, own, depth, random);
    for (Partition rival : rivals.subList(0, Math.min(rivals.size(), MAX_RIVALS))) {
      Partition adapted = wander(ascent.step(rival, other), SETTLING_STEPS);
      peaks.add(adapted);
      peaks.add(wander(ascent.climb(adapted, own, other), 0));
    }
  }

  private CandidateCuts groupings() {
    return CandidateCuts.even(laplace, Direction.COVARIATE, GRID_POINTS, 0);
  }

  /** Notes groupings that go with a peak's time cuts, however far they are from its own. */
  private void regroup(Partition peak) {
    Segmentations covers = groupings().segmentations(laplace, peak);
    for (int i = 0; i < Math.min(REGROUPINGS, 2L * warmup); i++) {
      heights.computeIfAbsent(
          peak.with(Direction.COVARIATE, covers.draw(random)), laplace::logDensity);
    }
  }

  /** Walks, notes every partition on the way, and returns the highest. */
  private Partition wander(Partition start, int steps) {
    Tally ignored = new Tally(List.of());
    Partition at = start;
    Partition highest = start;
    heights.computeIfAbsent(start, laplace::logDensity);
    for (int step = 0; step < steps; step++) {
      at = walk.step(at, random, ignored);
      if (heights.computeIfAbsent(at, laplace::logDensity) > heights.get(highest)) {
        highest = at;
      }
    }
    return highest;
  }

  private List<Partition> ranked(Iterable<Partition> partitions) {
    List<Partition> list = new ArrayList<>();
    partitions.forEach(list::add);
    return list.stream().distinct().sorted(Comparator.comparing(heights::get).reversed()).toList();
  }
}
