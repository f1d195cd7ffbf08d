package org.cabs.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.cabs.fit.Fit;
import org.cabs.fit.Parts;
import org.cabs.numeric.Cores;
import org.cabs.numeric.Interruption;
import org.cabs.options.Execution;
import org.cabs.plan.Footprint;
import org.cabs.sampler.Engine;
import org.cabs.store.Checkpoint;

/**
 * Runs chains on threads that end before it returns. The calling thread reports progress and writes
 * the checkpoints, and interrupting it stops the run.
 */
public final class Runner {
  /** Listeners are promised about ten calls a second. */
  private static final long MILLISECONDS_BETWEEN_REPORTS = 100;

  private final Fit fit;
  private final Execution execution;
  private final List<ChainRun> chains;
  private final List<Thread> threads = new ArrayList<>();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  private Runner(Fit fit, Execution execution, IntStream indices) {
    this.fit = fit;
    this.execution = execution;
    chains =
        indices
            .mapToObj(index -> new ChainRun(fit, index))
            .filter(chain -> chain.remaining() > 0)
            .toList();
  }

  /** Returns the fit with all its chains finished. */
  public static Fit finish(Fit fit, Execution execution) {
    return new Runner(fit, execution, IntStream.range(0, fit.schedule().chains())).run();
  }

  /** Returns the fit with one chain finished, just as {@link #finish} would have it. */
  public static Fit finishChain(Fit fit, Execution execution, int index) {
    return new Runner(fit, execution, IntStream.of(index)).run();
  }

  private Fit run() {
    if (chains.isEmpty()) {
      return fit;
    }
    int threadCount = execution.threads(chains.size());
    Footprint.requireRoomToRun(fit, chains.size(), threadCount);
    // This finds an unwritable path at once, and puts the seed on record.
    Checkpoint.write(fit, execution.checkpoint());
    long total = remaining();
    boolean interrupted = false;
    try {
      start(threadCount);
      watch(total);
    } catch (InterruptedException interruption) {
      interrupted = true;
    } catch (RuntimeException listenerFailure) {
      failure.compareAndSet(null, listenerFailure);
    } finally {
      interrupted |= stopThreads();
    }
    Fit reached = reached();
    try {
      Checkpoint.write(reached, execution.checkpoint());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    if (interrupted) {
      throw new CancellationException("The fit was interrupted.");
    }
    if (failure.get() instanceof Error error) {
      throw error;
    }
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
    execution.listener().onProgress(total, total);
    return reached;
  }

  private void start(int threadCount) {
    Engine engine =
        Cores.atMost(
            threadCount,
            () ->
                new Engine(
                    fit.trace().channels(),
                    fit.trace().components(),
                    fit.settings(),
                    Footprint.CACHE_BYTES));
    Queue<ChainRun> waiting = new ConcurrentLinkedQueue<>(chains);
    for (int i = 0; i < threadCount; i++) {
      Thread thread = new Thread(() -> work(engine, waiting), "cabs-chain-" + i);
      thread.setDaemon(true);
      threads.add(thread);
      thread.start();
    }
  }

  private void work(Engine engine, Queue<ChainRun> waiting) {
    try {
      for (ChainRun chain = waiting.poll(); chain != null; chain = waiting.poll()) {
        Interruption.check();
        chain.run(engine);
      }
    } catch (RuntimeException | Error problem) {
      failure.compareAndSet(null, problem);
    }
  }

  private void watch(long total) throws InterruptedException {
    long saved = System.nanoTime();
    for (Thread thread : threads) {
      while (thread.isAlive() && failure.get() == null) {
        execution.listener().onProgress(total - remaining(), total);
        if ((System.nanoTime() - saved) / 1e9 >= execution.checkpointSeconds()) {
          Checkpoint.write(reached(), execution.checkpoint());
          saved = System.nanoTime();
        }
        thread.join(MILLISECONDS_BETWEEN_REPORTS);
      }
    }
  }

  /** Returns whether the calling thread was interrupted, and clears that status. */
  private boolean stopThreads() {
    threads.forEach(Thread::interrupt);
    Interruption.awaitEnd(threads);
    return Thread.interrupted();
  }

  private long remaining() {
    return chains.stream().mapToLong(ChainRun::remaining).sum();
  }

  private Fit reached() {
    return Parts.withFurthest(
        fit, chains.stream().map(ChainRun::record).filter(Objects::nonNull).toList());
  }
}
