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
 * Redraws the time cuts in a random window from a random pool of places, in the manner of the
 * embedded hidden Markov model of Neal, Beal and Roweis (2004). Real recordings have bursts that
 * only two or three cuts together can enclose, each in a narrow mode, and no move of one cut finds
 * those.
 *
 * <p>A <em>site</em> is a sample with a probability q of joining the pool. The window's sites join
 * independently, but those that hold a cut always do. Given the pool, a set of cuts has the density
 * of the {@link LaplacePosterior} over the product of its q, so a draw from that is a Gibbs step. A
 * cut that is on no site of the window stays.
 */
public final class PoolGibbs implements SurrogateChain.Move {
  /**
   * A site of weight w has q = 1 − exp(−rate × w). The weights around a certain cut add up to one,
   * so a pool lacks all those sites with the probability exp(−rate), or 5%.
   */
  private static final double INCLUSION_RATE = 3;

  /**
   * The sum of q over a window, which is about the size of its pool. A larger pool moves more cuts
   * together, and its segments grow with the square of its size.
   */
  private static final double POOL_SIZE = 12;

  /** A sample of less weight would join about one pool in 300, and is no site. */
  private static final double LEAST_WEIGHT = 1e-3;

  /**
   * Where the sites cannot fill a pool, the rate grows by this factor until they do. A larger one
   * overshoots more.
   */
  private static final double RATE_GROWTH = 1.5;

  /** It also stops growing at this mean q, since q never reaches 1. */
  private static final double MAX_MEAN_CHANCE = 0.9;

  private final LaplacePosterior laplace;
  private final int[] sites;
  private final double[] chances;

  /** The sums of the chances before each site, and of all. */
  private final double[] totals;

  /** Takes a weight for each sample; see {@link PoolWeights#weights}. */
  PoolGibbs(LaplacePosterior laplace, double[] weights) {
    this.laplace = laplace;
    sites = IntStream.range(1, weights.length).filter(t -> weights[t] > LEAST_WEIGHT).toArray();
    chances =
        Arrays.stream(sites).mapToDouble(t -> -Math.expm1(-INCLUSION_RATE * weights[t])).toArray();

    while (Arrays.stream(chances).sum() < Math.min(POOL_SIZE, MAX_MEAN_CHANCE * chances.length)) {
      Arrays.setAll(chances, i -> 1 - Math.pow(1 - chances[i], RATE_GROWTH));
    }
    totals = new double[sites.length + 1];
    for (int i = 0; i < sites.length; i++) {
      totals[i + 1] = totals[i] + chances[i];
    }
  }

  /**
   * Fits the move to some good partitions, the best first. It depends on them and the data alone,
   * so a stored chain can build it again.
   */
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
    // A Gibbs step's proposal ratio cancels the target's, so the surrogate always accepts it.
    return next.equals(cuts)
        ? null
        : new CutMove.Change("recut", next, 0, -laplace.logRatio(from, Direction.TIME, next));
  }

  private int[] pool(Cuts cuts, Randomness random) {
    // The window is an interval of the running sum of q. Up to three quarters of it may hang over
    // either end, or the outer sites would seldom be in it.
    double low = (totals[sites.length] + POOL_SIZE / 2) * random.uniform() - 0.75 * POOL_SIZE;
    return IntStream.range(0, sites.length)
        .filter(i -> totals[i] >= low && totals[i] < low + POOL_SIZE)
        .filter(i -> cuts.has(sites[i]) || random.uniform() < chances[i])
        .map(i -> sites[i])
        .toArray();
  }

  /** Returns the segments between places of the pool and fixed cuts that pass over no fixed cut. */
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
