package org.minimax4j.dsl.internal.prox.calculus;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sqrtUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

/** An upper bound on the norm of parts with known bounds. That of a single part stays as it is. */
final class NormBound {
  private double squares;
  private double sum;

  void add(double bound) {
    squares = sumUp(squares, productUp(bound, bound));
    sum = sumUp(sum, bound);
  }

  double get() {
    return Math.min(sum, sqrtUp(squares));
  }
}
