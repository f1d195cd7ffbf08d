package org.cabs.effects;

import java.util.Arrays;
import java.util.List;
import org.cabs.draws.Draw;
import org.cabs.draws.Kernel;
import org.cabs.draws.Snapshot;
import org.cabs.draws.Tally;
import org.cabs.numeric.Randomness;
import org.cabs.partition.CutMove;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;

/**
 * The sampler for the model with subject effects. Each move is made under a normal approximation
 * and then accepted or refused against the real likelihood, so the draws are exact; see {@link
 * Point}.
 */
public final class EffectsKernel implements Kernel {
  private static final int RELINEARISE_PERIOD = 10;
  private static final double LEAST_RELINEARISE_WEIGHT = 0.15;
  private static final int LEAST_WARMUP_TO_RESURVEY = 100;
  private static final int SPREADS_PER_MOVE = 5;
  private static final int MAX_TIME_MOVES = 6;

  /** A time move that loses more than this under the approximation is screened first. */
  private static final double SCREEN_MARGIN = 10;

  private final EffectsModel model;
  private final ApproximateMoves moves;
  private Point point;
  private double[] stepSizes;
  private int timeMoves;
  private FirstCut firstCut;

  /** Sets up one chain. Without extra moves, cuts move only by the paper's proposals. */
  public EffectsKernel(
      EffectsModel model, double timeLongJump, double covariateLongJump, boolean extraMoves) {
    this.model = model;
    moves = new ApproximateMoves(timeLongJump, covariateLongJump, extraMoves);
  }

  @Override
  public void iterate(int iteration, int warmup, Randomness random, Tally tally) {
    boolean tune = iteration < warmup;
    if (iteration == 0) {
      point = EffectsStart.find(model, moves, warmup, random);
      stepSizes = new double[model.subjects()];
      Arrays.fill(stepSizes, 0.7);
    }
    if (tune || iteration == 0) {
      timeMoves = Math.min(MAX_TIME_MOVES, point.approximation().partition().time().segments());
    }
    if (tune && iteration % RELINEARISE_PERIOD == RELINEARISE_PERIOD - 1) {
      point =
          Relinearisation.of(
              point,
              Math.max(LEAST_RELINEARISE_WEIGHT, 1.0 / (1 + iteration / RELINEARISE_PERIOD)));
    }
    if (iteration == 0
        || tune && warmup >= LEAST_WARMUP_TO_RESURVEY && iteration == warmup * 2L / 5) {
      firstCut = FirstCut.survey(point.approximation());
    }
    if (iteration < warmup / 2) {
      prune(random);
    }
    point = SubjectSweep.run(point, stepSizes, tune, random, tally);
    correct(
        "groups",
        moves.regroup(point.approximation(), random, tally),
        Steps.size(0.4, 1, random),
        0,
        random,
        tally);
    int[] components = new int[SPREADS_PER_MOVE];
    Arrays.setAll(
        components,
        i -> (iteration % model.basis().size() * SPREADS_PER_MOVE + i) % model.basis().size());
    // A sequence of reversible moves is reversible if it reads the same backwards.
    Approximation regrouped = moves.regroup(point.approximation(), random, tally);
    Approximation respread = moves.respread(regrouped, components, random);
    correct("variances", moves.regroup(respread, random, tally), 0, 0, random, tally);
    for (int i = 0; i < timeMoves; i++) {
      CutMove.Change change = moves.change(point.approximation(), Direction.TIME, random);
      if (change != null) {
        moveTime(
            "time_" + change.kind(),
            point.approximation().withTime(change.cuts()),
            change.logRatio(),
            random,
            tally);
      }
    }
    FirstCut.Jump jump = firstCut.propose(point.approximation(), random);
    if (jump != null) {
      moveTime("time_first_cut", jump.to(), jump.logRatio(), random, tally);
    }
  }

  /**
   * Drops a cut that the approximation clearly has no use for. The start can leave such cuts, and
   * in long recordings exact moves cannot remove them until the pseudo-data have settled.
   */
  private void prune(Randomness random) {
    Approximation from = point.approximation();
    Cuts time = from.partition().time();
    if (time.segments() > model.plane().time().minSegments()) {
      Approximation fewer = from.withTime(time.without(random.below(time.segments() - 1)));
      if (fewer.logHeight() > from.logHeight() + SCREEN_MARGIN) {
        correct("prune", fewer, 0, Double.MAX_VALUE, random, new Tally(List.of()));
      }
    }
  }

  /** Screens by delayed acceptance, and then decides on the real likelihood. */
  private void moveTime(
      String name, Approximation next, double logRatio, Randomness random, Tally tally) {
    double rise = next.logHeight() - point.approximation().logHeight() + logRatio;
    double screen = Math.copySign(Math.max(Math.abs(rise) - SCREEN_MARGIN, 0), rise);
    if (Double.isFinite(rise) && random.accepts(screen)) {
      correct(name, next, 0, rise - screen, random, tally);
    } else {
      tally.count(name, false);
    }
  }

  /**
   * Carries the white numbers over to another approximation, and decides on the real likelihood.
   */
  private void correct(
      String name,
      Approximation next,
      double refresh,
      double logRatio,
      Randomness random,
      Tally tally) {
    double[][] blockWhite = new double[point.blockWhite().length][];
    Arrays.setAll(
        blockWhite,
        k -> Steps.refreshed(point.blockWhite()[k], next.partition().blocks(), refresh, random));
    Point proposed = Point.of(next, blockWhite, point.subjectWhite());
    if (tally.count(
        name, random.accepts(logRatio + proposed.logCorrection() - point.logCorrection()))) {
      point = proposed;
    }
  }

  @Override
  public Draw draw(boolean withSubjects) {
    return point.draw(withSubjects);
  }

  @Override
  public void save(Snapshot.Writer writer) {
    point.save(writer);
    writer.numbers(stepSizes);
    writer.count(timeMoves);
    firstCut.save(writer);
  }

  @Override
  public void restore(Snapshot.Reader reader) {
    point = Point.restore(model, reader);
    stepSizes = reader.numbers();
    timeMoves = reader.count();
    firstCut = FirstCut.restore(model, reader);
  }
}
