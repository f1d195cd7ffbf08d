package org.cabs.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cabs.numeric.Randomness;
import org.cabs.partition.Axis;
import org.cabs.partition.CutMove;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;
import org.cabs.partition.Segmentations;
import org.cabs.partition.Segmentations.Segment;

/**
 * Redraws the time cuts in a random window. Real recordings have bursts that only two or three cuts
 * together can enclose, each on its own sharp peak, and no local step finds those.
 *
 * <p>Each of the {@link PoolWeights} in the window joins a pool with its own chance q, and the
 * present cuts join it for sure. Given the pool, a set of cuts has the weight of the laplace over
 * the product of its q, so a draw by that weight is a Gibbs step. A cut that is on no site stays.
 */
public final class PoolGibbs implements SurrogateChain.Move {
  /** A sure cut's neighbourhood adds at least about so many sites to a pool. */
  private static final double RATE = 3;

  /** A window reaches as far as gives a pool of about this size. */
  private static final double POOL = 12;

  private static final double LEAST_WEIGHT = 1e-3;

  private final LaplacePosterior laplace;
  private final int[] sites;
  private final double[] chances;

  /** The sums of the chances before each site, and of all. */
  private final double[] totals;

  /** Takes a weight for each sample; see {@link PoolWeights#weights}. */
  PoolGibbs(LaplacePosterior laplace, double[] weights) {
    this.laplace = laplace;
    sites = IntStream.range(1, weights.length).filter(t -> weights[t] > LEAST_WEIGHT).toArray();
    chances = Arrays.stream(sites).mapToDouble(t -> -Math.expm1(-RATE * weights[t])).toArray();
    // Where there are few sites, their rate is raised until they fill a pool.
    while (Arrays.stream(chances).sum() < Math.min(POOL, 0.9 * chances.length)) {
      Arrays.setAll(chances, i -> 1 - Math.pow(1 - chances[i], 1.5));
    }
    totals = new double[sites.length + 1];
    for (int i = 0; i < sites.length; i++) {
      totals[i + 1] = totals[i] + chances[i];
    }
  }

  /** Returns the move for partitions like some good ones, the best first, and for nothing else. */
  public static PoolGibbs around(LaplacePosterior laplace, List<Partition> good) {
    return new PoolGibbs(laplace, PoolWeights.weights(laplace, good));
  }

  @Override
  public CutMove.Change propose(Partition from, Randomness random) {
    Cuts cuts = from.time();
    int[] pool = pool(cuts, random);
    if (pool.length == 0) {
      return null;
    }
    Axis axis = laplace.plane().time();
    Cuts next =
        new Segmentations(
                axis,
                segments(cuts, pool, axis),
                segment ->
                    laplace.segmentLogEvidence(
                            Direction.TIME, segment.start(), segment.end(), from.covariate())
                        - logChance(segment.end(), pool))
            .draw(random);
    return next.equals(cuts)
        ? null
        : new CutMove.Change("recut", next, 0, -laplace.logRatio(from, Direction.TIME, next));
  }

  private int[] pool(Cuts cuts, Randomness random) {
    // A window may hang over either end, so that the outer sites get their turn.
    double low = (totals[sites.length] + POOL / 2) * random.uniform() - 0.75 * POOL;
    return IntStream.range(0, sites.length)
        .filter(i -> totals[i] >= low && totals[i] < low + POOL)
        .filter(i -> cuts.has(sites[i]) || random.uniform() < chances[i])
        .map(i -> sites[i])
        .toArray();
  }

  /** Returns the segments that cross no cut that stays. */
  private static List<Segment> segments(Cuts cuts, int[] pool, Axis axis) {
    List<Segment> segments = new ArrayList<>();
    int[] nodes = new int[pool.length + 2];
    int next = 0;
    for (int end : cuts.ends()) {
      if (Arrays.binarySearch(pool, end) < 0) {
        int count = 1;
        while (next < pool.length && pool[next] < end) {
          nodes[count++] = pool[next++];
        }
        nodes[count] = end;
        segments.addAll(Segmentations.between(Arrays.copyOf(nodes, count + 1), axis, end));
        nodes[0] = end;
      }
    }
    return segments;
  }

  private double logChance(int place, int[] pool) {
    return Arrays.binarySearch(pool, place) < 0
        ? 0
        : Math.log(chances[Arrays.binarySearch(sites, place)]);
  }
}
