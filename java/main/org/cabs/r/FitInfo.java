package org.cabs.r;

import java.util.List;
import java.util.function.Supplier;
import org.cabs.fit.Choices;
import org.cabs.fit.Fit;
import org.cabs.fit.Schedule;

/** What R records about how a {@link FitJob}'s fit was planned. */
public final class FitInfo {
  private final Supplier<Fit> fit;

  FitInfo(Supplier<Fit> fit) {
    this.fit = fit;
  }

  /** Returns the chains, iterations, warm-up, thinning and seed. */
  public double[] schedule() {
    Schedule run = fit.get().schedule();
    return new double[] {run.chains(), run.iterations(), run.warmup(), run.thin(), run.seed()};
  }

  /**
   * Returns whether the likelihood is exact, whether it fell back, whether subjects may deviate,
   * whether change may be gradual, whether the run began afresh, and whether measures come from the
   * blocks' periodograms.
   */
  public boolean[] choices() {
    return new boolean[] {
      fit.get().settings().exact(),
      fit.get().choices().likelihoodFallback(),
      fit.get().settings().subjectEffects(),
      fit.get().settings().gradual(),
      fit.get().choices().restarted(),
      fit.get().choices().fromPeriodograms()
    };
  }

  /** Returns the cosines and the least segment that the fit uses. */
  public int[] resolution() {
    return new int[] {fit.get().settings().basisCount(), fit.get().settings().time().minLength()};
  }

  /** Returns whether the likelihood has the noise floor of an oversampled series. */
  public boolean hasNoiseFloor() {
    return fit.get().settings().floorShare() > 0;
  }

  /** Returns {@link Choices#subjectsAlikePValue}. */
  public double subjectsAlikePValue() {
    return fit.get().choices().subjectsAlikePValue();
  }

  /** Returns the places, from zero and in the caller's order, of the subjects with outliers. */
  public int[] outlierSubjects() {
    int[] inputIndex = fit.get().trace().panel().inputIndex();
    return fit.get().choices().outlierRows().stream()
        .mapToInt(row -> inputIndex[row])
        .sorted()
        .toArray();
  }

  /** Returns the places, from zero and in the caller's order, of the odd subjects. */
  public int[] oddSubjects() {
    int[] inputIndex = fit.get().trace().panel().inputIndex();
    return fit.get().choices().oddSubjects().stream()
        .mapToInt(odd -> inputIndex[odd.row()])
        .toArray();
  }

  /** Returns the channel in which each of them is odd. */
  public String[] oddChannels() {
    List<String> names = fit.get().trace().channels().names();
    return fit.get().choices().oddSubjects().stream()
        .map(odd -> names.get(odd.channel()))
        .toArray(String[]::new);
  }

  /** Returns what is odd about each of them. */
  public String[] oddReasons() {
    return fit.get().choices().oddSubjects().stream()
        .map(odd -> odd.reason().description())
        .toArray(String[]::new);
  }
}
