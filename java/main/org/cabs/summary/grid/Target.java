package org.cabs.summary.grid;

import java.util.Map;
import org.cabs.data.Codings;
import org.cabs.data.Panel;

/**
 * The target of inference: one recording, or the population at some values of the further
 * covariates.
 *
 * @param row the recording's panel row, or {@link Target#POPULATION}
 * @param at values of further covariates by name; the others stand at the subjects' mean
 */
public record Target(int row, Map<String, Double> at) {
  /** Stands in for a panel row where the population is meant. */
  public static final int POPULATION = -1;

  /** Returns a recording, or the population at the mean of all further covariates. */
  public static Target of(int row) {
    return new Target(row, Map.of());
  }

  /** Checks the values, and returns the further covariates' columns. A recording has its own. */
  public double[] columns(Panel panel) {
    Codings adjusters = Codings.ofAdjusters(panel);
    return row == Target.POPULATION ? adjusters.at(at) : adjusters.of(row);
  }
}
