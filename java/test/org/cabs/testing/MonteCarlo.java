package org.cabs.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.cabs.draws.Draw;
import org.cabs.partition.Axis;
import org.cabs.partition.Cuts;
import org.cabs.sampler.Chain;

/** Statistical assertions. A right sampler fails one of them about once in 10,000 seeds. */
public final class MonteCarlo {
  public static final double ERRORS = 4.4;
  private static final int BATCHES = 40;

  private MonteCarlo() {}

  /** A mean with its standard error. */
  public record Mean(double value, double error) {}

  public static List<Draw> run(Chain chain, int warmup, int draws) {
    List<Draw> kept = new ArrayList<>();
    for (int i = 0; i < warmup + draws; i++) {
      chain.advance();
      if (i >= warmup) {
        kept.add(chain.draw());
      }
    }
    return kept;
  }

  /** The error comes from batch means, which allow for autocorrelation. */
  public static <T> Mean mean(List<T> draws, ToDoubleFunction<T> quantity) {
    int size = draws.size() / BATCHES;
    assertTrue(size > 0, "fewer draws than batches");
    double[] means = new double[BATCHES];
    for (int i = 0; i < size * BATCHES; i++) {
      means[i / size] += quantity.applyAsDouble(draws.get(i)) / size;
    }
    return new Mean(StatUtils.mean(means), Math.sqrt(StatUtils.variance(means) / BATCHES));
  }

  /** Also asserts that the run is precise enough for the check to mean something. */
  public static void assertMean(Mean expected, Mean actual, double largestTolerance, String what) {
    double tolerance = ERRORS * Math.hypot(expected.error(), actual.error());
    assertTrue(tolerance <= largestTolerance, what + " is too noisy to judge: " + tolerance);
    assertEquals(expected.value(), actual.value(), tolerance + 1e-12, what);
  }

  /** Pearson's test of independent draws, with the rare outcomes pooled. */
  public static <T> void assertDistribution(
      Map<T, Double> probabilities, int draws, Supplier<T> sampler) {
    Map<T, Integer> counts = new HashMap<>();
    for (int i = 0; i < draws; i++) {
      counts.merge(sampler.get(), 1, Integer::sum);
    }
    assertTrue(probabilities.keySet().containsAll(counts.keySet()), "an impossible outcome");
    double statistic = 0;
    int cells = 0;
    double rareExpected = 0;
    double rareSeen = 0;
    for (Map.Entry<T, Double> entry : probabilities.entrySet()) {
      double expected = draws * entry.getValue();
      int seen = counts.getOrDefault(entry.getKey(), 0);
      if (expected < 10) {
        rareExpected += expected;
        rareSeen += seen;
      } else {
        statistic += (seen - expected) * (seen - expected) / expected;
        cells++;
      }
    }
    statistic += Math.pow(rareSeen - rareExpected, 2) / Math.max(rareExpected, 10);
    double limit = new ChiSquaredDistribution(cells).inverseCumulativeProbability(1 - 1e-4);
    assertTrue(statistic < limit, "chi-square " + statistic + " on " + cells + " cells");
  }

  /** Lists every allowed division with the paper's sequential prior, from its definition. */
  public static Map<Cuts, Double> prior(Axis axis) {
    Map<Cuts, Double> prior = new LinkedHashMap<>();
    for (int count = axis.minSegments(); count <= axis.maxSegments(); count++) {
      extend(prior, axis, new int[count], 0, 1.0 / (axis.maxSegments() - axis.minSegments() + 1));
    }
    return prior;
  }

  private static void extend(Map<Cuts, Double> prior, Axis axis, int[] ends, int j, double chance) {
    if (j == ends.length - 1) {
      ends[j] = axis.positions();
      prior.put(Cuts.of(ends), chance);
      return;
    }
    int lowest = (j == 0 ? 0 : ends[j - 1]) + axis.minLength();
    int highest = axis.positions() - (ends.length - 1 - j) * axis.minLength();
    for (int cut = lowest; cut <= highest; cut++) {
      ends[j] = cut;
      extend(prior, axis, ends, j + 1, chance / (highest - lowest + 1));
    }
  }

  /** Draws from listed probabilities, given a uniform number. */
  public static <T> T pick(Map<T, Double> probabilities, double uniform) {
    double left = uniform;
    T chosen = null;
    for (Map.Entry<T, Double> entry : probabilities.entrySet()) {
      chosen = entry.getKey();
      left -= entry.getValue();
      if (left < 0) {
        break;
      }
    }
    return chosen;
  }
}
