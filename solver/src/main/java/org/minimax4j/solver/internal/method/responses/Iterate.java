package org.minimax4j.solver.internal.method.responses;

import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Run;

/** A feasible x with Ψ by the best response found, and the shortest subgradient that it gives. */
final class Iterate {
  /** The length, relative to x, of the prox step that finds the subgradient of p. */
  private static final double PROBE = 0x1p-24;

  final double[] x;

  /** The subgradient of p that best cancels ∇ₓf, and the sum of the two. */
  final double[] ofPenalty;

  final double[] gradient;

  /** Whether p holds a coordinate in place, as a bound or the kink of a norm does. */
  final boolean[] held;

  double value;

  private final Run run;

  Iterate(Run run) {
    this.run = run;
    x = run.x.clone();
    ofPenalty = x.clone();
    gradient = x.clone();
    held = new boolean[x.length];
  }

  /** Sets the value against a response. */
  void evaluate(double[] y) {
    run.inner.moveTo(x);
    value = run.inner.payoff(y) + run.inner.penalty();
  }

  /** Sets the gradient against the response just evaluated, and returns whether all is finite. */
  boolean differentiate(double[] y) {
    if (!Double.isFinite(value) || !run.inner.gradientX(y, gradient)) {
      return false;
    }
    double step = PROBE * size(x) / Vectors.norm(gradient);
    step = step > 0 && step < Double.POSITIVE_INFINITY ? step : PROBE;
    Vectors.addScaled(x, -step, gradient, ofPenalty);
    run.oracle.proxP(ofPenalty, step);
    for (int i = 0; i < x.length; i++) {
      double moved = ofPenalty[i];
      double forward = x[i] + -step * gradient[i];
      held[i] = moved == x[i] && moved != forward;
      ofPenalty[i] = (forward - moved) / step;
      gradient[i] = held[i] ? 0 : gradient[i] + ofPenalty[i];
    }
    return Vectors.isFinite(gradient);
  }

  /** Returns the norm of a point, or 1 at the origin. */
  static double size(double[] x) {
    double norm = Vectors.norm(x);
    return norm > 0 ? norm : 1;
  }
}
