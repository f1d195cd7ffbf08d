package org.cabs.effects;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.cabs.data.CellSummaries;
import org.cabs.data.Channels;
import org.cabs.data.Panel;
import org.cabs.draws.Term;
import org.cabs.likelihood.SplinePrior;
import org.cabs.numeric.Cores;
import org.cabs.numeric.Interruption;
import org.cabs.partition.Direction;

/**
 * The model with subject effects: a split-plot regression of the subjects' {@link CellSummaries} on
 * steps and polynomials in time and in the covariate, in the spirit of Krafty, Hall and Guo (2011).
 * Subjects' means and subjects' changes form two independent strata. Several channels give more
 * {@link Component}s, which share the structure and are independent after {@link Sphering}. It is
 * immutable, and a fit's chains share it.
 */
public final class EffectsModel {
  /**
   * The model's options.
   *
   * @param time the prior of the terms in time
   * @param covariate the prior of the terms in the covariate
   * @param uncutTerms the number of covariates that have no cuts
   * @param prior the prior of the mean spectrum
   * @param priorOnly whether the likelihood is switched off
   */
  public record Form(
      AxisPrior time, AxisPrior covariate, int uncutTerms, SplinePrior prior, boolean priorOnly) {
    /**
     * Returns the prior probability that a term matters, for the covariate that is cut or another.
     */
    public double probability(Term term, boolean cut) {
      double matters = cut ? covariate.probability() : Priors.COVARIATE_PROBABILITY;
      return switch (term) {
        case TIME -> time.probability();
        case COVARIATE -> matters;
        case INTERACTION -> time.probability() * matters / 2;
      };
    }
  }

  /** About the most that a unit group's kept sums take. What is kept never changes a result. */
  private static final long KEPT_BYTES = 8L << 20;

  private final Form form;
  private final CovariateColumns columns;
  private final List<Component> components;

  /** These two are null for one channel. */
  private final Sphering ofMeans;

  private final Sphering ofChanges;
  private final InformedMoves informedMoves;

  /**
   * Reduces the summaries to running sums, whose cost grows only with the patterns of gaps. They
   * are given by component.
   */
  public EffectsModel(Form form, Panel panel, List<CellSummaries> cells) {
    this.form = form;
    columns = new CovariateColumns(panel, form.covariate());
    List<UnitGroup> means = recordings(panel, cells);
    List<UnitGroup> changes = means;
    if (cells.size() == 1) {
      ofMeans = null;
      ofChanges = null;
    } else {
      List<Residuals> residuals = means.stream().map(Residuals::new).toList();
      ofMeans = Sphering.ofMeans(residuals);
      ofChanges = Sphering.ofChanges(residuals);
      means = recordings(panel, ofMeans.apply(residuals));
      List<UnitGroup> sphered = recordings(panel, ofChanges.apply(residuals));
      double[] precisions = CellPrecisions.of(sphered.stream().map(Residuals::new).toList());
      changes = sphered.stream().map(unitGroup -> unitGroup.weighted(precisions)).toList();
    }
    components = components(means, changes);
    List<WithinStratum.Given> given =
        components.stream().map(each -> each.within().given(each.within().start())).toList();
    Tuning tuning = Tuning.of(cells.size());
    informedMoves =
        new InformedMoves(
            form.time(),
            tuning,
            cells.get(0).edges(),
            options -> logEvidences(options, given, tuning, panel));
  }

  private List<Component> components(List<UnitGroup> means, List<UnitGroup> changes) {
    int count = means.size();
    return Cores.map(
        count,
        g ->
            new Component(
                form,
                columns,
                means.get(g),
                changes.get(g),
                Channels.isCoherency(g, count),
                KEPT_BYTES / count));
  }

  /** Returns each option's log evidence over all components, at the decay that suits it best. */
  private static double[] logEvidences(
      List<AxisTerms> options, List<WithinStratum.Given> given, Tuning tuning, Panel panel) {
    int decays = tuning.decays().size();
    List<Structure> structures =
        options.stream()
            .flatMap(
                terms ->
                    tuning.decays().stream()
                        .map(decay -> Structure.inTimeAlone(terms, panel, decay)))
            .toList();
    List<double[]> byComponent =
        Cores.map(
            given.size(),
            g ->
                structures.stream()
                    .mapToDouble(
                        structure -> {
                          Interruption.check();
                          return given.get(g).logEvidence(structure);
                        })
                    .toArray());
    double[] sums = new double[structures.size()];
    Arrays.setAll(sums, i -> byComponent.stream().mapToDouble(own -> own[i]).sum());
    return IntStream.range(0, options.size())
        .mapToDouble(i -> StatUtils.max(sums, i * decays, decays))
        .toArray();
  }

  private static List<UnitGroup> recordings(Panel panel, List<CellSummaries> cells) {
    return cells.stream().map(own -> UnitGroup.ofRecordings(panel, own)).toList();
  }

  /**
   * Returns about the most heap that building a model takes: for each component, some ten tables of
   * summaries and periodograms as large as four, and kept sums.
   */
  public static long bytes(int subjects, int cells, int size, int components) {
    return 2 * KEPT_BYTES + 14L * components * subjects * cells * (size + 3) * Double.BYTES;
  }

  Form form() {
    return form;
  }

  AxisPrior prior(Direction direction) {
    return direction == Direction.TIME ? form.time() : form.covariate();
  }

  CovariateColumns columns() {
    return columns;
  }

  InformedMoves informedMoves() {
    return informedMoves;
  }

  List<Component> components() {
    return components;
  }

  /**
   * Returns the coefficients of a {@link org.cabs.draws.Draw}, from each {@link Component}'s parts.
   */
  float[] coefficients(List<double[][]> means, List<double[][][]> changes) {
    int times = changes.get(0).length;
    int groups = means.get(0).length;
    int size = form.prior().size();
    float[] flat = new float[times * groups * means.size() * size];
    for (int i = 0, at = 0; i < times * groups; i++) {
      int a = i / groups;
      int b = i % groups;
      double[][] spectra = original(ofChanges, changes.stream().map(table -> table[a][b]));
      double[][] levels = a == 0 ? original(ofMeans, means.stream().map(table -> table[b])) : null;
      for (int g = 0; g < spectra.length; g++) {
        for (int k = 0; k < size; k++) {
          flat[at++] = (float) (spectra[g][k] + (a == 0 ? levels[g][k] : 0));
        }
      }
    }
    return flat;
  }

  private static double[][] original(Sphering sphering, Stream<double[]> spectra) {
    double[][] all = spectra.toArray(double[][]::new);
    return sphering == null ? all : sphering.undo(all);
  }
}
