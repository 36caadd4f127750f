package org.minimax4j.solver;

/** Watches a solve. Calls never overlap, even with parallel starts; exceptions end the solve. */
@FunctionalInterface
public interface Listener {
  /** Called once, first, with the most iterations that the solve can take over all its starts. */
  default void onStart(long iterationLimit) {}

  /** Called for the starting point and then for every trial, inner step and outer step. */
  void onStep(Step step);

  /** Called once, last, unless the solve throws. */
  default void onFinish(Result result) {}
}
