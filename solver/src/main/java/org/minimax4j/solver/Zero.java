package org.minimax4j.solver;

import org.minimax4j.solver.internal.Require;

/** h(z) = 0. */
record Zero(int dimension) implements Proximable {
  Zero {
    Require.atLeast("dimension", dimension, 0);
  }

  @Override
  public double value(double[] z) {
    return 0;
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    System.arraycopy(v, 0, out, 0, dimension);
  }
}
