package org.minimax4j.properties;

import org.minimax4j.solver.MinimaxOracle;

/** The problem and the pair that a case is about, for solving it again or drawing it. */
final class Scene {
  final MinimaxOracle oracle;
  final double[] x;
  final double[] y;

  Scene(MinimaxOracle oracle, double[] x, double[] y) {
    this.oracle = oracle;
    this.x = x;
    this.y = y;
  }
}
