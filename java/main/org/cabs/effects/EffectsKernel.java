package org.cabs.effects;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cabs.draws.Basis;
import org.cabs.draws.Draw;
import org.cabs.draws.Kernel;
import org.cabs.draws.Regression;
import org.cabs.draws.Snapshot;
import org.cabs.draws.Tally;
import org.cabs.numeric.Interruption;
import org.cabs.numeric.Randomness;
import org.cabs.numeric.Vectors;
import org.cabs.partition.Direction;

/**
 * The sampler of the {@link EffectsModel}: a partially collapsed Gibbs sampler (van Dyk and Park
 * 2008). It moves the structure by Metropolis-Hastings steps with all effects summed out, then
 * draws the effects, and then the variance components given them. Nothing adapts.
 */
public final class EffectsKernel implements Kernel {

  private final EffectsModel model;
  private final Tuning tuning;
  private final Map<Direction, List<AxisMoves.Move>> moves = new EnumMap<>(Direction.class);

  private Structure structure;
  private final List<ComponentState> states;

  /** Each stratum's log evidence at the present structure and variances. */
  private double betweenEvidence;

  private double withinEvidence;

  /** Takes each axis's share of relocations that may land anywhere. */
  public EffectsKernel(
      EffectsModel model, double timeLongJump, double covariateLongJump, boolean extraMoves) {
    this.model = model;
    tuning = Tuning.of(model.components().size());
    states = model.components().stream().map(ComponentState::new).toList();
    moves.put(
        Direction.TIME,
        AxisMoves.sweep(
            model.form().time(), timeLongJump, extraMoves, model.informedMoves(), tuning));
    moves.put(
        Direction.COVARIATE,
        AxisMoves.sweep(model.form().covariate(), covariateLongJump, extraMoves, null, tuning));
  }

  @Override
  public void iterate(int iteration, int warmup, Randomness random, Tally tally) {
    if (iteration == 0) {
      start(Structure.draw(model.form(), random));
    }
    moveStructure(tuning.sweeps(iteration), random, tally);
    boolean brief = tuning.isBrief(iteration);
    states.forEach(state -> state.update(structure, iteration, brief, random));
    set(structure);
  }

