package org.cabs.effects;

import java.util.ArrayList;
import java.util.List;
import org.cabs.cells.WorkingSpectra;
import org.cabs.data.CellSummaries;
import org.cabs.data.Channels;
import org.cabs.data.Gaps;
import org.cabs.data.OddSubject;
import org.cabs.data.Panel;
import org.cabs.draws.Draw;
import org.cabs.draws.Tally;
import org.cabs.numeric.Randomness;

/**
 * Turns the series into the model's {@link CellSummaries}.
 *
 * <p>{@link org.cabs.cells.CellScores} are right only near their working spectra, and understate a
 * large change. So, as in penalised quasi-likelihood (Breslow and Clayton 1993), a short run of the
 * model gives better working spectra, and the scores are taken again until those settle. The runs
 * have a seed of their own, so the summaries depend on the data and the model alone.
 */
public final class Linearisation {
  /**
   * The summaries, and what they show about single subjects.
   *
   * @param cells the summaries, by component
   * @param oddSubjects the subjects that deserve a look
   */
  public record Result(List<CellSummaries> cells, List<OddSubject> oddSubjects) {}

  /** Changes as large as the paper's settle in about five rounds, and real ones in two. */
  private static final int MOST_ROUNDS = 8;

  /** A score errs by about half the square of its working spectrum's error: under 0.01 at this. */
  private static final double SETTLED = 0.12;

  /** The iterations of a round. The second half is averaged, and the next round goes on from it. */
  private static final int ITERATIONS = 40;

  /**
   * The share of relocations that may land anywhere. It is not the user's, so that the summaries do
   * not depend on the sampler's options.
   */
  private static final double LONG_JUMP = 0.5;

  private final EffectsModel.Form form;
  private final Panel panel;
  private final List<Gaps> gaps;
  private final WorkingSpectra working;
  private final Randomness random = new Randomness(0, 0, 0);
  private Structure structure;

  private Linearisation(EffectsModel.Form form, Channels channels, boolean levelShifts) {
    this.form =
        new EffectsModel.Form(
            form.time(), form.covariate(), form.uncutTerms(), form.prior(), false);
    panel = channels.layout();
    gaps = Gaps.ofComponents(channels);
    working = new WorkingSpectra(channels, gaps, form.prior().size(), levelShifts);
    structure = Structure.draw(form, random);
  }

  /** Summarises the series. With level shifts, each subject's level is free every few cells. */
  public static Result of(EffectsModel.Form form, Channels channels, boolean levelShifts) {
    Linearisation rounds = new Linearisation(form, channels, levelShifts);
    boolean settled = false;
    for (int round = 0; round < MOST_ROUNDS && !settled; round++) {
      settled = rounds.improve() && round > 0;
    }
    List<CellSummaries> cells = rounds.working.summaries();
    List<OddSubject> odd = new ArrayList<>();
    for (int channel : channels.asGiven()) {
      Gaps gaps = rounds.gaps.get(channel);
      Residuals residuals =
          new Residuals(Tier.ofRecordings(rounds.panel, cells.get(channel), gaps));
      odd.addAll(residuals.weights().odd(channel, gaps));
    }
    return new Result(cells, List.copyOf(odd));
  }

  /** Makes one round, and returns whether it changed little. */
  private boolean improve() {
    List<CellSummaries> cells = working.summaries();
    List<Draw> draws = run(new EffectsModel(form, panel, cells, gaps));
    boolean small = working.move(cells, draws) < SETTLED * SETTLED;
    return !working.regrid(draws) && small;
  }

  private List<Draw> run(EffectsModel model) {
    EffectsKernel kernel = new EffectsKernel(model, LONG_JUMP, LONG_JUMP, true);
    kernel.start(structure);
    Tally tally = new Tally(List.of());
    List<Draw> draws = new ArrayList<>();
    for (int iteration = 1; iteration <= ITERATIONS; iteration++) {
      kernel.iterate(iteration, 0, random, tally);
      if (2 * iteration > ITERATIONS) {
        draws.add(kernel.draw());
      }
    }
    structure = kernel.structure();
    return draws;
  }
}
