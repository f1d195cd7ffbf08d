package org.cabs;

import static org.cabs.SmallFits.MODEL;
import static org.cabs.SmallFits.OPTIONS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.cabs.draws.Draw;
import org.cabs.fit.Fit;
import org.cabs.fit.Parts;
import org.cabs.run.Runner;
import org.cabs.sampler.Chain;
import org.cabs.sampler.Engine;
import org.cabs.store.FitCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RunningTest {
  private static final RunOptions ENDLESS = OPTIONS.withIter(1_000_000_000).withThin(1_000_000);

  private static List<Double> logPosteriors(Posterior posterior, int chain) {
    return posterior.fit().trace().chains().get(chain).draws().stream()
        .map(Draw::logPosterior)
        .toList();
  }

  @Test
  void keepsEveryThirdIterationAfterWarmup() {
    Posterior posterior = SmallFits.fit(OPTIONS);
    Fit fit = posterior.fit();
    Chain chain =
        new Engine(fit.trace().channels(), List.of(), fit.settings(), 1 << 20).start(7, 2, 50);
    List<Double> all = new ArrayList<>();
    while (all.size() < 150) {
      chain.advance();
      all.add(chain.draw().logPosterior());
    }
    assertEquals(
        IntStream.iterate(50, i -> i < 150, i -> i + 3).mapToObj(all::get).toList(),
        logPosteriors(posterior, 2));
  }

  @Test
  void seedAloneDecidesTheDraws() {
    assertArrayEquals(SmallFits.bytes(OPTIONS.withCores(1)), SmallFits.bytes(OPTIONS.withCores(3)));
    Posterior posterior = SmallFits.fit(OPTIONS);
    assertNotEquals(logPosteriors(posterior, 0), logPosteriors(posterior, 1));
    assertNotEquals(
        logPosteriors(posterior, 0), logPosteriors(SmallFits.fit(OPTIONS.withSeed(8)), 0));

    double[][] rows = SmallFits.series();
    Study reversed =
        Study.of(new double[][] {rows[3], rows[2], rows[1], rows[0]}, new double[] {1, 2, 1, 3});
    assertEquals(logPosteriors(posterior, 0), logPosteriors(Cabs.fit(reversed, MODEL, OPTIONS), 0));
  }

  @Test
  void studyIsNotChangedByItsSourceArrays() {
    double[][] series = SmallFits.series();
    Study study = SmallFits.study(series);
    Arrays.fill(series[0], Double.NaN);
    assertArrayEquals(SmallFits.bytes(OPTIONS), Cabs.toBytes(Cabs.fit(study, MODEL, OPTIONS)));
  }

  @ParameterizedTest
  @EnumSource(names = {"ON", "OFF"})
  void extendedFitEqualsAnUnbrokenOne(Model.SubjectEffects effects) {
    Model model = MODEL.withSubjectEffects(effects);
    Posterior shorter = Cabs.fit(SmallFits.study(), model, OPTIONS.withIter(82));
    assertArrayEquals(
        Cabs.toBytes(Cabs.fit(SmallFits.study(), model, OPTIONS)),
        Cabs.toBytes(Cabs.extend(Cabs.fromBytes(Cabs.toBytes(shorter)), 68)));
  }

  @Test
  void chainsRunApartMergeIntoTheWholeFit() {
    Fit whole = SmallFits.fit(OPTIONS).fit();
    Fit planned = whole.withChains(List.of());
    Fit merged = planned;
    for (int chain : new int[] {2, 0, 1}) {
      assertFalse(merged.isFinished());
      merged = Parts.merge(merged, Runner.finishChain(planned, OPTIONS.execution(), chain));
    }
    assertArrayEquals(FitCodec.encode(whole), FitCodec.encode(merged));
    Fit foreign = SmallFits.fit(OPTIONS.withSeed(8)).fit();
    assertThrows(IllegalArgumentException.class, () -> Parts.merge(planned, foreign));
  }

  @Test
  void listenerHearsRisingCountsOnTheCallingThread() {
    Thread caller = Thread.currentThread();
    List<Long> counts = new ArrayList<>();
    SmallFits.fit(
        OPTIONS.withListener(
            (done, total) -> {
              assertSame(caller, Thread.currentThread());
              assertEquals(450, total);
              counts.add(done);
            }));
    assertEquals(counts.stream().sorted().toList(), counts);
    assertEquals(450, counts.get(counts.size() - 1));
  }

  @Test
  void interruptionStopsAllThreadsAndKeepsTheStatus() {
    RunOptions options =
        ENDLESS.withListener(
            (done, total) -> {
              if (done > 0) {
                Thread.currentThread().interrupt();
              }
            });
    assertThrows(CancellationException.class, () -> SmallFits.fit(options));
    assertTrue(Thread.interrupted());
    assertEquals(0, SmallFits.chainThreads());
  }

  @Test
  void listenersExceptionStopsTheFitAndReachesTheCaller() {
    RuntimeException thrown = new UnsupportedOperationException();
    RunOptions options =
        ENDLESS.withListener(
            (done, total) -> {
              throw thrown;
            });
    assertSame(thrown, assertThrows(RuntimeException.class, () -> SmallFits.fit(options)));
    assertEquals(0, SmallFits.chainThreads());
  }

  @Test
  void fitsOnSeveralThreadsEqualTheSameFitsAlone() throws Exception {
    List<Callable<byte[]>> fits = new ArrayList<>();
    for (Model.Likelihood likelihood : Model.Likelihood.values()) {
      for (int seed = 0; seed < 2; seed++) {
        Model model = MODEL.withLikelihood(likelihood).withNBasis(3 + seed);
        RunOptions options = OPTIONS.withSeed(seed);
        fits.add(() -> Cabs.toBytes(Cabs.fit(SmallFits.study(), model, options)));
      }
    }
    ExecutorService pool = Executors.newFixedThreadPool(fits.size());
    List<Future<byte[]>> together = pool.invokeAll(fits);
    pool.shutdown();
    for (int i = 0; i < fits.size(); i++) {
      assertArrayEquals(fits.get(i).call(), together.get(i).get());
    }
  }

  @Test
  void finishedFitLeavesNothingReachable() {
    WeakReference<Object> data = new WeakReference<>(SmallFits.fit(OPTIONS).fit().trace().panel());
    for (int attempt = 0; attempt < 20 && !data.refersTo(null); attempt++) {
      System.gc();
    }
    assertTrue(data.refersTo(null));
    assertEquals(0, SmallFits.chainThreads());
  }
}
