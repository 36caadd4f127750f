package org.minimax4j.properties.internal.cases;

import org.minimax4j.solver.MinimaxOracle;

/** The problem and the pair that a case is about, for solving it again or drawing it. */
public final class ProblemInstance {
  public final MinimaxOracle oracle;
  public final double[] x;
  public final double[] y;

  public ProblemInstance(MinimaxOracle oracle, double[] x, double[] y) {
    this.oracle = oracle;
    this.x = x;
    this.y = y;
  }
}
