package org.minimax4j.properties.internal.family;

import org.minimax4j.properties.internal.numeric.Formula;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Slice;

/** A problem whose inner maximum is known without any of the library's solvers. */
public interface SolvedProblem extends MinimaxOracle, Formula {
  /** Returns a point of Y*(x). */
  double[] maximizer(double[] x);

  @Override
  default Slice newSlice() {
    return slice();
  }

  /** Returns F(x, y) of (3). */
  default double payoff(double[] x, double[] y) {
    return value(x, y) - q().value(y);
  }

  /** Returns F*(x) of (4). */
  default double maximum(double[] x) {
    return payoff(x, maximizer(x));
  }

  /** Returns Ψ(x) of (5). */
  default double psi(double[] x) {
    return maximum(x) + p().value(x);
  }

  /** Returns {@code F*(x) - F(x, y)}. */
  default double gap(double[] x, double[] y) {
    return maximum(x) - payoff(x, y);
  }
}
