package org.minimax4j.dsl.internal.prox;

import org.minimax4j.solver.internal.Vectors;

/** The set {@code ||u|| <= radius}. Its prox scales u, to just inside if rounding demands. */
record Ball(double radius) implements Region, Direct {
  @Override
  public double excess(double[] u, Scratch scratch) {
    return Vectors.norm(u) - radius;
  }

  @Override
  public double magnitude(double[] u, double[] shift) {
    return radius + Vectors.norm(shift);
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    double margin = 0;
    for (double norm = Vectors.norm(u); norm > radius; norm = Vectors.norm(u)) {
      // The floor brings a norm that overflows, or a ratio that underflows, into range first.
      Loops.scale(
          u, Math.max(radius / norm * (1 - margin), norm > radius * 0x1p100 ? 0x1p-100 : 0));
      margin = norm > 2 * radius ? 0 : Math.max(2 * margin, Vectors.EPSILON);
    }
  }

  @Override
  public void tighten(double[] low, double[] high) {
    Loops.narrow(low, high, radius);
  }

  @Override
  public double reach(double[] low, double[] high) {
    return radius;
  }

  @Override
  public boolean isRadial() {
    return true;
  }
}
