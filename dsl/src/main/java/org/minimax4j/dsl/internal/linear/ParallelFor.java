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
final class Team {
  private final int parts;
  private final IntConsumer job;
  private final AtomicInteger taken;
  private final AtomicInteger finished = new AtomicInteger();
  private final Member[] members;
  private volatile @Nullable Throwable failure;

  Team(int parts, IntConsumer job) {
    this.parts = parts;
    this.job = job;
    taken = new AtomicInteger(parts);
    members = new Member[Math.min(parts, Cores.all()) - 1];
    Arrays.setAll(members, i -> new Member());
  }

  @SuppressWarnings(
      "ThreadPriorityCheck") // Yielding only spares a busy core; nothing relies on it.
  void run() {
    if (parts == 1) {
      job.accept(0);
      return;
    }
    finished.set(0);
    taken.set(0);
    for (int i = 0; i < Math.min(members.length, Cores.share() - 1); i++) {
      members[i].summon();
    }
    work();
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
      } catch (RuntimeException | LinkageError e) {
        failure = e;
      } finally {
        finished.incrementAndGet();
      }
    }
  }

  /** A reusable task. One that is still queued from an earlier run joins the current one. */
  @SuppressWarnings("serial")
  private final class Member extends RecursiveAction {
    private boolean used;

    void summon() {
      if (!used || isDone()) {
        used = true;
        reinitialize();
        ForkJoinPool.commonPool().execute(this);
      }
    }

    @Override
    protected void compute() {
      work();
    }
  }
}
