package org.cabs.effects;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.cabs.numeric.Randomness;
import org.cabs.partition.BirthOrDeath;
import org.cabs.partition.CutMove;
import org.cabs.partition.RandomWalkShift;
import org.cabs.partition.Relocation;
import org.cabs.partition.Respacing;
import org.cabs.partition.SplitOrMerge;
import org.cabs.partition.UniformJump;

/**
 * Reversible-jump proposals (Green 1995) for one axis's terms. Coefficients are summed out, so a
 * new column brings only its size, which comes from the {@link Tuning}.
 */
final class AxisMoves {
  /** The step of a random walk on a log size, about 2.4 times its usual posterior spread. */
  static final double SIZE_STEP = 0.8;

  /**
   * A proposed change.
   *
   * @param kind the name under which it is counted
   * @param terms the new terms, which the prior may not allow
   * @param logRatio the log density of proposing the way back, minus that of the way there
   */
  record Proposal(String kind, AxisTerms terms, double logRatio) {}

  /** A move, which returns null where it has nothing to offer. */
  interface Move {
    Proposal propose(AxisTerms terms, Randomness random);
  }

  private final AxisPrior prior;

  private final Tuning tuning;

  private AxisMoves(AxisPrior prior, Tuning tuning) {
    this.prior = prior;
    this.tuning = tuning;
  }

  /**
   * Returns the moves of one sweep. Without the extra ones, cuts move as in the paper.
   *
   * @param informed the moves of time, or null for the covariate
   */
  static List<Move> sweep(
      AxisPrior prior, double longJump, boolean extraMoves, InformedMoves informed, Tuning tuning) {
    if (!prior.canMatter()) {
      return List.of();
    }
    AxisMoves moves = new AxisMoves(prior, tuning);
    List<Move> sweep = new ArrayList<>();
    sweep.add(moves.onCuts(new BirthOrDeath()));
    sweep.add(moves.onCuts(new Relocation(longJump)));
    sweep.add(moves::changeDegree);
    sweep.add(AxisMoves::resize);
    if (extraMoves) {
      sweep.add(moves.onCuts(new RandomWalkShift()));
      sweep.add(moves.onCuts(new SplitOrMerge()));
      sweep.add(moves::exchange);
      if (informed == null) {
        sweep.addAll(List.of(moves.onCuts(new UniformJump()), moves::redraw));
      } else {
        Move birth = moves.onCuts(informed);
        sweep.addAll(List.of(birth, informed::jump, birth, birth, informed::jump));
        sweep.addAll(Collections.nCopies(tuning.respacings(), moves.onCuts(new Respacing())));
      }
    }
    return sweep;
  }

  private Move onCuts(CutMove move) {
    return (terms, random) -> {
      CutMove.Change change = move.propose(terms.cuts(), prior.axis(), random);
      if (change == null) {
        return null;
      }
      int gained = change.cuts().segments() - terms.cuts().segments();
      return resized(change, terms, gained, change.segment(), random);
    };
  }

  private Proposal changeDegree(AxisTerms terms, Randomness random) {
    int gained = random.coin() ? 1 : -1;
    if (terms.degree() + gained < 0) {
      return null;
    }
    CutMove.Change change = new CutMove.Change("degree", terms.cuts(), 0, 0);
    return resized(change, terms, gained, terms.sizes().length + Math.min(0, gained), random);
  }

  /** Completes a change that gains a column at an index, loses the one there, or does neither. */
  private Proposal resized(
      CutMove.Change change, AxisTerms terms, int gained, int index, Randomness random) {
    AxisTerms next = new AxisTerms(change.cuts(), terms.sizes());
    double logRatio = change.logRatio();
    if (gained > 0) {
      next = terms.inserting(change.cuts(), index, tuning.drawSize(random));
      logRatio -= tuning.logSizeDensity(next.sizes()[index]);
    } else if (gained < 0) {
      next = terms.removing(change.cuts(), index);
      logRatio += tuning.logSizeDensity(terms.sizes()[index]);
    }
    return new Proposal(change.kind(), next, logRatio);
  }

  private static Proposal resize(AxisTerms terms, Randomness random) {
    if (!terms.matters()) {
      return null;
    }
    double[] sizes = terms.sizes().clone();
    sizes[random.below(sizes.length)] *= Math.exp(SIZE_STEP * random.normal());
    return new Proposal("size", new AxisTerms(terms.cuts(), sizes), 0);
  }

  /** Turns the highest polynomial into a step of the same size, or a step into a polynomial. */
  private Proposal exchange(AxisTerms terms, Randomness random) {
    CutMove.Change change = new BirthOrDeath().propose(terms.cuts(), prior.axis(), random);
    if (change == null) {
      return null;
    }
    boolean birth = change.cuts().segments() > terms.cuts().segments();
    if (birth && terms.degree() == 0) {
      return null;
    }
    int last = terms.sizes().length - 1;
    int from = birth ? last : change.segment();
    int to = birth ? change.segment() : last;
    AxisTerms next =
        terms.removing(change.cuts(), from).inserting(change.cuts(), to, terms.sizes()[from]);
    return new Proposal("exchange", next, change.logRatio());
  }

  /** An independence proposal from the prior. */
  private Proposal redraw(AxisTerms terms, Randomness random) {
    AxisTerms next = prior.draw(random);
    return new Proposal("redraw", next, prior.logDensity(terms) - prior.logDensity(next));
  }
}
