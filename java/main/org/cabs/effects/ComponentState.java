package org.cabs.effects;

import org.cabs.draws.Regression;
import org.cabs.draws.Snapshot;
import org.cabs.numeric.Randomness;
import org.cabs.numeric.Vectors;

/** What a chain holds of one {@link Component}. */
final class ComponentState {
  private final Component component;

  private BetweenStratum.State state;
  private double[][] variances;

  /** The strata given that state and those variances. They are derived, and so not saved. */
  private BetweenStratum.Given between;

  private WithinStratum.Given within;

  /** The last iteration's effects. No later iteration depends on them. */
  private BetweenStratum.Update means;

  private double[][][] changes;

  ComponentState(Component component) {
    this.component = component;
  }

  /** Starts with the variances that the data have without any effect. */
  void start() {
    set(component.between().start(), component.within().start());
  }

  private void set(BetweenStratum.State nextState, double[][] nextVariances) {
    state = nextState;
    between = component.between().given(state);
    if (nextVariances != variances) {
      variances = nextVariances;
      within = component.within().given(variances);
    }
  }

  BetweenStratum.Given between() {
    return between;
  }

  WithinStratum.Given within() {
    return within;
  }

  /**
   * Draws the effects, and then the variance components given them. A brief update keeps those
   * within subjects.
   */
  void update(Structure structure, int iteration, boolean brief, Randomness random) {
    means = between.update(structure, random);
    WithinStratum.Update update =
        within.update(structure, !brief && component.within().drawsVariances(iteration), random);
    changes = update.effects();
    set(means.state(), update.variances());
  }

  double[][] ofMeans(Structure structure) {
    return component.ofMeans(structure, means);
  }

  double[][][] ofChanges(Structure structure) {
    return component.ofChanges(structure, changes);
  }

  double smoothing() {
    return state.smoothing();
  }

  /**
   * Returns the squares of the {@link org.cabs.draws.Regression#DEVIATIONS}. Each is a mean over
   * frequency, to which a cosine adds half its variance.
   */
  double[] meanSquares() {
    int last = variances[0].length - 1;
    double[] sums = new double[Regression.DEVIATIONS.size()];
    for (int k = 0; k < state.mean().length; k++) {
      double[] own = {
        state.variances()[k], variances[k][last], variances[k][0], variances[k][last - 1]
      };
      Vectors.addScaled(sums, k == 0 ? 1 : 0.5, own, sums.length);
    }
    return sums;
  }

  void save(Snapshot.Writer writer) {
    writer.numbers(state.mean());
    writer.numbers(state.smoothing());
    writer.numbers(state.variances());
    writer.table(variances);
  }

  void restore(Snapshot.Reader reader) {
    set(
        new BetweenStratum.State(reader.numbers(), reader.numbers()[0], reader.numbers()),
        reader.table());
  }
}
