package org.minimax4j.dsl.internal.prox;

/** Two half-lines that meet at 0, with slopes {@code left <= right}, plus {@code square * u²}. */
record Corner(double left, double right, double square) implements Curve {
  static final Corner ABSOLUTE = new Corner(-1, 1, 0);
  static final Corner SQUARE = new Corner(0, 0, 1);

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
