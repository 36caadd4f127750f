package org.minimax4j.dsl.internal.limits;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.minimax4j.solver.internal.Checkpoint;

/**
 * Runs a long library call, which cannot poll, on a thread of its own while the caller polls. If
 * the solve stops, the call still runs to its end, so it must write to nothing that the caller
 * owns.
 */
public final class Background {
  /** Fewer operations take a few milliseconds at most, and run on the caller's thread. */
  private static final double LONG = 1e7;

  private static final long MILLIS_BETWEEN_POLLS = 2;

  private Background() {}

  /**
   * Returns the result of a call into BLAS or LAPACK. The JVM waits for one that is abandoned,
   * since exiting would free the library's buffers under it.
   */
  public static <T> T callNative(double operations, Supplier<T> work) {
    return operations < LONG ? work.get() : await(work);
  }

  private static <T> T await(Supplier<T> work) {
    Checkpoint.poll();
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread thread = new Thread(task, "minimax4j-background");
    thread.setDaemon(false);
    thread.start();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get(MILLIS_BETWEEN_POLLS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          Checkpoint.poll();
        } catch (InterruptedException e) {
          // A solve stops on the flag. Any other caller goes on waiting, and gets the flag back.
          Thread.currentThread().interrupt();
          Checkpoint.poll();
          interrupted = Thread.interrupted();
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
