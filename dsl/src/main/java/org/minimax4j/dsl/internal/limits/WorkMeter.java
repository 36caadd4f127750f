package org.minimax4j.dsl.internal.limits;

import org.minimax4j.solver.internal.Checkpoint;

/**
 * Calls {@link Checkpoint#poll} often enough for a time limit, and too seldom to cost anything.
 * Whatever uses it may throw, so it must publish nothing that is half done. An instance belongs to
 * one thread.
 */
public final class WorkMeter {
  /** Entries of arrays between polls: from 10 µs of plain arithmetic to 1 ms of intervals. */
  private static final int ENTRIES = 1 << 14;

  /** Turns of a loop between polls, where a turn may take microseconds. A power of 2. */
  private static final int TURNS = 1 << 10;

  private long done;

  /** Counts work on some entries, and polls if enough has added up. */
  public void add(long entries) {
    done += entries;
    if (done >= ENTRIES) {
      done = 0;
      Checkpoint.poll();
    }
  }

  /** Polls on some of the turns of a long loop, given its counter. */
  public static void pollAt(int turn) {
    if ((turn & (TURNS - 1)) == TURNS - 1) {
      Checkpoint.poll();
    }
  }

  /** Polls if one pass over this many entries is long. */
  public static void pollAfter(int entries) {
    if (entries >= ENTRIES) {
      Checkpoint.poll();
    }
  }
}
