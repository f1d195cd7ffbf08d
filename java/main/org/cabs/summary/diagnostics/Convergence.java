package org.cabs.summary.diagnostics;

import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cabs.draws.MoveCount;
import org.cabs.draws.Trace;
import org.cabs.numeric.Interruption;

/**
 * The {@link Rhat} and the bulk effective sample size of the default {@link MonitoredQuantities}.
 */
public final class Convergence {
  private final Map<String, double[]> quantities;
  private final Rhat rhat;

  /** Evaluates the quantities in every draw. */
  public Convergence(Trace trace) {
    quantities = MonitoredQuantities.of(trace);
    rhat = new Rhat(trace.chains().size(), trace.chains().get(0).draws().size());
  }

  /** Returns each quantity's R-hat. */
  public Map<String, Double> rhats() {
    return ofEach(rhat::of);
  }

  /** Returns each quantity's bulk effective sample size. */
  public Map<String, Double> effectiveSizes() {
    return ofEach(rhat::effectiveSize);
  }

  private Map<String, Double> ofEach(Function<double[], Double> check) {
    Map<String, Double> results = new LinkedHashMap<>();
    // Points that always share a block have the same draws.
    Map<DoubleBuffer, Double> known = new HashMap<>();
    quantities.forEach(
        (name, values) -> {
          Interruption.check();
          results.put(
              name, known.computeIfAbsent(DoubleBuffer.wrap(values), key -> check.apply(values)));
        });
    return results;
  }

  /** Returns the counts of each move, summed over the chains. */
  public static List<MoveCount> moves(Trace trace) {
    Map<String, MoveCount> totals = new LinkedHashMap<>();
    trace.chains().stream()
        .flatMap(chain -> chain.moves().stream())
        .forEach(count -> totals.merge(count.move(), count, Convergence::sum));
    return List.copyOf(totals.values());
  }

  private static MoveCount sum(MoveCount a, MoveCount b) {
    return new MoveCount(a.move(), a.proposed() + b.proposed(), a.accepted() + b.accepted());
  }
}
