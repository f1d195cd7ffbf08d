package org.cabs.r;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cabs.data.Bout;
import org.cabs.data.Channels;
import org.cabs.data.Covariate;
import org.cabs.data.NormalBeats;
import org.cabs.data.States;
import org.cabs.data.Trend;
import org.cabs.fit.Fit;
import org.cabs.fit.Names;
import org.cabs.input.Signal;
import org.cabs.input.StudyData;
import org.cabs.options.ControlSpec;
import org.cabs.options.ModelSpec;
import org.cabs.options.RunSpec;
import org.cabs.options.Switch;
import org.cabs.plan.Planner;

/**
 * The data and options of a fit, as R hands them over. NaN stands for an option that is not set.
 */
public final class FitRequest {
  private final List<NormalBeats> beats = new ArrayList<>();
  private StudyData study;
  private ModelSpec model;
  private ControlSpec control;

  FitRequest() {}

  /**
   * Sets the data. {@code values} holds one recording after another, channel by channel. There are
   * no {@code channels} where there is just one, and no {@code recordings} where each subject has
   * just one.
   */
  public void setStudy(
      double[] values,
      String[] channels,
      double samplingRate,
      double startTime,
      String[] subjects,
      String[] recordings) {
    int length = values.length / subjects.length / Math.max(1, channels.length);
    List<Signal> signals = new ArrayList<>();
    for (String name : channels.length == 0 ? new String[] {Channels.SOLE_NAME} : channels) {
      int first = signals.size() * subjects.length;
      double[][] series = new double[subjects.length][];
      Arrays.setAll(
          series, l -> Arrays.copyOfRange(values, (first + l) * length, (first + l + 1) * length));
      signals.add(new Signal(name, series));
    }
    study =
        new StudyData(
            signals,
            new ArrayList<>(),
            samplingRate,
            startTime,
            new Names(List.of(subjects), List.of(recordings), List.of()));
  }

  /** Adds the next covariate, with one value for each recording. */
  public void addCovariate(String name, double[] values, boolean factor) {
    study.covariates().add(new Covariate(name, values, factor));
  }

  /** Sets the states. The bouts come in order, each with its recording and samples from zero. */
  public void setStates(
      String name, boolean factor, int[] rows, int[] from, int[] to, double[] values) {
    List<List<Bout>> bouts =
        Stream.<List<Bout>>generate(ArrayList::new).limit(study.names().subjects().size()).toList();
    IntStream.range(0, rows.length)
        .forEach(i -> bouts.get(rows[i]).add(new Bout(from[i], to[i], values[i] + 0.0)));
    study = study.withStates(new States(name, factor, bouts));
  }

  /** Adds the normal beats of the next recording. */
  public void addBeats(double[] times, double[] intervals) {
    beats.add(NormalBeats.of(times, intervals));
    if (beats.size() == study.names().subjects().size()) {
      study = study.withBeats(List.copyOf(beats));
      beats.clear();
    }
  }

  /** Sets the model. The arrays hold the options in the order of {@link ModelSpec}. */
  public void setModel(
      String[] choices, double[] counts, boolean[] flags, double[] prior, double[] frequencies) {
    model =
        new ModelSpec(
            Switch.valueOf(choices[0]),
            optional(counts[0]),
            optional(counts[1]),
            (int) counts[2],
            (int) counts[3],
            (int) counts[4],
            optional(counts[5]),
            optional(counts[6]),
            Trend.valueOf(choices[1]),
            flags[0],
            Switch.valueOf(choices[2]),
            flags[1],
            prior[0],
            prior[1],
            prior[2],
            Arrays.stream(frequencies).boxed().toList());
  }

  /** Sets the sampler's options. */
  public void setControl(double[] longJump, boolean extraMoves, boolean priorOnly) {
    control = new ControlSpec(longJump[0], longJump[1], extraMoves, priorOnly);
  }

  /** Plans the fit, which then has the only copy of the data. */
  Fit plan(RunSpec run, List<Path> checkpoints) {
    Fit planned = Planner.plan(study, model, control, run, checkpoints);
    clear();
    return planned;
  }

  void clear() {
    study = null;
    beats.clear();
  }

  static RunSpec run(double[] sizes, double seed) {
    return new RunSpec(
        (int) sizes[0], optional(sizes[1]), optional(sizes[2]), optional(sizes[3]), (long) seed);
  }

  static Integer optional(double value) {
    return Double.isNaN(value) ? null : Integer.valueOf((int) value);
  }
}
