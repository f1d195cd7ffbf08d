package org.cabs.r;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.cabs.data.SignalKind;
import org.cabs.fit.Fit;
import org.cabs.fit.Parts;
import org.cabs.guard.Heap;
import org.cabs.options.Execution;
import org.cabs.options.RunSpec;
import org.cabs.plan.Footprint;
import org.cabs.plan.Planner;
import org.cabs.run.Runner;
import org.cabs.store.Checkpoint;
import org.cabs.store.FitCodec;
import org.cabs.summary.diagnostics.Stopping;
import org.cabs.summary.scan.Tested;

/**
 * One fit on its way through R: it is given data and options or a stored fit, planned, run here or
 * in parts elsewhere, and handed back as bytes. Slow steps are returned as work for a {@link Task}.
 */
public final class FitJob {
  private final FitRequest request = new FitRequest();
  private Path checkpoint;
  private double checkpointSeconds = Double.POSITIVE_INFINITY;
  private volatile Fit fit;
  private volatile boolean openEnded;

  /** Returns the data and options that {@link #plan} will read. */
  public FitRequest request() {
    return request;
  }

  /** Sets the checkpoint. */
  public void setCheckpoint(String file, double seconds) {
    checkpoint = checkpointPath(file);
    checkpointSeconds = seconds;
  }

  /** Plans the fit. {@code sizes} holds the chains, iterations, warm-up and thinning. */
  public Callable<?> plan(double[] sizes, double seed, String[] checkpoints) {
    List<Path> files = Arrays.stream(checkpoints).map(FitJob::checkpointPath).toList();
    RunSpec run = FitRequest.run(sizes, seed);
    return () -> {
      fit = request.plan(run, files);
      openEnded = Planner.isOpenEnded(fit.settings(), run);
      return this;
    };
  }

  /** Takes a stored fit, at any stage. */
  public void restore(byte[] stored) {
    fit = FitCodec.decode(stored);
  }

  /** Returns whether the fit has subject effects that no chain can continue. */
  public boolean isRetired() {
    return fit.trace().isRetired();
  }

  /** Plans more iterations. */
  public void lengthen(int moreIterations) {
    fit = Planner.lengthen(fit, moreIterations);
  }

  /** Plans more iterations if the finished chains of an open-ended run need them. */
  public Callable<?> lengthenIfNeeded() {
    return () -> {
      int more = openEnded ? Stopping.moreIterations(fit) : 0;
      if (more > 0) {
        lengthen(more);
      }
      return this;
    };
  }

  /** Returns whether every chain has made all its iterations. */
  public boolean isFinished() {
    return fit.isFinished();
  }

  /** Returns whether a file is the checkpoint of this run under retired subject effects. */
  public boolean isRetiredCheckpoint(String file) {
    return Checkpoint.isRetired(fit, checkpointPath(file));
  }

  /** Records that the run begins afresh in place of such a checkpoint's. */
  public void markRestarted() {
    fit = fit.restarted();
  }

  /** Takes over the checkpoint's progress, and its seed unless {@code keepSeed}. */
  public void resume(boolean keepSeed) {
    fit = Checkpoint.resume(fit, checkpoint, keepSeed, openEnded);
  }

  /** Writes the checkpoint, if there is one. */
  public void writeCheckpoint() {
    Checkpoint.write(fit, checkpoint);
  }

  /** Refuses a fit that could run but then not reach R, which takes it as one more copy. */
  public void requireRoomToReturn(int chains) {
    double bytes = Footprint.finishedBytes(fit, chains);
    double data = Footprint.finishedBytes(fit, 0);
    String advice =
        data > bytes / 2
            ? "To need less, fit fewer or shorter series."
            : "To need less, raise `thin`, or lower `iter`, `chains` or `max_time_segments`.";
    if (bytes >= Integer.MAX_VALUE) {
      throw Heap.beyondAnyHeap(
          "This fit may take up to "
              + (long) Math.ceil(bytes / Heap.MEGABYTE)
              + " MB, but R cannot take one of over 2 GB, whatever the heap. "
              + advice);
    }
    Heap.require(2 * bytes - data, advice);
  }

  /** Finishes one chain, counted from zero, or all of them if {@code chain} is negative. */
  public Callable<?> run(int chain, double cores) {
    return new Sampling(chain, FitRequest.optional(cores));
  }

  /** Returns what another process needs to finish one chain. */
  public byte[] part(int chain) {
    return FitCodec.encode(Parts.only(fit, chain));
  }

  /** Takes in the chain that another process has finished. */
  public void merge(byte[] part) {
    fit = Parts.merge(fit, FitCodec.decode(part));
  }

  /** Makes the permutation test for a {@link SignalKind}, unless the fit has one. */
  public Callable<?> test(String kind) {
    return () -> {
      fit = Tested.of(fit, SignalKind.valueOf(kind));
      return this;
    };
  }

  /** Returns the stored form. */
  public byte[] bytes() {
    return FitCodec.encode(fit);
  }

  /** Returns a view of the fit as it stands, which holds no data once this job is closed. */
  public FitInfo info() {
    return new FitInfo(() -> fit);
  }

  /** Lets go of the data, which R's reference to this job would keep alive. */
  public void close() {
    request.clear();
    fit = null;
  }

  private static Path checkpointPath(String file) {
    try {
      return Path.of(file);
    } catch (InvalidPathException unusable) {
      throw new IllegalArgumentException(
          "Java cannot name the `checkpoint` \""
              + file
              + "\". Choose a path of plain ASCII letters and digits. For accents, start R in a UTF-8 locale, as with LC_ALL=C.UTF-8.",
          unusable);
    }
  }

  private final class Sampling implements Callable<FitJob>, Task.Measurable {
    private final int chain;
    private final Execution execution;
    private volatile double progress;

    Sampling(int chain, Integer cores) {
      this.chain = chain;
      execution =
          new Execution(
              cores,
              checkpoint,
              checkpointSeconds,
              (done, total) -> progress = (double) done / total);
    }

    @Override
    public FitJob call() {
      fit = chain < 0 ? Runner.finish(fit, execution) : Runner.finishChain(fit, execution, chain);
      return FitJob.this;
    }

    @Override
    public double progress() {
      return progress;
    }
  }
}
