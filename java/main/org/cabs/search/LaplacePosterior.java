package org.cabs.search;

import org.cabs.data.Panel;
import org.cabs.likelihood.Block;
import org.cabs.likelihood.EvidenceCache;
import org.cabs.likelihood.LaplaceApproximation;
import org.cabs.likelihood.Likelihood;
import org.cabs.likelihood.SplinePrior;
import org.cabs.numeric.Interruption;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;
import org.cabs.partition.Plane;

/**
 * The marginal posterior of the partition, with each block's coefficients and τ² integrated out by
 * Laplace's method (Tierney and Kadane 1986). A block's <em>evidence</em> is that integral, its
 * marginal likelihood. Thread-safe.
 */
public final class LaplacePosterior {
  private final int[] firstSubject;
  private final Plane plane;
  private final Likelihood likelihood;
  private final SplinePrior prior;
  private final EvidenceCache cache;

  /** Starts with an empty cache of at most the given size. */
  public LaplacePosterior(
      Panel panel, Plane plane, Likelihood likelihood, SplinePrior prior, long cacheBytes) {
    this.firstSubject = panel.firstSubject();
    this.plane = plane;
    this.likelihood = likelihood;
    this.prior = prior;
    // A block is a pair of edges on each axis, and n positions have about n²/2 pairs.
    cache =
        new EvidenceCache(cacheBytes, Math.pow((double) panel.length() * panel.positions() / 2, 2));
  }

  /** Returns the axes. */
  public Plane plane() {
    return plane;
  }

  /** Returns the samples and subjects of a partition's block. */
  public Block block(Partition partition, int index) {
    Cuts time = partition.time();
    int j = index / partition.covariate().segments();
    int g = index % partition.covariate().segments();
    return block(Direction.TIME, time.start(j), time.end(j), partition.covariate(), g);
  }

  private Block block(Direction direction, int start, int end, Cuts across, int k) {
    return direction == Direction.TIME
        ? new Block(start, end, firstSubject[across.start(k)], firstSubject[across.end(k)])
        : new Block(across.start(k), across.end(k), firstSubject[start], firstSubject[end]);
  }

  private double blockLogEvidence(Block block) {
    Interruption.check();
    return new LaplaceApproximation(likelihood.of(block), prior).logEvidence();
  }

  /** Returns the log evidence of the blocks that one segment forms with the cuts across it. */
  public double segmentLogEvidence(Direction direction, int start, int end, Cuts across) {
    double sum = 0;
    for (int k = 0; k < across.segments(); k++) {
      sum += cache.get(block(direction, start, end, across, k), this::blockLogEvidence);
    }
    return sum;
  }

  /**
   * Returns the log evidence of the two time segments that a cut makes between its neighbours,
   * times an inverse temperature. It is minus infinity if either is too short.
   */
  double splitLogEvidence(int start, int cut, int end, Cuts grouping, double inverseTemperature) {
    if (Math.min(cut - start, end - cut) < plane.time().minLength()) {
      return Double.NEGATIVE_INFINITY;
    }
    return inverseTemperature * segmentLogEvidence(Direction.TIME, start, cut, grouping)
        + inverseTemperature * segmentLogEvidence(Direction.TIME, cut, end, grouping);
  }

  /** Returns the log density, up to a constant: the log prior plus the blocks' log evidence. */
  public double logDensity(Partition partition) {
    double sum = plane.logPrior(partition);
    Cuts time = partition.time();
    for (int j = 0; j < time.segments(); j++) {
      sum += segmentLogEvidence(Direction.TIME, time.start(j), time.end(j), partition.covariate());
    }
    return sum;
  }

  /** Returns the change of {@link #logDensity} when one axis takes other allowed cuts. */
  public double logRatio(Partition from, Direction direction, Cuts cuts) {
    Cuts old = from.cuts(direction);
    Cuts across = from.cuts(direction.across());
    return plane.axis(direction).logPrior(cuts)
        - plane.axis(direction).logPrior(old)
        + unsharedLogEvidence(direction, cuts, old, across)
        - unsharedLogEvidence(direction, old, cuts, across);
  }

  /** Sums over the segments that the other cuts lack, since shared ones cancel in a ratio. */
  private double unsharedLogEvidence(Direction direction, Cuts cuts, Cuts others, Cuts across) {
    double sum = 0;
    for (int j = 0; j < cuts.segments(); j++) {
      if (others.indexOf(cuts.start(j), cuts.end(j)) < 0) {
        sum += segmentLogEvidence(direction, cuts.start(j), cuts.end(j), across);
      }
    }
    return sum;
  }
}
