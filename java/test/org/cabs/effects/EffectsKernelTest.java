package org.cabs.effects;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cabs.draws.Draw;
import org.cabs.draws.Tally;
import org.cabs.draws.Term;
import org.cabs.numeric.Randomness;
import org.cabs.testing.MonteCarlo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sampler against its prior, and against importance sampling. */
class EffectsKernelTest {
  private static final int STRUCTURES = 30_000;
  private static final int STATES = 12;

  /** A prior draw of the structure, its weight, and the means of two log variances given it. */
  private record Weighted(
      Structure structure, double weight, double logBetween, double logWithin) {}

  private static List<Draw> run(EffectsModel model, boolean extraMoves, int count) {
    EffectsKernel kernel = new EffectsKernel(model, 0.2, 0.2, extraMoves);
    Tally tally = new Tally(List.of());
    List<Draw> draws = new ArrayList<>();
    for (int i = 0; i < count + 100; i++) {
      kernel.iterate(i, 100, new Randomness(1, 0, i), tally);
      draws.add(kernel.draw());
    }
    return draws.subList(100, draws.size());
  }

  private static void assertShare(double expected, List<Draw> draws, Predicate<Draw> event) {
    MonteCarlo.assertMean(
        new MonteCarlo.Mean(expected, 0),
        MonteCarlo.mean(draws, draw -> event.test(draw) ? 1 : 0),
        0.04,
        "share");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void withoutDataTheDrawsFollowTheStatedPrior(boolean gradual) {
    TinyStudy study = TinyStudy.of(2, gradual, true);
    List<Draw> draws = run(study.model(), gradual, 30_000);
    double[] stated = {0.5, 0.4, 0.1};
    for (Term term : Term.values()) {
      assertEquals(stated[term.ordinal()], study.form().probability(term, true));
      assertShare(stated[term.ordinal()], draws, draw -> draw.dependsOn(term));
    }
    // Three counts, and with gradual change degrees 0 and 1 in time, each a third as likely as the
    // last.
    double degrees = gradual ? 4.0 / 3 : 1;
    double withTerms = 13.0 / 9 * degrees - 1;
    assertShare(0.5 / 9 * degrees / withTerms, draws, draw -> draw.time().segments() == 3);
    // A single cut has 71 places, from 25 to 95.
    assertShare(
        0.5 / 3 * degrees / withTerms * 26 / 71,
        draws,
        draw -> draw.time().segments() == 2 && draw.time().end(0) <= 50);
  }

  @ParameterizedTest
  @EnumSource(names = {"NESTED", "UNORDERED"})
  void withoutDataUncutCovariatesFollowTheStatedPrior(TinyStudy.Kind kind) {
    List<Draw> draws = run(TinyStudy.of(kind, 2, true, true).model(), true, 15_000);
    int covariates = kind == TinyStudy.Kind.NESTED ? 3 : 1;
    assertEquals(covariates, draws.get(0).regression().terms().size());
    for (int i = 0; i < covariates; i++) {
      int covariate = i;
      assertShare(
          0.4, draws, draw -> draw.regression().terms().get(covariate).contains(Term.COVARIATE));
      assertShare(
          0.1, draws, draw -> draw.regression().terms().get(covariate).contains(Term.INTERACTION));
    }
  }

  @Test
  void withDataTheDrawsAgreeWithImportanceSampling() {
    TinyStudy study = TinyStudy.of(2, true, false);
    EffectsModel model = study.model();
    Randomness random = new Randomness(5, 0, 0);
    List<Weighted> sample =
        IntStream.range(0, STRUCTURES).mapToObj(i -> weigh(study, model, random)).toList();
    List<Draw> draws = run(model, true, 40_000);
    for (Term term : Term.values()) {
      compare(
          sample,
          w -> w.structure().terms(false).get(0).contains(term) ? 1 : 0,
          draws,
          d -> d.dependsOn(term) ? 1 : 0,
          term.name());
    }
    compare(
        sample,
        w -> w.structure().time().cuts().segments(),
        draws,
        d -> d.time().segments(),
        "time segments");
    compare(
        sample,
        w -> w.structure().time().cuts().end(0) / 120.0,
        draws,
        d -> d.time().end(0) / 120.0,
        "first cut");
    compare(
        sample,
        w -> w.structure().covariate().cuts().segments(),
        draws,
        d -> d.covariate().segments(),
        "groups");
    compare(
        sample,
        Weighted::logBetween,
        draws,
        d -> Math.log(d.regression().deviations()[0]),
        "subject_sd");
    compare(
        sample,
        Weighted::logWithin,
        draws,
        d -> Math.log(d.regression().deviations()[2]),
        "drift_sd");
  }

  private static void compare(
      List<Weighted> sample,
      ToDoubleFunction<Weighted> exact,
      List<Draw> draws,
      ToDoubleFunction<Draw> drawn,
      String what) {
    double total = sample.stream().mapToDouble(Weighted::weight).sum();
    double mean =
        sample.stream().mapToDouble(w -> w.weight() * exact.applyAsDouble(w)).sum() / total;
    double squares =
        sample.stream()
            .mapToDouble(w -> Math.pow(w.weight() * (exact.applyAsDouble(w) - mean), 2))
            .sum();
    MonteCarlo.assertMean(
        new MonteCarlo.Mean(mean, Math.sqrt(squares) / total),
        MonteCarlo.mean(draws, drawn),
        0.15,
        what);
  }

  /** The strata are independent given the structure, so each is averaged over draws of its own. */
  private static Weighted weigh(TinyStudy study, EffectsModel model, Randomness random) {
    Structure structure = Structure.draw(study.form(), random);
    double[] sums = new double[4];
    for (int i = 0; i < STATES; i++) {
      Proposal near = new Proposal(random);
      BetweenStratum.State state = betweenState(study, model, near);
      BetweenStratum.Given between = model.components().get(0).between().given(state);
      double weight =
          Math.exp(near.logWeight + between.logDensity() + between.logEvidence(structure));
      sums[0] += weight;
      sums[1] += weight * Math.log(state.variances()[0] + state.variances()[1] / 2) / 2;
      near = new Proposal(random);
      double[][] variances = withinVariances(study, model, near);
      WithinStratum.Given within = model.components().get(0).within().given(variances);
      weight = Math.exp(near.logWeight + within.logDensity() + within.logEvidence(structure));
      sums[2] += weight;
      sums[3] += weight * Math.log(variances[0][0] + variances[1][0] / 2) / 2;
    }
    double weight = sums[0] * sums[2];
    assertTrue(Double.isFinite(weight), "an importance weight is not finite");
    return weight > 0
        ? new Weighted(structure, weight, sums[1] / sums[0], sums[3] / sums[2])
        : new Weighted(structure, 0, 0, 0);
  }

  /** Logistic draws, whose tails are heavy enough, with the log of one over their density. */
  private static final class Proposal {
    private final Randomness random;
    private double logWeight;

    Proposal(Randomness random) {
      this.random = random;
    }

    double around(double centre, double scale) {
      double share = random.uniform();
      logWeight -= Math.log(share * (1 - share));
      return centre + scale * Math.log(share / (1 - share));
    }

    double variance(double least, double observed, double scale) {
      double variance = Math.exp(around(Math.log(observed), scale));
      logWeight +=
          variance < least || variance > Priors.MOST_VARIANCE * observed
              ? Double.NEGATIVE_INFINITY
              : 0;
      return variance;
    }

    double logUniform(double least, double most) {
      return least * Math.pow(most / least, random.uniform());
    }
  }

  private static BetweenStratum.State betweenState(
      TinyStudy study, EffectsModel model, Proposal near) {
    BetweenStratum.State start = model.components().get(0).between().start();
    double[] mean = {near.around(start.mean()[0], 0.12), near.around(start.mean()[1] / 2, 0.12)};
    double[] variances = new double[2];
    for (int k = 0; k < 2; k++) {
      double least =
          Priors.LEAST_VARIANCE * study.cells().samplingVariance(k) / study.cells().count();
      variances[k] = near.variance(least, start.variances()[k], 0.55);
    }
    return new BetweenStratum.State(mean, near.logUniform(1, 10), variances);
  }

  private static double[][] withinVariances(TinyStudy study, EffectsModel model, Proposal near) {
    double[][] variances = model.components().get(0).within().start();
    for (int k = 0; k < 2; k++) {
      double sampling = study.cells().samplingVariance(k);
      for (int band = 0; band < 3; band++) {
        variances[k][band] =
            near.variance(
                Priors.LEAST_VARIANCE * sampling, variances[k][band], band == 0 ? 0.5 : 0.3);
      }
      variances[k][3] =
          near.logUniform(
              Priors.LEAST_STEP_VARIANCE * sampling, Priors.MOST_VARIANCE * variances[k][3]);
    }
    return variances;
  }
}
