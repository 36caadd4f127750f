package org.minimax4j.properties.internal.family;

import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Terms;
import org.minimax4j.properties.internal.numeric.BoxedL1;
import org.minimax4j.solver.LipschitzBound;

/**
 * Example 1 of the paper: {@code f = x(cos y - 1)} on {@code [1, 2] × [π/4, π]}.
 *
 * <p>{@code Y* = {π/4}} and {@code F* = x(√2/2 - 1)}. A gap of at most {@code δ = √2/2} gives
 * {@code c = cos y >= 0}, and there {@code √2(√2/2 - c) <= 1 - c²}, which is (6) with θ = 1/2 and
 * {@code C = 2^(1/4)} for every {@code x >= 1}. {@code |cos y - 1| <= 2}, and the Hessian has norm
 * at most {@code |x cos y|/2 + hypot(x cos y/2, sin y) <= 2}.
 */
public final class ExampleOne implements Family {
  private static final BoxedL1 X = new BoxedL1(1, 0, 1, 2);
  private static final BoxedL1 Y = new BoxedL1(1, 0, Math.PI / 4, Math.PI);

  @Override
  public BoxedL1 p() {
    return X;
  }

  @Override
  public BoxedL1 q() {
    return Y;
  }

  @Override
  public double value(double[] x, double[] y) {
    return x[0] * (Math.cos(y[0]) - 1);
  }

  @Override
  public double[] gradientX(double[] x, double[] y) {
    return new double[] {Math.cos(y[0]) - 1};
  }

  @Override
  public double[] gradientY(double[] x, double[] y) {
    return new double[] {-x[0] * Math.sin(y[0])};
  }

  @Override
  public double[] maximizer(double[] x) {
    return new double[] {Y.low()};
  }

  @Override
  public double[] maximumGradient(double[] x) {
    return new double[] {Math.sqrt(0.5) - 1};
  }

  @Override
  public Minimax declare(Minimax players, Expression x, Expression y) {
    return players.plus(x.times(Terms.cos(y).minus(1)));
  }

  @Override
  public Inner inner() {
    return new Inner(2, Math.pow(2, 0.25), 0.5, Math.sqrt(0.5));
  }

  @Override
  public LipschitzBound lipschitz() {
    return LipschitzBound.of(2);
  }

  @Override
  public LipschitzBound smoothness() {
    return LipschitzBound.of(2);
  }
}
