package org.minimax4j.solver.internal.method.multipliers;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.metric.Partition;

/**
 * The proximal term {@code Σ m_j (y_j - c_j)²/2} that holds y near the last multipliers c. Each
 * {@code 1/m_j} is the penalty ρ of one row.
 */
final class Anchor {
  final Partition q;

  /** c. */
  final double[] center;

  /** m, as the prox of q accepts it. */
  final double[] weights;

  private final double[] wanted;

  /** The leading coordinates of y, in which F need not be concave. The term leaves them free. */
  final int free;

  Anchor(Partition q, double[] center, int free) {
    this.free = free;
    this.q = q;
    this.center = center.clone();
    weights = new double[center.length];
    wanted = weights.clone();
  }

  /** Sets the penalty of each row. */
  void setPenalties(IntToDoubleFunction penalty) {
    Arrays.setAll(wanted, j -> 1 / penalty.applyAsDouble(j));
    level();
  }

  /** Multiplies the penalty of each row. Rows that share one take the largest of their factors. */
  void raise(IntToDoubleFunction factor) {
    double[] factors = new double[wanted.length];
    Arrays.setAll(factors, factor);
    for (int[] block : q.joint) {
      double largest = Arrays.stream(block).mapToDouble(j -> factors[j]).max().orElseThrow();
      Arrays.stream(block).forEach(j -> factors[j] = largest);
    }
    Arrays.setAll(wanted, j -> wanted[j] / factors[j]);
    level();
  }

  private void level() {
    Vectors.copy(wanted, weights);
    q.levelUp(weights);
  }

  /** Writes the maximiser of {@code <slope, y> - q(y)} less this term over t, held at a point. */
  void respond(double[] from, double[] slope, double t, double[] out) {
    for (int j = 0; j < out.length; j++) {
      out[j] = from[j] + t * slope[j] / weights[j];
    }
    if (Vectors.isFinite(out)) {
      q.prox(out, t, weights);
    }
    System.arraycopy(from, 0, out, 0, free);
  }

  double value(double[] y) {
    double sum = 0;
    for (int j = free; j < y.length; j++) {
      double move = y[j] - center[j];
      sum += weights[j] * move * move;
    }
    return sum / 2;
  }

  /** Returns the term's value at 0, which is about the depth over which it rounds off a kink. */
  double width() {
    return value(new double[center.length]);
  }

  /** Returns the term's slope in one row, which at the maximiser is that row's violation. */
  double slope(double[] y, int j) {
    return weights[j] * (y[j] - center[j]);
  }
}
