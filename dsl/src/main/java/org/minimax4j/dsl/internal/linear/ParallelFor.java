package org.minimax4j.dsl.internal.linear;

import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RecursiveAction;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Cores;

/**
 * Runs numbered parts of a job on the caller's thread and on as many of the common pool's as {@link
 * Cores} can spare. It allocates nothing per run, and never waits for a busy pool.
 */
public final class ParallelFor {
  /** The work of one part. */
  @FunctionalInterface
  public interface Job {
    /** Does a part. No two run at once with the same thread number; the caller's is 0. */
    void run(int thread, int part);
  }

  /** A thread stays so long for the loop's next run, since waking it again would take as long. */
  private static final long LINGER_NANOS = 50_000;

  private final int parts;
  private final Job job;
  private final AtomicInteger taken;
  private final AtomicInteger finished = new AtomicInteger();
  private final PoolTask[] tasks;
  private volatile @Nullable Throwable failure;

  /** Prepares a loop of at least one part. */
  public ParallelFor(int parts, Job job) {
    this.parts = parts;
    this.job = job;
    taken = new AtomicInteger(parts);
    tasks = new PoolTask[threads(parts) - 1];
    Arrays.setAll(tasks, i -> new PoolTask(i + 1));
  }

  /** Returns the most threads that a loop of this many parts uses. */
  public static int threads(int parts) {
    return Math.min(parts, Cores.all());
  }

  /** Runs all parts. Once one throws, no other starts, and this throws the same. */
  @SuppressWarnings(
      "ThreadPriorityCheck") // Yielding only spares a busy core; nothing relies on it.
  public void run() {
    if (parts == 1) {
      job.run(0, 0);
      return;
    }
    failure = null;
    finished.set(0);
    taken.set(0);
    int helping = Math.min(tasks.length, Cores.share() - 1);
    for (int i = 0; i < helping; i++) {
      tasks[i].offer(this);
    }
    work(0);
    for (int i = helping - 1; i >= 0; i--) {
      tasks[i].withdraw();
    }
    // What is left is at most one part per thread: too short to sleep through.
    while (finished.get() < parts) {
      Thread.yield();
    }
    Throwable thrown = failure;
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown != null) {
      throw thrown instanceof RuntimeException same ? same : new IllegalStateException(thrown);
    }
  }

  private void work(int thread) {
    for (int part = taken.getAndIncrement(); part < parts; part = taken.getAndIncrement()) {
      try {
        if (failure == null) {
          job.run(thread, part);
        }
      } catch (Exception | Error e) {
        failure = e;
      } finally {
        finished.incrementAndGet();
      }
    }
  }

  /**
   * A reusable task. One that is still queued from an earlier run joins the current one. Between
   * runs it refers to nothing, so a pool that never gets to it keeps no matrix alive.
   */
  @SuppressWarnings("serial")
  private static final class PoolTask extends RecursiveAction {
    private final int thread;
    private volatile @Nullable ParallelFor loop;
    private boolean submitted;

    PoolTask(int thread) {
      this.thread = thread;
    }

    void offer(ParallelFor current) {
      loop = current;
      if (!submitted || isDone()) {
        submitted = true;
        reinitialize();
        ForkJoinPool.commonPool().execute(this);
      }
    }

    void withdraw() {
      loop = null;
      if (tryUnfork()) {
        submitted = false;
      }
    }

    @Override
    protected void compute() {
      long worked = System.nanoTime();
      do {
        ParallelFor current = loop;
        if (current != null && current.taken.get() < current.parts) {
          current.work(thread);
          worked = System.nanoTime();
        }
        Thread.onSpinWait();
      } while (System.nanoTime() - worked < LINGER_NANOS
          && !ForkJoinPool.commonPool().hasQueuedSubmissions());
    }
  }
}
