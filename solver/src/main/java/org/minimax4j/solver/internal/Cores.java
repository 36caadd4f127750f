package org.minimax4j.solver.internal;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Shares the processors among the solves that are running, so that they do not oversubscribe. */
public final class Cores {
  private static final int ALL = Runtime.getRuntime().availableProcessors();
  private static final AtomicInteger SOLVES = new AtomicInteger();

  private Cores() {}

  /** Returns the number of processors. */
  public static int all() {
    return ALL;
  }

  /** Returns how many threads one product may use just now. */
  public static int share() {
    return Math.max(1, ALL / Math.max(1, SOLVES.get()));
  }

  /** Runs a solve, counting it for as long as it takes. */
  public static <T> T occupy(Supplier<T> solve) {
    SOLVES.incrementAndGet();
    try {
      return solve.get();
    } finally {
      SOLVES.decrementAndGet();
    }
  }
}
