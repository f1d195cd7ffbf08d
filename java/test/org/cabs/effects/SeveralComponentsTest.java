package org.cabs.effects;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.cabs.draws.Tally;
import org.cabs.numeric.Randomness;
import org.cabs.numeric.Vectors;
import org.cabs.testing.MonteCarlo;
import org.junit.jupiter.api.Test;

/** The moves of several channels, against their prior and against importance sampling. */
class SeveralComponentsTest {
  @Test
  void withoutDataTheMovesOfSeveralChannelsKeepThePrior() {
    EffectsModel model = TinyStudy.of(2, false, true).crowded().modelOfTwo();
    EffectsKernel kernel = new EffectsKernel(model, 0.2, 0.2, true);
    Tally tally = new Tally(List.of());
    List<AxisTerms> terms = new ArrayList<>();
    for (int i = 0; i < 30_000; i++) {
      kernel.iterate(i, 0, new Randomness(1, 0, i), tally);
      terms.add(kernel.structure().time());
    }
    Randomness random = new Randomness(2, 0, 0);
    List<AxisTerms> prior =
        Stream.generate(() -> model.form().time().draw(random)).limit(100_000).toList();
    List<ToDoubleFunction<AxisTerms>> quantities =
        List.of(
            AxisTerms::steps,
            each -> each.steps() == 4 ? 1 : 0,
            each -> Arrays.stream(each.sizes()).filter(size -> size < 0.4).count());
    for (ToDoubleFunction<AxisTerms> quantity : quantities) {
      MonteCarlo.assertMean(
          MonteCarlo.mean(prior, quantity), MonteCarlo.mean(terms, quantity), 0.06, "terms");
    }
    assertTrue(
        tally.counts().stream()
            .anyMatch(count -> count.move().equals("time_respacing") && count.accepted() > 1000));
  }

  /** With the variances held at their start, a prior draw's weight is just its evidence. */
  @Test
  void withDataTheyAgreeWithImportanceSampling() {
    EffectsModel model = TinyStudy.of(2, true, false).modelOfTwo();
    Randomness random = new Randomness(5, 0, 0);
    double bound = Math.log(10);
    List<Structure> sample =
        Stream.generate(
                () ->
                    Structure.draw(model.form(), random)
                        .withBalances(
                            bound * (2 * random.uniform() - 1), bound * (2 * random.uniform() - 1)))
            .limit(60_000)
            .toList();
    double[] weights = new double[sample.size()];
    for (Component component : model.components()) {
      BetweenStratum.Given between = component.between().given(component.between().start());
      WithinStratum.Given within = component.within().given(component.within().start());
      Arrays.setAll(
          weights,
          i -> weights[i] + between.logEvidence(sample.get(i)) + within.logEvidence(sample.get(i)));
    }
    double[] shares = MathArrays.normalizeArray(Arrays.stream(weights).map(Math::exp).toArray(), 1);

    EffectsKernel kernel = new EffectsKernel(model, 0.2, 0.2, true);
    kernel.start(sample.get(0));
    Tally tally = new Tally(List.of());
    List<Structure> draws = new ArrayList<>();
    for (int i = 0; i < 30_000; i++) {
      kernel.moveStructure(1, random, tally);
      draws.add(kernel.structure());
    }
    List<ToDoubleFunction<Structure>> quantities =
        List.of(
            each -> each.time().steps(),
            each -> each.time().degree(),
            each -> each.covariate().matters() ? 1 : 0,
            each -> each.interacts() ? 1 : 0,
            each -> each.within().balance() / bound,
            each -> Math.abs(each.between().balance()) / bound);
    for (ToDoubleFunction<Structure> quantity : quantities) {
      double[] values = sample.stream().mapToDouble(quantity).toArray();
      double mean = Vectors.dot(shares, values);
      Arrays.setAll(values, i -> shares[i] * (values[i] - mean));
      MonteCarlo.assertMean(
          new MonteCarlo.Mean(mean, MathArrays.safeNorm(values)),
          MonteCarlo.mean(draws, quantity),
          0.06,
          "structure");
    }
  }

  @Test
  void theBalanceShrinksOnlyTheLesserKind() {
    Profile profile = new Profile(4, Math.log(0.2));
    assertEquals(1.0 / 9, profile.scale(3, false), 1e-12);
    assertEquals(0.2 / 9, profile.scale(3, true), 1e-12);
    assertEquals(0.2, profile.withBalance(Math.log(5)).scale(0, false), 1e-12);
  }
}
