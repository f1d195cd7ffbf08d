package org.cabs;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.cabs.fit.Fit;
import org.cabs.guard.Require;
import org.cabs.numeric.Cores;
import org.cabs.options.Execution;
import org.cabs.plan.Planner;
import org.cabs.run.Runner;
import org.cabs.store.Checkpoint;
import org.cabs.store.FitCodec;
import org.cabs.summary.diagnostics.Stopping;
import org.cabs.summary.scan.Tested;

/**
 * Fits the model. A call returns when its chains have finished, and leaves no thread behind.
 * Several may run at once. The same data, options and seed give the same draws, whatever the number
 * of cores and the order of the subjects.
 */
public final class Cabs {
  private Cabs() {}

  /** Fits one row of {@code series} and one covariate value per subject, with all defaults. */
  public static Posterior fit(double[][] series, double[] covariate) {
    return fit(Study.of(series, covariate), Model.defaults(), RunOptions.defaults());
  }

  /** Fits a study with the default {@link Control}. */
  public static Posterior fit(Study study, Model model, RunOptions options) {
    return fit(study, model, Control.defaults(), options);
  }

  /**
   * Fits a study.
   *
   * @throws IllegalArgumentException for bad data or options, or the checkpoint of another run; the
   *     message names the subject, and the option as R spells it
   * @throws IllegalStateException at once, if the heap may be too small
   * @throws ArithmeticException if the data defeat the numerics
   * @throws java.io.UncheckedIOException if the checkpoint cannot be read or written
   * @throws java.util.concurrent.CancellationException if the thread is interrupted; it stays so
   */
  public static Posterior fit(Study study, Model model, Control control, RunOptions options) {
    Execution execution = Require.given(options, "options").execution();
    return Cores.atMost(
        execution.cores(),
        () -> {
          Fit planned =
              Planner.plan(
                  Require.given(study, "study").data(),
                  Require.given(model, "model").spec(),
                  Require.given(control, "control").spec(),
                  options.run(),
                  Stream.ofNullable(execution.checkpoint()).toList());
          return finish(
              Tested.ofKind(planned, study.kind()),
              options,
              options.run().seed() != null,
              Planner.isOpenEnded(planned.settings(), options.run()));
        });
  }

  /**
   * Runs every chain of a fit further. The draws are those of an unbroken longer run with the same
   * warm-up and thinning. A fit with subject effects that a format before 5 stored begins afresh
   * instead, and the result's warnings say so.
   */
  public static Posterior extend(Posterior posterior, int moreIterations) {
    return extend(posterior, moreIterations, RunOptions.defaults());
  }

  /**
   * Runs every chain of a fit further, with the cores, listener and checkpoint of {@code options}.
   * The chains, warm-up, thinning and seed stay those of the fit, whatever {@code options} says.
   */
  public static Posterior extend(Posterior posterior, int moreIterations, RunOptions options) {
    Fit longer = Planner.lengthen(Require.given(posterior, "posterior").fit(), moreIterations);
    Integer cores = Require.given(options, "options").execution().cores();
    return Cores.atMost(cores, () -> finish(longer, options, true, false));
  }

  /** Returns the bytes of a saved posterior, for a database or a network instead of a file. */
  public static byte[] toBytes(Posterior posterior) {
    return FitCodec.encode(Require.given(posterior, "posterior").fit());
  }

  /**
   * Restores a posterior from {@link #toBytes}, from a saved file's bytes, or from the {@code
   * posterior} element of a fit in R.
   *
   * @throws IllegalArgumentException if the bytes are damaged or of a newer format
   */
  public static Posterior fromBytes(byte[] bytes) {
    Fit fit = FitCodec.decode(Require.given(bytes, "bytes"));
    Require.that(fit.isFinished(), "The bytes are the checkpoint of an unfinished run.");
    return new Posterior(fit);
  }

  private static Posterior finish(
      Fit fit, RunOptions options, boolean keepSeed, boolean openEnded) {
    Execution execution = options.execution();
    Fit marked = fit;
    while (Checkpoint.isRetired(fit, execution.checkpoint())) {
      marked = fit.restarted();
      execution =
          execution.withCheckpoint(Path.of(execution.checkpoint() + Checkpoint.SUCCESSOR_SUFFIX));
    }
    Fit next =
        Tested.of(
            Checkpoint.resume(marked, execution.checkpoint(), keepSeed, openEnded), fit.signal());
    long made = 0;
    while (true) {
      Fit finished = Runner.finish(next, execution.after(made));
      int more = openEnded ? Stopping.moreIterations(finished) : 0;
      if (more == 0) {
        return new Posterior(finished);
      }
      made += next.remainingIterations();
      next = Planner.lengthen(finished, more);
    }
  }
}
