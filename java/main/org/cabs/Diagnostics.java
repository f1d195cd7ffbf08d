package org.cabs;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cabs.draws.MoveCount;
import org.cabs.draws.Trace;
import org.cabs.summary.diagnostics.Convergence;
import org.cabs.summary.diagnostics.MonitoredQuantities;

/** How well the chains mixed. {@link Posterior#warnings} gives the verdict in words. */
public final class Diagnostics {
  private final Trace trace;

  Diagnostics(Trace trace) {
    this.trace = trace;
  }

  /**
   * Returns, by chain and draw, the quantities that keep their meaning when the number of blocks
   * changes: {@code log_posterior}, {@code time_segments}, {@code covariate_segments}, with subject
   * effects the variance components {@code subject_sd}, {@code own_step_sd}, {@code drift_sd} and
   * {@code cell_sd}, and {@code log_spectrum[t,c,f]}. The indices count from 1 through the middles
   * of the quarters of time and of the distinct covariate values, and the middles of the fifths of
   * the frequency axis. Several channels give {@code log_spectrum[t,c,f,p]} for each channel and
   * {@code coherence[t,c,f,p]} for each pair, in the order 1 and 2, 1 and 3, and so on.
   */
  public Map<String, double[][]> draws() {
    Map<String, double[][]> draws = new LinkedHashMap<>();
    MonitoredQuantities.of(trace).forEach((name, values) -> draws.put(name, byChain(values)));
    return Collections.unmodifiableMap(draws);
  }

  private double[][] byChain(double[] values) {
    double[][] chains = new double[trace.chains().size()][];
    int length = values.length / chains.length;
    Arrays.setAll(chains, i -> Arrays.copyOfRange(values, i * length, (i + 1) * length));
    return chains;
  }

  /**
   * Returns the rank-normalised split R-hat of each quantity in {@link #draws}. It is infinite for
   * one that is constant within chains but differs between them, and NaN for one that never varies.
   */
  public Map<String, Double> rhats() {
    return Collections.unmodifiableMap(new Convergence(trace).rhats());
  }

  /**
   * Returns the bulk effective sample size of each quantity in {@link #draws}. It is NaN for one
   * that has the same value in more than 95% of the draws.
   */
  public Map<String, Double> effectiveSampleSizes() {
    return Collections.unmodifiableMap(new Convergence(trace).effectiveSizes());
  }

  /** Returns the share of each move's proposals that were accepted after warm-up; NaN for none. */
  public Map<String, Double> acceptanceRates() {
    Map<String, Double> rates = new LinkedHashMap<>();
    for (MoveCount count : Convergence.moves(trace)) {
      rates.put(count.move(), (double) count.accepted() / count.proposed());
    }
    return Collections.unmodifiableMap(rates);
  }
}
