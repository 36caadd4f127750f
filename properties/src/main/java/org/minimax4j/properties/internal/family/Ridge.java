package org.minimax4j.properties.internal.family;

import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.properties.internal.numeric.BoxedL1;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.LipschitzBound;

/**
 * {@code f = s(x) - g(y - bx)}, where g has its only minimum 0 at 0, and Y is a box that holds bX.
 *
 * <p>So {@code Y*(x) = {bx}} and {@code F* = s}. The map {@code (x, y) -> y - bx} has norm {@code
 * √(1 + b²)}, so {@code L_∇f = |a| + (1 + b²)L}, and {@code L_f = ||∇s|| + |b| ||∇g||}.
 */
abstract class Ridge implements Family {
  private final OuterTerms outer;
  private final double coupling;
  private final BoxedL1 q;

  Ridge(OuterTerms outer, double coupling, double low, double high) {
    this.outer = outer;
    this.coupling = coupling;
    q = new BoxedL1(outer.p.dimension(), 0, low, high);
  }

  /** Returns g(d). */
  abstract double drop(double[] d);

  /** Subtracts g(d) from a declaration. */
  abstract Minimax declareDrop(Minimax declared, Expression d);

  @Override
  public final Minimax declare(Minimax players, Expression x, Expression y) {
    return declareDrop(outer.declare(players, x), coupling == 0 ? y : y.minus(x.times(coupling)));
  }

  /** Returns ∇g(d). */
  abstract double[] slope(double[] d);

  /** Returns a bound on the norm of ∇g. */
  abstract double greatestSlope();

  @Override
  public final BoxedL1 p() {
    return outer.p;
  }

  @Override
  public final BoxedL1 q() {
    return q;
  }

  @Override
  public final double value(double[] x, double[] y) {
    return outer.value(x) - drop(Points.plus(y, -coupling, x));
  }

  @Override
  public final double[] gradientX(double[] x, double[] y) {
    return Points.plus(outer.gradient(x), -coupling, gradientY(x, y));
  }

  @Override
  public final double[] gradientY(double[] x, double[] y) {
    return Points.times(-1, slope(Points.plus(y, -coupling, x)));
  }

  @Override
  public final double[] maximizer(double[] x) {
    return Points.times(coupling, x);
  }

  @Override
  public final double[] maximumGradient(double[] x) {
    return outer.gradient(x);
  }

  @Override
  public final LipschitzBound lipschitz() {
    return LipschitzBound.of(outer.lipschitz() + Math.abs(coupling) * greatestSlope());
  }

  @Override
  public final LipschitzBound smoothness() {
    return LipschitzBound.of(
        Math.abs(outer.curvature) + (1 + coupling * coupling) * inner().smoothness());
  }
}
