package org.minimax4j.dsl.internal.linear;

import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RecursiveAction;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Cores;

/**
 * Runs numbered parts of a job on the caller's thread and on as many of the common pool's as {@link
 * Cores} can spare. It allocates nothing per run, and never waits for a busy pool.
 */
final class ParallelFor {
  private final int parts;
  private final IntConsumer job;
  private final AtomicInteger taken;
  private final AtomicInteger finished = new AtomicInteger();
  private final PoolTask[] tasks;
  private volatile @Nullable Throwable failure;

  ParallelFor(int parts, IntConsumer job) {
    this.parts = parts;
    this.job = job;
    taken = new AtomicInteger(parts);
    tasks = new PoolTask[Math.min(parts, Cores.all()) - 1];
    Arrays.setAll(tasks, i -> new PoolTask());
  }

  @SuppressWarnings(
      "ThreadPriorityCheck") // Yielding only spares a busy core; nothing relies on it.
  void run() {
    if (parts == 1) {
      job.accept(0);
      return;
    }
    failure = null;
    finished.set(0);
    taken.set(0);
    int helping = Math.min(tasks.length, Cores.share() - 1);
    for (int i = 0; i < helping; i++) {
      tasks[i].offer(this);
    }
    work();
    for (int i = helping - 1; i >= 0; i--) {
      tasks[i].withdraw();
    }
    // What is left is at most one part per thread: too short to sleep through.
    while (finished.get() < parts) {
      Thread.yield();
    }
    if (failure != null) {
      throw new IllegalStateException("a matrix product failed", failure);
    }
  }

  private void work() {
    for (int part = taken.getAndIncrement(); part < parts; part = taken.getAndIncrement()) {
      try {
        job.accept(part);
      } catch (RuntimeException | Error e) {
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
    private volatile @Nullable ParallelFor loop;
    private boolean submitted;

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
      ParallelFor current = loop;
      if (current != null) {
        current.work();
      }
    }
  }
}
