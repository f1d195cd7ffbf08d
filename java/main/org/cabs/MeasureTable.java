package org.cabs;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.fit.Fit;
import org.cabs.summary.ChannelSummaries;
import org.cabs.summary.PairSummaries;
import org.cabs.summary.coherence.PairMeasure;
import org.cabs.summary.diagnostics.Dialect;
import org.cabs.summary.diagnostics.ResolutionCheck;
import org.cabs.summary.grid.Effort;
import org.cabs.summary.measures.Measures;
import org.cabs.summary.measures.SpectralFunctional;
import org.cabs.summary.measures.Summariser;

/** Answers for some measures, of one channel or of pairs, and keeps their order. */
final class MeasureTable {
  private final Map<String, double[][]> columns = new LinkedHashMap<>();
  private final Map<String, List<String>> warnings = new HashMap<>();

  /**
   * Evaluates the measures.
   *
   * @param selection names the channel of those that take one
   * @param ofChannel lays out the summary for that channel
   * @param ofPair answers it for a measure of two
   */
  MeasureTable(
      Fit fit,
      Map<String, Measure> measures,
      Selection selection,
      double level,
      boolean ofSubjects,
      Function<ChannelSummaries, Summariser> ofChannel,
      BiFunction<PairSummaries, PairMeasure, double[][]> ofPair) {
    Map<String, SpectralFunctional> functionals = new LinkedHashMap<>();
    measures.forEach(
        (name, measure) -> {
          columns.put(name, null);
          if (measure.pair() == null) {
            functionals.put(name, measure.functional());
          } else {
            PairSummaries summaries = new PairSummaries(fit, level, ofSubjects, Effort.full());
            warnings.put(name, warningsOf(summaries.check(name, measure.pair()), fit));
            columns.put(name, ofPair.apply(summaries, measure.pair()));
          }
        });
    if (functionals.isEmpty() && !measures.isEmpty()) {
      return;
    }
    Fit own = selection.channelOf(fit);
    Measures checked = new Measures(own.trace(), functionals);
    double[][] table =
        ofChannel.apply(new ChannelSummaries(own, Effort.full())).summariseAll(checked);
    int rows = table[0].length / checked.count();
    List<ResolutionCheck> checks = ResolutionCheck.of(own, checked, ofSubjects);
    for (int i = 0; i < checked.count(); i++) {
      int from = i * rows;
      String name = checked.names().get(i);
      columns.put(
          name,
          Arrays.stream(table)
              .map(all -> Arrays.copyOfRange(all, from, from + rows))
              .toArray(double[][]::new));
      warnings.put(name, warningsOf(checks.get(i), own));
    }
  }

  private static List<String> warningsOf(ResolutionCheck check, Fit fit) {
    return ResolutionCheck.warnings(List.of(check), fit.trace(), Dialect.JAVA);
  }

  BandMeasures over(double[] times, double[] covariates) {
    double[][] table = new double[3][];
    Arrays.setAll(
        table,
        column ->
            MathArrays.concatenate(
                columns.values().stream().map(own -> own[column]).toArray(double[][]::new)));
    List<String> names = List.copyOf(columns.keySet());
    return new BandMeasures(
        times,
        covariates,
        names,
        table,
        names.stream().map(warnings::get).flatMap(List::stream).toList());
  }

  Map<String, Comparison> comparisons() {
    Map<String, Comparison> comparisons = new LinkedHashMap<>();
    columns.forEach(
        (name, own) ->
            comparisons.put(
                name, new Comparison(Estimate.ofRow(own, 0), own[3][0], warnings.get(name))));
    return Collections.unmodifiableMap(comparisons);
  }
}