  /** Makes all moves that leave the variances as they are. */
  void moveStructure(int sweeps, Randomness random, Tally tally) {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      Interruption.check();
      moveAxis(Direction.TIME, random, tally);
      moveAxis(Direction.COVARIATE, random, tally);
      moveInteraction(random, tally);
    }
    for (int term = 0; term < structure.uncut().size(); term++) {
      moveUncut(term, random, tally);
    }
    for (ProfileMove move : tuning.profileMoves()) {
      moveProfiles(move, random, tally);
    }
  }

  /** Starts from a structure, with the variances that the data have without any effect. */
  void start(Structure first) {
    states.forEach(ComponentState::start);
    set(first);
  }

  Structure structure() {
    return structure;
  }

  private void set(Structure next) {
    structure = next;
    betweenEvidence = sum(state -> state.between().logEvidence(next));
    withinEvidence = sum(state -> state.within().logEvidence(next));
  }

  private double sum(ToDoubleFunction<ComponentState> term) {
    double sum = 0;
    for (ComponentState state : states) {
      sum += term.applyAsDouble(state);
    }
    return sum;
  }

  private void moveAxis(Direction direction, Randomness random, Tally tally) {
    AxisPrior prior = model.prior(direction);
    for (AxisMoves.Move move : moves.get(direction)) {
      AxisTerms terms = structure.along(direction);
      AxisMoves.Proposal proposal = move.propose(terms, random);
      if (proposal != null) {
        decide(
            direction.label() + "_" + proposal.kind(),
            structure.with(direction, proposal.terms()),
            proposal.logRatio() + prior.logDensity(proposal.terms()) - prior.logDensity(terms),
            random,
            tally);
      }
    }
  }

  /**
   * Proposes the interaction's switch and size from their prior, and then a small change of size.
   */
  private void moveInteraction(Randomness random, Tally tally) {
    Structure switched = structure.withInteraction(!structure.linked(), Priors.drawSize(random));
    if (random.coin()) {
      decide("interaction", switched, 0, random, tally);
    } else {
      double size = structure.interactionSize();
      double next = size * Math.exp(AxisMoves.SIZE_STEP * random.normal());
      double logRatio = Priors.logSizeDensity(next) - Priors.logSizeDensity(size);
      Structure resized = structure.withInteraction(structure.linked(), next);
      decide("interaction_size", resized, logRatio, random, tally);
    }
  }

  /** Tries a move in each stratum. */
  private void moveProfiles(ProfileMove move, Randomness random, Tally tally) {
    Profile between = move.propose(structure.between(), random);
    decide(move.label(), structure.withProfiles(structure.within(), between), 0, random, tally);
    Profile within = move.propose(structure.within(), random);
    decide(move.label(), structure.withProfiles(within, structure.between()), 0, random, tally);
  }

  private void moveUncut(int index, Randomness random, Tally tally) {
    UncutTerm.Proposal next = structure.uncut().get(index).toggled(random);
    decide("uncut_switch", structure.withUncut(index, next.term()), next.logRatio(), random, tally);
    next = structure.uncut().get(index).varied(random);
    decide("uncut_size", structure.withUncut(index, next.term()), next.logRatio(), random, tally);
  }

  /** Accepts or refuses a structure, given the log ratio of everything but the evidence. */
  private void decide(
      String move, Structure next, double logRatio, Randomness random, Tally tally) {
    if (logRatio == Double.NEGATIVE_INFINITY) {
      tally.count(move, false);
      return;
    }
    CovariateColumns columns = model.columns();
    boolean sameBetween =
        next.between().equals(structure.between())
            && columns.ofMeans(next).matches(columns.ofMeans(structure));
    boolean sameWithin =
        next.time() == structure.time()
            && next.within().equals(structure.within())
            && columns.ofChanges(next).matches(columns.ofChanges(structure));
    double nextBetween =
        sameBetween ? betweenEvidence : sum(state -> state.between().logEvidence(next));
    double nextWithin =
        sameWithin ? withinEvidence : sum(state -> state.within().logEvidence(next));
    double gain = (nextBetween - betweenEvidence) + (nextWithin - withinEvidence);
    if (tally.decide(move, logRatio + gain, random)) {
      structure = next;
      betweenEvidence = nextBetween;
      withinEvidence = nextWithin;
    }
  }

  @Override
  public Draw draw() {
    AxisPrior time = model.form().time();
    AxisPrior covariate = model.form().covariate();
    double[] squares = new double[Regression.DEVIATIONS.size()];
    float[] smoothing = new float[states.size()];
    for (int g = 0; g < smoothing.length; g++) {
      Vectors.addScaled(
          squares, 1.0 / smoothing.length, states.get(g).meanSquares(), squares.length);
      smoothing[g] = (float) states.get(g).smoothing();
    }
    float[] deviations = new float[squares.length];
    IntStream.range(0, squares.length).forEach(i -> deviations[i] = (float) Math.sqrt(squares[i]));
    double logPosterior =
        time.logDensity(structure.time())
            + covariate.logDensity(structure.covariate())
            + Priors.logSizeDensity(structure.interactionSize())
            + structure.uncut().stream().mapToDouble(UncutTerm::logDensity).sum()
            + (sum(state -> state.between().logDensity()) + betweenEvidence)
            + (sum(state -> state.within().logDensity()) + withinEvidence);
    Basis basis = model.columns().basis(structure);
    return new Draw(
        structure.time().cuts(),
        basis.cuts(),
        model.coefficients(
            states.stream().map(state -> state.ofMeans(structure)).toList(),
            states.stream().map(state -> state.ofChanges(structure)).toList()),
        smoothing,
        new float[0],
        logPosterior,
        new Regression(
            time.basis(structure.time()).degree(),
            basis.degree(),
            model.columns().adjusterCount(),
            structure.terms(model.columns().panel().design().unordered()),
            deviations));
  }

  @Override
  public void save(Snapshot.Writer writer) {
    structure.save(writer);
    states.forEach(state -> state.save(writer));
    structure.saveBalances(writer, states.size());
  }

  @Override
  public void restore(Snapshot.Reader reader) {
    Structure saved = Structure.restore(reader);
    states.forEach(state -> state.restore(reader));
    set(saved.restoreBalances(reader, states.size()));
  }
}
