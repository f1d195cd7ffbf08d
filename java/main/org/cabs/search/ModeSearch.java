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
 * One chain's search for the modes of the {@link LaplacePosterior}, in three stages.
 *
 * <ol>
 *   <li>Multistart: {@link CoordinateAscent} from random partitions, with more starts the more
 *       their results differ.
 *   <li>Iterated local search (Lourenço, Martin and Stützle 2003): ascents from {@link
 *       Perturbations} of the best mode, for as long as they improve on it.
 *   <li>A {@link SurrogateChain} from each good mode, which collects the partitions around it.
 * </ol>
 *
 * <p>Chains share no findings, so their agreement is evidence that no mode was missed.
 */
public final class ModeSearch {
  /**
   * A start, or a round of perturbations, is allowed for each so many iterations of warm-up. So a
   * short trial run is not dominated by its search.
   */
  private static final int WARMUP_PER_ROUND = 10;

  /** The starts that are made even if all agree. Easy data pay for no more than these. */
  private static final int LEAST_STARTS = 3;

  /**
   * Bounds the cost of the first stage on data with very many modes. The second goes on from there.
   */
  private static final int MAX_STARTS = 12;

  /** Each new mode suggests that there are others, and earns so many further starts. */
  private static final int STARTS_PER_NEW_MODE = 2;

  /**
   * The candidates on an axis in an ascent. Their segments grow with the square, and this many make
   * about 300.
   */
  private static final int GRID_POINTS = 24;

  /**
   * The candidates in the first step. Its blocks have the random edges of the start, so their
   * evidence is never used again, and a coarse grid wastes less.
   */
  private static final int FIRST_GRID_POINTS = 8;

  /**
   * The perturbations of each axis that a round follows up, at one ascent each. As many of the best
   * modes lend it their time cuts as candidates.
   */
  private static final int MAX_PERTURBATIONS = 6;

  /** The first step costs in proportion to the segments of the start, so those are kept few. */
  private static final int MAX_START_SEGMENTS = 5;

  /** A partition further down has under a millionth of the best one's density, and is forgotten. */
  private static final double MAX_DROP = 15;

  /**
   * Ascents whose log densities end closer than this count as having found one mode. A smaller
   * value takes more near misses for new modes, and pays for more starts.
   */
  private static final double SAME_MODE_TOLERANCE = 4;

  /** Bounds the second stage, which also ends at the first round without a gain. */
  private static final int MAX_PERTURBATION_ROUNDS = 5;

  /**
   * A perturbation is followed up if its drop is less than this plus an allowance for each block. A
   * higher limit finds more distant modes, and wastes more ascents.
   */
  private static final double BASE_PERTURBED_DROP = 12;

  /** That allowance: the more blocks there are, the more the other axis can win back. */
  private static final double PERTURBED_DROP_PER_BLOCK = 2;

  /** Caps that limit where there are many blocks. */
  private static final double MAX_PERTURBED_DROP = 40;

  /**
   * Steps of the chain after an ascent. They make the births and deaths between grid points that it
   * cannot.
   */
  private static final int SETTLING_STEPS = 200;

  /** The modes share the steps of the third stage, so more of them would leave each too few. */
  private static final int MAX_EXPLORED_MODES = 12;

  /** Bounds the third stage. More steps widen the support of the {@link IndependenceProposal}. */
  private static final int MAX_EXPLORING_STEPS = 4000;

  /** Below that bound the steps follow the warm-up, to keep short runs quick. */
  private static final long EXPLORING_STEPS_PER_WARMUP = 5;

  /**
   * So many draws nearly always find each grouping that has 0.5% of the probability, given a mode's
   * time cuts.
   */
  private static final int MAX_GROUPING_DRAWS = 1000;

  /** Below that bound the draws follow the warm-up too. */
  private static final long GROUPING_DRAWS_PER_WARMUP = 2;

  private final LaplacePosterior laplace;
  private final Randomness random;
  private final int warmup;
  private final SurrogateChain chain;
  private final CoordinateAscent ascent;

  /** Every partition recorded. Ties are ranked by this order, so it must not depend on hashes. */
  private final Map<Partition, Double> logDensities = new LinkedHashMap<>();

  /** Prepares a search whose effort is bounded in proportion to the warm-up. */
  public ModeSearch(LaplacePosterior laplace, Randomness random, int warmup) {
    this.laplace = laplace;
    this.random = random;
    this.warmup = warmup;
    chain = SurrogateChain.local(laplace);
    ascent = new CoordinateAscent(laplace, random);
  }

  /** Returns good partitions, the best first. */
  public List<Partition> run() {
    List<Partition> modes = iterateLocalSearch(multistart());
    double top = logDensities.get(modes.get(0));
    List<Partition> explored =
        modes.stream()
            .filter(mode -> logDensities.get(mode) > top - MAX_DROP)
            .limit(MAX_EXPLORED_MODES)
            .toList();
    for (Partition mode : explored) {
      explore(
          mode,
          (int) Math.min(MAX_EXPLORING_STEPS, EXPLORING_STEPS_PER_WARMUP * warmup)
              / explored.size());
      drawGroupings(mode);
    }
    List<Partition> ranked = ranked(logDensities.keySet());
    double floor = logDensities.get(ranked.get(0)) - MAX_DROP;
    return ranked.stream().filter(partition -> logDensities.get(partition) >= floor).toList();
  }

