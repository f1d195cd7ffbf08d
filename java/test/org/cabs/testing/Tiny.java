package org.cabs.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cabs.data.Panel;
import org.cabs.likelihood.SplinePrior;
import org.cabs.partition.Axis;
import org.cabs.partition.Direction;
import org.cabs.partition.Partition;
import org.cabs.partition.Plane;

/** A problem small enough for {@link TinyPosterior} to enumerate. */
public final class Tiny {
  public static final Plane PLANE = new Plane(new Axis(60, 20, 1, 3), new Axis(3, 1, 1, 3));
  public static final SplinePrior PRIOR = new SplinePrior(2, 100, 0.01, 1e4);

  /** The file's rounding, and the error of the quadrature behind it. */
  static final double FILE_ERROR = 1e-4;

  /** No share of draws may be further off than this, however large its Monte Carlo error. */
  private static final double TOLERANCE = 0.02;

  /** A run may miss an event this rare altogether, and then shows no Monte Carlo error. */
  private static final double RARE = 5e-4;

  private Tiny() {}

  public static Panel panel() {
    return Panel.of(series(), new double[] {1, 2, 3});
  }

  /** Returns the centred series. */
  static double[][] series() {
    double[] values =
        rows("tiny-data.csv").stream().mapToDouble(row -> Double.parseDouble(row[3])).toArray();
    double[][] series = new double[3][];
    for (int l = 0; l < series.length; l++) {
      double mean = Arrays.stream(values, 60 * l, 60 * l + 60).average().orElseThrow();
      series[l] = Arrays.stream(values, 60 * l, 60 * l + 60).map(value -> value - mean).toArray();
    }
    return series;
  }

  /** Returns the stored probabilities, by the file's other columns joined with commas. */
  static Map<String, Double> posterior() {
    Map<String, Double> probabilities = new LinkedHashMap<>();
    for (String[] row : rows("tiny-posterior.csv")) {
      probabilities.put(String.join(",", Arrays.copyOf(row, 4)), Double.parseDouble(row[4]));
    }
    return probabilities;
  }

  /** The run must be long enough for the tolerance to exceed three Monte Carlo errors. */
  public static void assertPosterior(boolean exact, boolean levelShifts, List<Partition> draws) {
    Map<String, Double> posterior = posterior();
    String model = (exact ? "exact" : "whittle") + (levelShifts ? ",TRUE," : ",FALSE,");
    for (Direction direction : Direction.values()) {
      for (int segments = 1; segments <= PLANE.axis(direction).maxSegments(); segments++) {
        int count = segments;
        String row = model + direction.label() + "," + count;
        double expected = posterior.get(row);
        MonteCarlo.Mean share =
            MonteCarlo.mean(draws, draw -> draw.cuts(direction).segments() == count ? 1 : 0);
        assertTrue(3 * share.error() < TOLERANCE, "Monte Carlo error " + share.error());
        // Three groups are less likely than the tolerance, so the run's own error must bind too.
        double tolerance = Math.min(TOLERANCE, MonteCarlo.ERRORS * share.error() + RARE);
        assertEquals(expected, share.value(), tolerance, row);
      }
    }
  }

  private static List<String[]> rows(String name) {
    try (InputStream stream = Tiny.class.getResourceAsStream("/" + name)) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .skip(1)
          .map(line -> line.replace("\"", "").split(","))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
