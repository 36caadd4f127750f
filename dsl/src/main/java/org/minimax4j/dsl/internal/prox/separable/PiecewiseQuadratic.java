package org.minimax4j.dsl.internal.prox.separable;

/** Two half-lines that meet at 0, with slopes {@code left <= right}, plus {@code square * u²}. */
public record PiecewiseQuadratic(double left, double right, double square)
    implements ScalarFunction {
  static final PiecewiseQuadratic ABSOLUTE = new PiecewiseQuadratic(-1, 1, 0);
  public static final PiecewiseQuadratic SQUARE = new PiecewiseQuadratic(0, 0, 1);

  @Override
  public double value(double u) {
    return u * (square * u + (u < 0 ? left : right));
  }

  @Override
  public double slope(double u) {
    return 2 * square * u + (u < 0 ? left : right);
  }

  @Override
  public double modulus(double high) {
    return 2 * square;
  }
}
