package org.minimax4j.solver;

import java.util.Optional;

/**
 * f(x, ·) at a movable x, with whatever depends on x alone cached. A slice belongs to one thread.
 * It must not change or keep the arrays it is given, other than by filling {@code out}.
 */
public interface Slice {
  /** Sets x. Solvers call this before any other method. */
  void moveTo(double[] x);

  /** Returns f(x, y). */
  double value(double[] y);

  /** Overwrites {@code out} with ∇ₓf(x, y). */
  void gradientX(double[] y, double[] out);

  /** Overwrites {@code out} with ∇ᵧf(x, y). */
  void gradientY(double[] y, double[] out);

  /** Returns what is known of the inner problem. Without it, inner maxima are only local. */
  default Optional<Maximizer> maximizer() {
    return Optional.empty();
  }
}
