package org.cabs.summary.grid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.cabs.draws.Basis;
import org.cabs.partition.Cuts;
import org.junit.jupiter.api.Test;

class TimeGridTest {
  private final TimeGrid times =
      new TimeGrid(IntStream.range(0, 40).map(i -> 30 + 3 * i).toArray(), 200);

  @Test
  void theMeanAndTheBoundAgreeWithEveryValue() {
    Random random = new Random(1);
    int shares = 0;
    for (int trial = 0; trial < 500; trial++) {
      Cuts cuts = Cuts.of(200).with(1 + random.nextInt(99)).with(101 + random.nextInt(98));
      Basis basis = new Basis(cuts, trial % 4);
      double[] coefficients = random.doubles(basis.size(), -0.25, 0.25).toArray();
      coefficients[0] += 0.5;
      double[] values = new double[times.size()];
      times.evaluate(basis, coefficients, values);
      assertEquals(
          Arrays.stream(values).average().orElseThrow(), times.mean(basis, coefficients), 1e-12);
      if (times.isSurelyShare(basis, coefficients)) {
        shares++;
        assertTrue(Arrays.stream(values).allMatch(value -> value >= 0 && value <= 1));
      }
    }
    assertTrue(shares > 100 && shares < 450, shares + " curves were bounded");
  }
}
