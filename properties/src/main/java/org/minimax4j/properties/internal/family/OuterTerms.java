package org.minimax4j.properties.internal.family;

import static org.minimax4j.solver.internal.Vectors.dot;
import static org.minimax4j.solver.internal.Vectors.norm;

import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.properties.internal.numeric.BoxedL1;
import org.minimax4j.properties.internal.numeric.Points;

/**
 * The terms in x alone: {@code s(x) = a/2 ||x||² + <c, x>}, nonconvex if a is negative, and {@code
 * p(x) = weight ||x||₁} on {@code [-1, 1]ⁿ}. There {@code ||∇s|| <= |a|√n + ||c||}.
 */
public final class OuterTerms {
  final double curvature;
  final BoxedL1 p;
  private final double[] tilt;

  /** Takes a, c and the weight. */
  public OuterTerms(double curvature, double[] tilt, double weight) {
    this.curvature = curvature;
    this.tilt = tilt.clone();
    p = new BoxedL1(tilt.length, weight, -1, 1);
  }

  double value(double[] x) {
    return curvature / 2 * dot(x, x) + dot(tilt, x);
  }

  double[] gradient(double[] x) {
    return Points.plus(tilt, curvature, x);
  }

  Minimax declare(Minimax players, Expression x) {
    return Declarations.linear(
        Declarations.plus(players, curvature / 2, Declarations.squares(x)), tilt, x);
  }

  double lipschitz() {
    return Math.abs(curvature) * Math.sqrt(tilt.length) + norm(tilt);
  }
}
