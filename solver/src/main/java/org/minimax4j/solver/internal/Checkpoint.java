package org.minimax4j.solver.internal;

import java.util.function.Supplier;

/**
 * The time limit and cancellation of the solve that runs on this thread, for code that a solver
 * reaches through an interface with no room for them, such as a prox.
 */
public final class Checkpoint {
  private static final ThreadLocal<Runnable> CURRENT = ThreadLocal.withInitial(() -> () -> {});

  private Checkpoint() {}

  /**
   * Throws an unchecked exception, which callers must let pass, if this thread's solve is cancelled
   * or out of time. Outside a solve it does nothing. It costs about as much as reading the clock.
   */
  public static void poll() {
    CURRENT.get().run();
  }

  /** Does the work with {@link #poll} running {@code check}. */
  public static <T> T during(Runnable check, Supplier<T> work) {
    Runnable outer = CURRENT.get();
    CURRENT.set(check);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }
}
