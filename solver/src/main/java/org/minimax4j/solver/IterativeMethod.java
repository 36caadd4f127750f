package org.minimax4j.solver;

/**
 * The steps of an algorithm. {@link IterativeSolver} turns one into a solver, and supplies the
 * loop, the limits, the listeners, the counts, the stopping test and the audit.
 *
 * <p>An instance serves one run on one thread, so it may keep its state in fields.
 */
@FunctionalInterface
public interface IterativeMethod {
  /** Prepares the first iteration. */
  default void begin(SolverRun run) {}

  /** Takes one iteration, which usually ends with {@link SolverRun#moveTo}. */
  void step(SolverRun run);
}
