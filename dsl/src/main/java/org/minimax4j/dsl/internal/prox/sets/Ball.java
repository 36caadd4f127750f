package org.minimax4j.dsl.internal.prox.sets;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.roundoff;

import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ConvexSet;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Vectors;

/** The set {@code ||u|| <= radius}. Its prox scales u, to just inside if rounding demands. */
public record Ball(double radius) implements ConvexSet, ProximableTerm {
  /** Up to this length the worst error of a plain norm is within the tolerance. */
  private static final int SHORT = 448;

  /** Returns the norm, with an error that does not grow with the length. */
  private static double norm(double[] u) {
    double rough = Vectors.norm(u);
    if (u.length <= SHORT || !(rough >= Double.MIN_NORMAL && Double.isFinite(rough))) {
      return rough;
    }
    double unit = Math.scalb(1.0, -Math.getExponent(rough));
    double squares = 0;
    double lost = 0;
    for (double entry : u) {
      double square = (unit * entry) * (unit * entry);
      lost += roundoff(squares, square);
      squares += square;
    }
    return Math.sqrt(squares + lost) / unit;
  }

  @Override
  public double excess(double[] u, Scratch scratch) {
    return norm(u) - radius;
  }

  @Override
  public double magnitude(double[] u, double[] shift) {
    return radius + Vectors.norm(shift);
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    double margin = 0;
    for (double norm = norm(u); norm > radius; norm = norm(u)) {
      // The floor brings a norm that overflows, or a ratio that underflows, into range first.
      double floor = norm > radius * 0x1p100 ? 0x1p-100 : 0;
      Vectors.scale(Math.max(radius / norm * (1 - margin), floor), u, u);
      margin = norm > 2 * radius ? 0 : Math.max(2 * margin, Vectors.EPSILON);
    }
  }

  @Override
  public void tighten(double[] low, double[] high) {
    ArrayMath.narrow(low, high, radius);
  }

  @Override
  public double normBound(double[] low, double[] high) {
    return radius;
  }

  @Override
  public boolean isRadial() {
    return true;
  }
}
