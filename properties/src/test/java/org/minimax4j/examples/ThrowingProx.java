package org.minimax4j.examples;

import java.util.Arrays;
import org.minimax4j.solver.Proximable;

/** A user's prox that refuses tiny steps from inside the JDK, a frame or two below their own. */
public final class ThrowingProx implements Proximable {
  @Override
  public int dimension() {
    return 1;
  }

  @Override
  public double value(double[] z) {
    return 0;
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    out[0] = Arrays.copyOfRange(v, step < 1e-20 ? 2 : 0, 1)[0];
  }
}
