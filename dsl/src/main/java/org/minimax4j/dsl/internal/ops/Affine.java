package org.minimax4j.dsl.internal.ops;

import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.Scalars;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;

/** {@code factor * t + offset}. */
public record Affine(double factor, double offset) implements Elementary {
  @Override
  public void values(double[] in, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = factor * in[i] + offset;
    }
  }

  @Override
  public void chain(double[] in, double[] values, double[] adjoint, double[] into) {
    Vectors.scale(factor, adjoint, into);
  }

  @Override
  public Interval range(Interval t) {
    return t.times(factor).plus(Interval.of(offset));
  }

  @Override
  public Interval slope(Interval t) {
    return Interval.of(factor);
  }

  @Override
  public Interval curvature(Interval t) {
    return Interval.ZERO;
  }

  @Override
  public int expand(Scalars scalars, int t) {
    int scaled = factor == 1 ? t : scalars.multiply(scalars.number(factor), t);
    return offset == 0 ? scaled : scalars.add(scaled, scalars.number(offset));
  }

  @Override
  public String format(Operands operands) {
    String scaled =
        factor == 1
            ? operands.at(0, binding())
            : (factor == -1 ? "-" : Text.number(factor) + " * ") + operands.at(0, Binding.PRODUCT);
    return offset == 0
        ? scaled
        : scaled + (offset < 0 ? " - " : " + ") + Text.number(Math.abs(offset));
  }

  @Override
  public Binding binding() {
    return offset == 0 ? Binding.PRODUCT : Binding.SUM;
  }
}
