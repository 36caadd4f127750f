package org.minimax4j.properties.internal.family;

import static org.minimax4j.solver.internal.Vectors.EPSILON;
import static org.minimax4j.solver.internal.Vectors.dot;

import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.properties.internal.numeric.BoxedL1;
import org.minimax4j.properties.internal.numeric.Points;

/**
 * A problem that meets Assumption 1 by construction. X and Y are boxes, Y*(x) is one point, and (6)
 * holds at every x wherever the gap is at most δ.
 */
public interface Family extends SolvedProblem {
  /**
   * The constants of the inner problem, the same at every x.
   *
   * @param smoothness L of (11), for y alone
   * @param constant C of (6) and (12)
   * @param theta their θ
   * @param level δ of (12); +∞ if the inequality is global
   */
  record Inner(double smoothness, double constant, double theta, double level) {}

  @Override
  BoxedL1 p();

  @Override
  BoxedL1 q();

  /** Returns the constants of the inner problem. */
  Inner inner();

  /** Adds f to a declaration, so that the problem can be shown as a formula. */
  Minimax declare(Minimax players, Expression x, Expression y);

  /** Returns ∇F*(x) from the formula for F*, not through (9). */
  double[] maximumGradient(double[] x);

  /** Returns {@code dist(0, ∂Ψ(x))}. */
  default double stationarity(double[] x) {
    return p().residual(x, maximumGradient(x));
  }

  /** Returns {@code dist(0, ∂ᵧF(x, y))}. */
  default double innerResidual(double[] x, double[] y) {
    return q().residual(y, Points.times(-1, gradientY(x, y)));
  }

  /** Returns a bound on {@code dist(0, ∂Ψ)} over X, which is also a Lipschitz constant of Ψ. */
  default double steepest() {
    return lipschitz().value() + p().weight() * Math.sqrt(p().dimension());
  }

  /**
   * Returns a bound on the rounding of F at a pair: 8 ulps of the largest that its terms can be.
   */
  default double noise(double[] x, double[] y) {
    double terms = smoothness().value() * (1 + dot(x, x) + dot(y, y)) + steepest() + q().value(y);
    return 8 * EPSILON * (terms + Math.abs(value(x, y)));
  }

  /** Returns y, pulled toward Y*(x) until its gap is at most the level. */
  default double[] within(double[] x, double[] y, double level) {
    double[] best = maximizer(x);
    for (double share = 1; share > EPSILON; share *= 0.9) {
      double[] pulled = q().clamp(Points.between(best, y, share));
      if (gap(x, pulled) <= level) {
        return pulled;
      }
    }
    return best;
  }
}
