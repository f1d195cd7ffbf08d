package org.cabs.partition;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.cabs.numeric.Randomness;
import org.cabs.testing.MonteCarlo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CutMoveTest {
  private static final List<Axis> AXES =
      List.of(new Axis(14, 3, 1, 4), new Axis(7, 1, 1, 5), new Axis(13, 2, 1, 6));

  static List<CutMove> moves() {
    return List.of(
        new BirthOrDeath(),
        new Relocation(0.2),
        new RandomWalkShift(),
        new UniformJump(),
        new SplitOrMerge(),
        new Respacing());
  }

  @Test
  void thePriorIsThePapers() {
    Randomness random = new Randomness(1, 0, 0);
    for (Axis axis : AXES) {
      Map<Cuts, Double> prior = MonteCarlo.prior(axis);
      prior.forEach((cuts, chance) -> assertEquals(Math.log(chance), axis.logPrior(cuts), 1e-12));
      MonteCarlo.assertDistribution(prior, 50_000, () -> axis.draw(random));
    }
  }

  @ParameterizedTest
  @MethodSource("moves")
  void eachMoveAloneKeepsThePrior(CutMove move) {
    Randomness random = new Randomness(2, 0, 0);
    for (Axis axis : AXES) {
      int[] moved = new int[1];
      MonteCarlo.assertDistribution(
          MonteCarlo.prior(axis),
          60_000,
          () -> {
            Cuts cuts = axis.draw(random);
            for (int step = 0; step < 6; step++) {
              CutMove.Change change = move.propose(cuts, axis, random);
              if (change != null
                  && axis.allows(change.cuts())
                  && random.accepts(
                      axis.logPrior(change.cuts()) - axis.logPrior(cuts) + change.logRatio())) {
                moved[0] += change.cuts().equals(cuts) ? 0 : 1;
                cuts = change.cuts();
              }
            }
            return cuts;
          });
      assertTrue(moved[0] > 3000, "the move was made only " + moved[0] + " times");
    }
  }
}
