package org.cabs.numeric;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Shares independent tasks among threads that end before the call returns. */
public final class Cores {
  /** Null means one thread for each processor. */
  private static final ThreadLocal<Integer> LIMIT = new ThreadLocal<>();

  private Cores() {}

  /** Does some work, of which {@link #map} gives no part more than so many threads. */
  public static <T> T atMost(Integer threads, Supplier<T> work) {
    Integer outer = LIMIT.get();
    LIMIT.set(threads);
    try {
      return work.get();
    } finally {
      LIMIT.set(outer);
    }
  }

  /** Does the same without a result. */
  public static void runAtMost(Integer threads, Runnable work) {
    atMost(
        threads,
        () -> {
          work.run();
          return null;
        });
  }

  /**
   * Returns the results of the tasks from 0 on, in order. Of several failures it throws the first
   * task's, so nothing depends on the threads. Interrupting the caller stops them all.
   */
  public static <T> List<T> map(int count, IntFunction<T> task) {
    List<FutureTask<T>> tasks =
        IntStream.range(0, count)
            .mapToObj(i -> new FutureTask<>(() -> atMost(1, () -> task.apply(i))))
            .toList();
    int threads =
        Objects.requireNonNullElse(LIMIT.get(), Runtime.getRuntime().availableProcessors());
    List<Thread> helpers = new ArrayList<>();
    try {
      // A task runs only once, so each thread takes the next one that is free.
      for (int i = 1; i < Math.min(threads, count); i++) {
        Thread helper = new Thread(() -> tasks.forEach(FutureTask::run), "cabs-helper-" + i);
        helper.setDaemon(true);
        helper.start();
        helpers.add(helper);
      }
      for (FutureTask<T> each : tasks) {
        Interruption.check();
        each.run();
      }
      return tasks.stream().map(Cores::result).toList();
    } finally {
      tasks.forEach(each -> each.cancel(true));
      Interruption.awaitEnd(helpers);
    }
  }

  /** Does the same with tasks that each write to places of their own. */
  public static void forEach(int count, IntConsumer task) {
    map(
        count,
        i -> {
          task.accept(i);
          return i;
        });
  }

  private static <T> T result(FutureTask<T> task) {
    try {
      return task.get();
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The work was interrupted.");
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) failure.getCause();
    }
  }
}