  private List<Partition> multistart() {
    List<Partition> modes = new ArrayList<>();
    int wanted = LEAST_STARTS;
    int limit = Math.max(1, Math.min(MAX_STARTS, warmup / WARMUP_PER_ROUND));
    for (int started = 0; started < Math.min(wanted, limit); started++) {
      Partition mode = explore(ascendFromRandomStart(), SETTLING_STEPS);
      double logDensity = logDensities.get(mode);
      if (started > 0
          && modes.stream()
              .noneMatch(
                  known -> Math.abs(logDensities.get(known) - logDensity) < SAME_MODE_TOLERANCE)) {
        wanted += STARTS_PER_NEW_MODE;
      }
      modes.add(mode);
    }
    return ranked(modes);
  }

  private Partition ascendFromRandomStart() {
    Direction first = random.coin() ? Direction.TIME : Direction.COVARIATE;
    Partition start = laplace.plane().limitedTo(MAX_START_SEGMENTS).draw(random);
    Partition rough = ascent.step(start, CandidateCuts.even(laplace, first, FIRST_GRID_POINTS, 0));
    // Two interleaved grids vary the starts, and still share most evidence through the cache.
    double phase = random.below(2) / 2.0;
    return ascent.ascend(
        rough,
        CandidateCuts.even(laplace, first.across(), GRID_POINTS, phase),
        CandidateCuts.even(laplace, first, GRID_POINTS, phase));
  }

  /** Returns the modes found so far and those that perturbations lead to, the best first. */
  private List<Partition> iterateLocalSearch(List<Partition> found) {
    List<Partition> modes = found;
    double reached = Double.NEGATIVE_INFINITY;
    for (int round = 0;
        round < Math.min(MAX_PERTURBATION_ROUNDS, warmup / WARMUP_PER_ROUND);
        round++) {
      Partition best = modes.get(0);
      if (!(logDensities.get(best) > reached + CoordinateAscent.LEAST_GAIN)) {
        break;
      }
      reached = logDensities.get(best);
      CandidateCuts time =
          new CandidateCuts(Direction.TIME, SplitScan.of(laplace, best)).with(best.time());
      CandidateCuts covariate = groupings().with(best.covariate());
      for (Partition mode : modes.subList(0, Math.min(modes.size(), MAX_PERTURBATIONS))) {
        time = time.with(mode.time());
      }
      List<Partition> more = new ArrayList<>(modes);
      addPerturbedModes(more, best, time, covariate);
      addPerturbedModes(more, best, covariate, time);
      modes = ranked(more);
    }
    return modes;
  }

  private void addPerturbedModes(
      List<Partition> modes, Partition best, CandidateCuts own, CandidateCuts other) {
    double maxDrop =
        Math.min(
            MAX_PERTURBED_DROP, BASE_PERTURBED_DROP + PERTURBED_DROP_PER_BLOCK * best.blocks());
    List<Partition> perturbed = Perturbations.of(laplace, best, own, maxDrop, random);
    for (Partition start : perturbed.subList(0, Math.min(perturbed.size(), MAX_PERTURBATIONS))) {
      Partition adapted = explore(ascent.step(start, other), SETTLING_STEPS);
      modes.add(adapted);
      modes.add(explore(ascent.ascend(adapted, own, other), 0));
    }
  }

  private CandidateCuts groupings() {
    return CandidateCuts.even(laplace, Direction.COVARIATE, GRID_POINTS, 0);
  }

  /** Records groupings drawn given a mode's time cuts, which local moves may not reach. */
  private void drawGroupings(Partition mode) {
    Segmentations conditional = groupings().segmentations(laplace, mode);
    for (int i = 0; i < Math.min(MAX_GROUPING_DRAWS, GROUPING_DRAWS_PER_WARMUP * warmup); i++) {
      logDensities.computeIfAbsent(
          mode.with(Direction.COVARIATE, conditional.draw(random)), laplace::logDensity);
    }
  }

  /** Runs the chain, records every partition that it visits, and returns the best. */
  private Partition explore(Partition start, int steps) {
    Tally ignored = new Tally(List.of());
    Partition at = start;
    Partition highest = start;
    logDensities.computeIfAbsent(start, laplace::logDensity);
    for (int step = 0; step < steps; step++) {
      at = chain.step(at, random, ignored);
      if (logDensities.computeIfAbsent(at, laplace::logDensity) > logDensities.get(highest)) {
        highest = at;
      }
    }
    return highest;
  }

  private List<Partition> ranked(Iterable<Partition> partitions) {
    List<Partition> list = new ArrayList<>();
    partitions.forEach(list::add);
    return list.stream()
        .distinct()
        .sorted(Comparator.comparing(logDensities::get).reversed())
        .toList();
  }
}
