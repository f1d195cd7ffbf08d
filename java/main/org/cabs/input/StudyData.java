package org.cabs.input;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cabs.data.Channels;
import org.cabs.data.Covariate;
import org.cabs.data.Design;
import org.cabs.data.Trend;
import org.cabs.fit.Names;
import org.cabs.guard.Heap;
import org.cabs.guard.Require;
import org.cabs.guard.SharedRange;

/**
 * The caller's data, checked. The arrays are shared, not copied, and must not be changed.
 *
 * @param signals the channels
 * @param covariates none, or the one that is cut and then the further ones; NaN is a missing value
 * @param samplingRate samples per unit of time
 * @param startTime the time of the first sample; null means one sampling step
 * @param names those of the rows; null numbers them from 1
 */
public record StudyData(
    List<Signal> signals,
    List<Covariate> covariates,
    double samplingRate,
    Double startTime,
    Names names) {

  private static final int MAX_CHANNELS = SharedRange.most("channels");
  private static final int MAX_SUBJECTS = SharedRange.most("subjects");

  /** A recording with fewer samples than the shortest possible segment is left out. */
  private static final int LEAST_SEEN = (int) SharedRange.of("samples").lower();

  /** Powers are squares of the data over the sampling rate, and must stay in range. */
  private static final double LARGEST_RATE = 1e30;

  /** Checks sizes and times. The values wait for {@link #channels}, when the names are final. */
  public StudyData {
    checkChannels(signals);
    double[][] series = signals.get(0).series();
    Require.that(
        series.length >= 1 && series.length <= MAX_SUBJECTS,
        "`series` must hold from 1 to " + MAX_SUBJECTS + " subjects, not " + series.length + ".");
    for (Covariate covariate : covariates) {
      requireOnePerSubject(covariate.values().length, series, covariate.name());
    }
    Require.between(samplingRate, 1 / LARGEST_RATE, LARGEST_RATE, "sampling_rate");
    Require.that(startTime == null || Double.isFinite(startTime), "`start_time` must be finite.");
    if (names == null) {
      names =
          Names.of(IntStream.rangeClosed(1, series.length).mapToObj(Integer::toString).toList());
    }
    requireOnePerSubject(names.subjects().size(), series, "subject_names");
  }

  private static void checkChannels(List<Signal> signals) {
    Require.that(
        !signals.isEmpty() && signals.size() <= MAX_CHANNELS,
        "A fit takes from 1 to "
            + MAX_CHANNELS
            + " channels, not "
            + signals.size()
            + ". Choose among them.");
    Set<String> known = new HashSet<>();
    for (Signal signal : signals) {
      String name = Require.given(signal.name(), "names");
      Require.that(known.add(name), "Channel `" + name + "` is named twice.");
      int rows = Require.given(signal.series(), name).length;
      Require.that(
          rows == signals.get(0).series().length,
          "Channel `"
              + name
              + "` has "
              + rows
              + " rows, but `"
              + signals.get(0).name()
              + "` has "
              + signals.get(0).series().length
              + ". Give each channel one row per recording.");
    }
  }

  private static void requireOnePerSubject(int count, double[][] series, String name) {
    Require.that(
        count == series.length,
        "`"
            + name
            + "` has "
            + count
            + " values, but `series` has "
            + series.length
            + " rows. Give one row and one value per subject.");
  }

  public double firstTime() {
    return startTime == null ? 1 / samplingRate : startTime;
  }

  private IntStream rows() {
    return IntStream.range(0, names.subjects().size());
  }

  /** Checks every recording, and returns the study without those that cannot be fitted. */
  public StudyData usable(int minLength) {
    rows().forEach(this::checkValues);
    int longest = longest();
    if (longest < minLength) {
      throw signals
          .get(0)
          .refusal(
              names,
              rows().filter(row -> length(row) == longest).findFirst().orElseThrow(),
              "has "
                  + longest
                  + " samples, fewer than `min_length` ("
                  + minLength
                  + "). Lower that.");
    }
    List<String> lacks = rows().mapToObj(this::lack).toList();
    int[] kept = rows().filter(row -> lacks.get(row).isEmpty()).toArray();
    Require.that(kept.length > 0, "No subject is left to fit. " + lacks.get(0));
    return new StudyData(
        signals.stream().map(signal -> signal.select(kept)).toList(),
        covariates.stream().map(covariate -> covariate.select(kept)).toList(),
        samplingRate,
        startTime,
        names.select(kept, lacks.stream().filter(lack -> !lack.isEmpty()).toList()));
  }

  private int length(int row) {
    return signals.stream().mapToInt(signal -> signal.series()[row].length).max().orElseThrow();
  }

  private int longest() {
    return rows().map(this::length).max().orElseThrow();
  }

  /** Says why a recording is left out, or nothing. */
  private String lack(int row) {
    String start = "Subject " + names.label(row) + " is left out, since it has ";
    for (Covariate covariate : covariates) {
      if (Double.isNaN(covariate.values()[row])) {
        return start + "no value of `" + covariate.name() + "`.";
      }
    }
    List<double[]> own = signals.stream().map(signal -> signal.series()[row]).toList();
    long seen =
        IntStream.range(0, length(row))
            .filter(
                t -> own.stream().allMatch(values -> t < values.length && !Double.isNaN(values[t])))
            .limit(LEAST_SEEN)
            .count();
    return seen < LEAST_SEEN
        ? start
            + "fewer than "
            + LEAST_SEEN
            + " samples"
            + (own.size() > 1 ? " of all channels at once." : ".")
        : "";
  }

  /** Returns the detrended series of a {@link #usable} study as the sampler takes them. */
  public Channels channels(Trend trend) {
    int rows = names.subjects().size();
    Covariate first =
        covariates.isEmpty() ? new Covariate("", new double[rows], false) : covariates.get(0);
    // Two levels have only one order, up to a sign.
    boolean unordered = first.factor() && first.levels().length > 2;
    Design design =
        new Design(names.subjectNumbers(), unordered, covariates.stream().skip(1).toList());
    if (covariates.size() > 1) {
      Collinearity.check(covariates, design);
    }
    int length = longest();
    // The residuals and the panel's scaled copy of them exist together.
    Heap.require(
        2.0 * Double.BYTES * signals.size() * rows * length, "Fit fewer or shorter series.");
    Channels channels =
        Channels.of(
            signals.stream().map(Signal::name).toList(),
            signals.stream().map(signal -> signal.detrended(trend, length, names)).toList(),
            first.values(),
            design);
    if (channels.count() > 1) {
      CopiedChannels.check(channels, names);
    }
    return channels;
  }

  private void checkValues(int row) {
    signals.forEach(signal -> signal.checkValues(row, names));
    for (Covariate covariate : covariates) {
      double value = covariate.values()[row];
      if (Double.isInfinite(value)) {
        throw new IllegalArgumentException(
            "`"
                + covariate.name()
                + "` of subject "
                + names.quoted(row)
                + " is "
                + value
                + ". Give it a finite value, or leave the subject out.");
      }
    }
  }
}
