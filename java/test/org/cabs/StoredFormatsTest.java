package org.cabs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.cabs.store.FitCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads what tools/write-fixtures wrote: noise whose standard deviation goes from 1 to 3. */
class StoredFormatsTest {
  /** In the small study, one cut has the probability 0.40 and none 0.32. Short runs swap them. */
  private static final int ENOUGH = 20_000;

  static IntStream versions() {
    return IntStream.rangeClosed(1, FitCodec.VERSION);
  }

  @ParameterizedTest
  @MethodSource("versions")
  void everyVersionOpensAndRunsOn(int version) throws IOException {
    Posterior stored =
        Posterior.load(Path.of("java/test-resources/posterior-v" + version + ".cabs"));
    assertEquals(List.of("1", "2", "3", "4"), stored.subjects());
    assertEquals(200, stored.iterations());
    for (Posterior posterior : List.of(stored, Cabs.extend(stored, 100))) {
      assertEquals(60, posterior.timeSegments().changePoints().get(0).mean(), 3);
    }
  }

  @Test
  void formatOnesSubjectEffectsOpenAndThenBeginAfresh() throws IOException {
    Posterior stored = Posterior.load(Path.of("java/test-resources/effects-v1.cabs"));
    assertTrue(stored.usedSubjectEffects());
    assertTrue(Double.isNaN(stored.termProbabilities().get("time").prior()));
    Posterior copy = Cabs.fromBytes(Cabs.toBytes(stored));
    Query own = Query.defaults().withSubject("2");
    Estimate before = stored.logSpectrum(own).at(9, 0, 9);
    assertTrue(before.lower() < before.upper());
    assertEquals(before, copy.logSpectrum(own).at(9, 0, 9));
    Posterior extended = Cabs.extend(stored, ENOUGH);
    assertEquals(0.5, extended.termProbabilities().get("time").prior());
    assertTrue(extended.warnings().stream().anyMatch(text -> text.contains("began afresh")));
    for (Posterior posterior : List.of(stored, extended)) {
      assertEquals(60, posterior.timeSegments().changePoints().get(0).mean(), 5);
    }
  }

  /** The figures are those that the release gave when it wrote the file. */
  @Test
  void formatFoursSubjectEffectsKeepTheirResultsAndThenBeginAfresh() throws IOException {
    Posterior stored = Posterior.load(Path.of("java/test-resources/effects-v4.cabs"));
    for (Posterior posterior : List.of(stored, Cabs.fromBytes(Cabs.toBytes(stored)))) {
      assertEquals(0.15, posterior.termProbabilities().get("covariate").probability(), 1e-12);
      assertEquals(59.0, posterior.timeSegments().changePoints().get(0).mean(), 1e-9);
      assertEquals(
          -0.1747650852964657, posterior.logSpectrum(Query.defaults()).at(9, 0, 9).mean(), 1e-9);
    }
    Posterior extended = Cabs.extend(stored, ENOUGH);
    assertEquals(stored.iterations() + ENOUGH, extended.iterations());
    assertTrue(extended.warnings().stream().anyMatch(text -> text.contains("began afresh")));
    assertEquals(60, extended.timeSegments().changePoints().get(0).mean(), 5);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void aCheckpointOfThemIsKeptBesideTheNewOne(int version, @TempDir Path folder)
      throws IOException {
    Path fixture = Path.of("java/test-resources/effects-v" + version + ".cabs");
    Path file = Files.copy(fixture, folder.resolve("run.cabs"));
    Posterior extended =
        Cabs.extend(Posterior.load(fixture), 100, RunOptions.defaults().withCheckpoint(file));
    assertEquals(-1, Files.mismatch(fixture, file));
    assertArrayEquals(
        Cabs.toBytes(extended), Cabs.toBytes(Posterior.load(folder.resolve("run.cabs.v2"))));
  }
}
