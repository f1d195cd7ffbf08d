package org.cabs.effects;

import java.util.Arrays;
import java.util.List;
import org.cabs.data.Panel;
import org.cabs.likelihood.Likelihood;
import org.cabs.likelihood.SplinePrior;
import org.cabs.partition.Cuts;
import org.cabs.partition.Partition;
import org.cabs.partition.Plane;
import org.cabs.search.Landscape;

/**
 * The fixed parts of the model with subject effects, shared by a fit's chains.
 *
 * <p>A subject's spectrum in a piece is its block's, plus a deviation that lasts, plus one for the
 * window. All three are normal and independent across the components of the {@link SubjectBasis};
 * {@link Spread} and {@link Scales} hold their variances.
 */
public final class EffectsModel {
  private static final long POOLED_CACHE_BYTES = 1 << 20;

  private final Panel panel;
  private final Landscape pooled;
  private final Plane plane;
  private final SplinePrior prior;
  private final Windows windows;
  private final LocalFits localFits;
  private final SubjectBasis basis;
  private final SeriesLikelihood likelihood;
  private final boolean priorOnly;
  private final PartitionCharge charge;

  /**
   * The form of the likelihood.
   *
   * @param exact the exact likelihood, or else Whittle's
   * @param levelShifts whether a subject's level may differ between windows
   * @param priorOnly whether the likelihood is switched off
   */
  public record Form(boolean exact, boolean levelShifts, boolean priorOnly) {}

  /** Prepares the model; {@code blocks} is the same likelihood for single stretches. */
  public EffectsModel(Panel panel, Plane plane, SplinePrior prior, Likelihood blocks, Form form) {
    this(panel, plane, prior, blocks, form, Windows.of(panel.length()), PartitionCharge.USUAL);
  }

  EffectsModel(
      Panel panel,
      Plane plane,
      SplinePrior prior,
      Likelihood blocks,
      Form form,
      Windows windows,
      PartitionCharge charge) {
    this.panel = panel;
    this.plane = plane;
    this.prior = prior;
    priorOnly = form.priorOnly();
    this.windows = windows;
    localFits = new LocalFits(blocks, prior);
    pooled = new Landscape(panel, plane, blocks, prior, POOLED_CACHE_BYTES);
    basis = new SubjectBasis(panel, prior.size(), localFits);
    likelihood = new SeriesLikelihood(panel, windows, form.exact(), form.levelShifts());
    this.charge =
        priorOnly
            ? PartitionCharge.NONE
            : charge.forRestlessness(
                Restlessness.of(subjects(), windows, localFits, basis, likelihood));
  }

  /** Returns the most memory that the model's own tables take. */
  public static long bytes(int subjects, int length) {
    return 8L
        * subjects
        * (Windows.of(length).count() * Windows.CELLS + 1)
        * (CellProducts.LAGS + 4);
  }

  /** Returns about the most memory that one running chain takes, and its snapshots. */
  public static long chainBytes(int subjects, int length, int size, int maxTimeSegments) {
    long count = Windows.of(length).count();
    long term = 400 + 8 * (4 * count + (long) maxTimeSegments * (maxTimeSegments + 4));
    return (long) subjects * size * (2 * term + 48 * (Windows.CELLS * count + 1));
  }

  Panel panel() {
    return panel;
  }

  Plane plane() {
    return plane;
  }

  SplinePrior prior() {
    return prior;
  }

  Windows windows() {
    return windows;
  }

  LocalFits localFits() {
    return localFits;
  }

  /** Returns the landscape of the model without subject effects. */
  Landscape pooled() {
    return pooled;
  }

  SubjectBasis basis() {
    return basis;
  }

  int subjects() {
    return panel.subjects();
  }

  /** Returns the Fisher information of one window in one component. */
  double windowInformation() {
    return priorOnly ? 0 : 0.25 * windows.length() / windows.count();
  }

  /** Returns the covariate segment of each subject. */
  int[] groups(Cuts covariate) {
    int[] groups = new int[subjects()];
    for (int g = 0; g < covariate.segments(); g++) {
      Arrays.fill(
          groups,
          panel.firstSubject()[covariate.start(g)],
          panel.firstSubject()[covariate.end(g)],
          g);
    }
    return groups;
  }

  double logLikelihood(int subject, List<Windows.Piece> pieces, SubjectSpectra spectra) {
    return priorOnly
        ? 0
        : likelihood.logLikelihood(subject, pieces, piece -> basis.coefficients(spectra.in(piece)));
  }

  /** Returns the log likelihood's gradient in the components, for each part between the edges. */
  double[][] gradients(int subject, int[] edges, double[] components) {
    return priorOnly
        ? new double[edges.length - 1][components.length]
        : likelihood.slopes(subject, edges, basis.coefficients(components), basis.directions());
  }

  /**
   * Returns the log prior less the charge. Each further segment halves the prior, so that "no
   * effect" starts from about even odds.
   */
  double logWeight(Partition partition) {
    int segments = partition.time().segments() + partition.covariate().segments();
    return plane.logPrior(partition)
        - segments * Math.log(2)
        - charge.of(partition, panel.firstSubject());
  }
}
