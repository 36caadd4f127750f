package org.minimax4j.dsl.internal.rows;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Steps in order, of which each set of a {@link RowRegion}'s goals runs its own selection. */
final class SweepProgram {
  private final Runnable[][] steps = new Runnable[RowRegion.GOAL_SETS][0];
  private final int[] counts = new int[RowRegion.GOAL_SETS];

  /** Appends a step for the sets of goals that pass a test. */
  void add(IntPredicate wanted, Runnable step) {
    for (int goals = 0; goals < steps.length; goals++) {
      if (wanted.test(goals)) {
        if (counts[goals] == steps[goals].length) {
          steps[goals] = Arrays.copyOf(steps[goals], 2 * counts[goals] + 1);
        }
        steps[goals][counts[goals]++] = step;
      }
    }
  }

  /** Appends a step that any of some goals needs. */
  void addFor(int anyOf, Runnable step) {
    add(goals -> (goals & anyOf) != 0, step);
  }

  void run(int goals) {
    Runnable[] chosen = steps[goals];
    for (int i = 0; i < counts[goals]; i++) {
      chosen[i].run();
    }
  }
}
