package org.cabs.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.cabs.HeartRateOptions;
import org.cabs.HeartRateSeries;
import org.cabs.Study;
import org.junit.jupiter.api.Assumptions;

/** Real recordings. They are other people's data, and live outside the project. */
public record RealStudy(String name, double[][] series, double[] covariate) {
  private static final int STRIDES = 400;

  public static Path folder() {
    return Path.of(System.getenv().getOrDefault("CABS_SHARED_DATA", "../shared/data"));
  }

  /** Heart rate at the given rate, for as long as the shortest recording lasts. */
  public static RealStudy heartRate(double rate) {
    List<String[]> rows = rows("hrv-age/subjects.csv", 1);
    List<double[]> series = new ArrayList<>();
    for (String[] row : rows) {
      double[] intervals = column(rows("hrv-age/" + row[0], 0), 0);
      series.add(
          HeartRateSeries.of(intervals, HeartRateOptions.defaults().withRate(rate)).values());
    }
    int length = series.stream().mapToInt(values -> values.length).min().orElseThrow();
    return new RealStudy(
        "hrv-age",
        series.stream().map(values -> Arrays.copyOf(values, length)).toArray(double[][]::new),
        column(rows, 1));
  }

  /** Evenly spaced stretches of one day's heart rate at 1 Hz, with their order as the covariate. */
  public static RealStudy holter(int stretches, int length) {
    double[] intervals = column(rows("rr-files/holter-24h.txt", 0), 0);
    double[] day = HeartRateSeries.of(intervals, HeartRateOptions.defaults()).values();
    double[][] series = new double[stretches][];
    for (int i = 0; i < stretches; i++) {
      int start = i * (day.length / stretches);
      series[i] = Arrays.copyOfRange(day, start, start + length);
    }
    return new RealStudy("holter", series, Design.covariates(stretches));
  }

  /** Strides, of which those more than 25% from the child's median can be replaced by it. */
  public static RealStudy gait(boolean replacePauses) {
    List<String[]> rows = rows("gait.csv", 1);
    double[][] series = new double[rows.size() / STRIDES][];
    double[] ages = new double[series.length];
    for (int child = 0; child < series.length; child++) {
      List<String[]> own = rows.subList(child * STRIDES, (child + 1) * STRIDES);
      double median = StatUtils.percentile(column(own, 3), 50);
      series[child] =
          Arrays.stream(column(own, 3))
              .map(
                  stride ->
                      replacePauses && Math.abs(stride - median) > 0.25 * median ? median : stride)
              .toArray();
      ages[child] = column(own, 1)[0];
    }
    return new RealStudy("gait", series, ages);
  }

  public Study study() {
    return Study.of(series, covariate);
  }

  public Study shuffled(long seed) {
    List<Double> values = new ArrayList<>(Arrays.stream(covariate).boxed().toList());
    Collections.shuffle(values, new Random(new Random(seed).nextLong()));
    return Study.of(series, values.stream().mapToDouble(Double::doubleValue).toArray());
  }

  private static double[] column(List<String[]> rows, int index) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row[index])).toArray();
  }

  private static List<String[]> rows(String file, int headerLines) {
    Assumptions.assumeTrue(
        Files.isDirectory(folder()) || "true".equals(System.getenv("CI")),
        "the real recordings are absent");
    try {
      return Files.readAllLines(folder().resolve(file)).stream()
          .skip(headerLines)
          .filter(line -> !line.isBlank())
          .map(line -> line.split(","))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException("Set CABS_SHARED_DATA to the real recordings.", e);
    }
  }
}
