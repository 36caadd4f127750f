package org.minimax4j.solver.internal.driver;

/**
 * The clock of one solve, which all its starts share.
 *
 * @param nanos the time limit, or {@code Long.MAX_VALUE}
 */
public record Deadline(long began, long nanos) implements Runnable {
  static final Deadline NEVER = new Deadline(0, Long.MAX_VALUE);

  /** What is left of the allowance of 10% or 50 ms, once the solve itself has stopped. */
  Deadline grace() {
    return new Deadline(began, nanos + Math.max(nanos / 20, 20_000_000));
  }

  /** Throws if the thread is interrupted or the time is up. */
  @Override
  public void run() {
    if (Thread.currentThread().isInterrupted()) {
      throw Stop.CANCELLED.signal();
    }
    if (nanos != Long.MAX_VALUE && System.nanoTime() - began >= nanos) {
      throw Stop.OUT_OF_TIME.signal();
    }
  }
}
