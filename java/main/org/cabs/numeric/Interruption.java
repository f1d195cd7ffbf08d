package org.cabs.numeric;

import java.util.List;
import java.util.concurrent.CancellationException;

/** Lets long computations stop when their thread is interrupted. */
public final class Interruption {
  private Interruption() {}

  /** Throws {@link CancellationException} if the thread is interrupted, and leaves its flag set. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The fit was interrupted.");
    }
  }

  /** Waits until some threads have ended. An interruption meanwhile only leaves the flag set. */
  public static void awaitEnd(List<Thread> threads) {
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException interruption) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
