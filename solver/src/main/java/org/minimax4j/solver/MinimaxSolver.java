package org.minimax4j.solver;

import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.driver.Sampler;

/** A method for minimax problems. The library's solvers are immutable and thread-safe. */
@FunctionalInterface
public interface MinimaxSolver {
  /**
   * Solves from a feasible pair, leaving both arrays unchanged. Pass an earlier result's pair for a
   * warm start.
   */
  Result solve(MinimaxOracle oracle, double[] x, double[] y);

  /** Solves from the feasible pair nearest 0. */
  default Result solve(MinimaxOracle oracle) {
    Require.present("oracle", oracle);
    return solve(oracle, Sampler.nearestZero(oracle.p()), Sampler.nearestZero(oracle.q()));
  }
}
