package org.cabs.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.cabs.data.Panel;
import org.cabs.draws.Tally;
import org.cabs.likelihood.ExactLikelihood;
import org.cabs.likelihood.SplinePrior;
import org.cabs.numeric.Randomness;
import org.cabs.partition.Axis;
import org.cabs.partition.Cuts;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;
import org.cabs.partition.Plane;
import org.cabs.testing.Design;
import org.cabs.testing.MonteCarlo;
import org.junit.jupiter.api.Test;

/** The moves that need the surrogate posterior, against its enumeration. */
class SurrogateMovesTest {
  private static final Plane PLANE = new Plane(new Axis(120, 35, 1, 3), new Axis(3, 1, 1, 2));
  private static final Panel PANEL =
      Panel.of(Design.SLOW.series(3, 120, 0, 5), Design.covariates(3));
  private static final LaplacePosterior LAPLACE =
      new LaplacePosterior(
          PANEL,
          PLANE,
          new ExactLikelihood(PANEL, true, 16),
          new SplinePrior(2, 1, 1, 100),
          1 << 20);

  private static Map<Partition, Double> enumerate(Predicate<Partition> included) {
    Map<Partition, Double> weights = new LinkedHashMap<>();
    double base = LAPLACE.logDensity(new Partition(Cuts.of(120), Cuts.of(3)));
    for (Cuts time : MonteCarlo.prior(PLANE.time()).keySet()) {
      for (Cuts covariate : MonteCarlo.prior(PLANE.covariate()).keySet()) {
        Partition partition = new Partition(time, covariate);
        if (included.test(partition)) {
          weights.put(partition, Math.exp(LAPLACE.logDensity(partition) - base));
        }
      }
    }
    double total = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    assertTrue(total > 0 && Double.isFinite(total), "the total weight is " + total);
    weights.replaceAll((partition, weight) -> weight / total);
    return weights;
  }

  private static void assertKeepsTheSurrogate(SurrogateChain chain) {
    Map<Partition, Double> truth = enumerate(partition -> true);
    Randomness random = new Randomness(1, 0, 0);
    Tally tally = new Tally(List.of());
    MonteCarlo.assertDistribution(
        truth,
        30_000,
        () ->
            chain.step(
                chain.step(MonteCarlo.pick(truth, random.uniform()), random, tally),
                random,
                tally));
    assertTrue(tally.counts().get(0).accepted() > 10_000);
  }

  @Test
  void theTemperedProposalKeepsTheSurrogate() {
    for (Cuts time : List.of(Cuts.of(60, 120), Cuts.of(40, 80, 120))) {
      TemperedProposal redraw =
          TemperedProposal.around(LAPLACE, new Partition(time, Cuts.of(2, 3)));
      assertKeepsTheSurrogate(SurrogateChain.on(LAPLACE).with(Direction.TIME, redraw, 1));
    }
  }

  @Test
  void poolGibbsKeepsTheSurrogateWhateverTheSites() {
    double[] weights = new double[120];
    // Uneven chances, and places that are no site at all.
    Arrays.setAll(weights, t -> t < 35 || t > 85 ? 0 : 0.03 * (t % 5) * (t % 5));
    assertKeepsTheSurrogate(
        SurrogateChain.on(LAPLACE).with(Direction.TIME, new PoolGibbs(LAPLACE, weights), 1));
  }

  @Test
  void cutProbabilitiesAreThoseOfTheEnumeration() {
    Cuts grouping = Cuts.of(2, 3);
    double[] truth = new double[120];
    enumerate(partition -> partition.covariate().equals(grouping))
        .forEach(
            (partition, chance) -> {
              for (int j = 0; j < partition.time().segments() - 1; j++) {
                truth[partition.time().end(j)] += chance;
              }
            });
    CandidateCuts everywhere = CandidateCuts.even(LAPLACE, Direction.TIME, 120, 0);
    assertArrayEquals(
        truth,
        everywhere.segmentations(LAPLACE, new Partition(Cuts.of(120), grouping)).cutProbabilities(),
        1e-10);
  }

  @Test
  void theIndependenceProposalIsTheSurrogateOnItsSupport() {
    IndependenceProposal modeJumps =
        new IndependenceProposal(
            LAPLACE,
            List.of(
                new Partition(Cuts.of(40, 80, 120), Cuts.of(3)),
                new Partition(Cuts.of(44, 80, 120), Cuts.of(2, 3)),
                new Partition(Cuts.of(40, 120), Cuts.of(3)),
                new Partition(Cuts.of(80, 120), Cuts.of(3))));
    Map<Partition, Double> truth = enumerate(modeJumps::contains);
    assertEquals(8, truth.size());
    assertFalse(modeJumps.contains(new Partition(Cuts.of(44, 120), Cuts.of(3))));
    Randomness random = new Randomness(2, 0, 0);
    MonteCarlo.assertDistribution(truth, 30_000, () -> modeJumps.draw(random));
  }

  @Test
  void theSearchFindsTheHighestPartition() {
    Partition highest =
        enumerate(partition -> true).entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .orElseThrow()
            .getKey();
    for (int seed = 0; seed < 5; seed++) {
      assertEquals(highest, new ModeSearch(LAPLACE, new Randomness(seed, 0, 0), 600).run().get(0));
    }
  }
}
