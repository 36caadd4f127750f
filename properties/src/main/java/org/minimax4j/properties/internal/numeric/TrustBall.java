package org.minimax4j.properties.internal.numeric;

import java.util.function.DoubleFunction;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Vectors;

/** The step (21) by plain bisection: a binding ball acts as a shorter prox step. */
public final class TrustBall {
  private TrustBall() {}

  /**
   * Returns the minimiser of {@code <g, z> + ||z - x||²/(2 step) + p(z)} within the radius of x.
   */
  public static double[] step(Proximable p, double[] x, double[] g, double step, double radius) {
    DoubleFunction<double[]> free =
        t -> Points.prox(p, Points.plus(x, -t, g), Math.max(t, Points.TINY_STEP));
    return free.apply(
        LineSearch.boundary(t -> Vectors.distance(free.apply(t), x) <= radius, 0, step));
  }
}
