package org.cabs.search;

import java.util.OptionalDouble;
import org.cabs.numeric.Randomness;
import org.cabs.partition.CutMove;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;

/**
 * The first stage of delayed acceptance (Christen and Fox 2005): a Metropolis-Hastings test on the
 * {@link LaplacePosterior}, made before any coefficient is drawn. The second stage divides its
 * exact ratio by the one used here.
 *
 * @param laplace the surrogate
 * @param margin how far the log ratio is shrunk towards zero, so that a small error of the
 *     surrogate refuses nothing. The way back then still has the opposite log ratio, which is all
 *     that detailed balance needs.
 */
public record DelayedAcceptance(LaplacePosterior laplace, double margin) {

  /** Tests a change to allowed cuts. Returns the log ratio that passed, or none for a refusal. */
  public OptionalDouble firstStage(
      Partition from, Direction direction, CutMove.Change change, Randomness random) {
    double full = laplace.logRatio(from, direction, change.cuts()) + change.logRatio();
    double shrunk = Math.copySign(Math.max(Math.abs(full) - margin, 0), full);
    return random.accepts(shrunk) ? OptionalDouble.of(shrunk) : OptionalDouble.empty();
  }
}
