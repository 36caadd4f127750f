package org.minimax4j.dsl.internal.prox;

/** An upper bound on the norm of parts with known bounds. That of a single part stays as it is. */
final class NormBound {
  private double squares;
  private double sum;

  void add(double bound) {
    squares = Up.sum(squares, Up.product(bound, bound));
    sum = Up.sum(sum, bound);
  }

  double get() {
    return Math.min(sum, Up.sqrt(squares));
  }
}
