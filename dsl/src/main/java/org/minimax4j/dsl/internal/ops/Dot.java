package org.minimax4j.dsl.internal.ops;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;

import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Kernel;
import org.minimax4j.dsl.internal.graph.Notation;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.graph.Scalars;
import org.minimax4j.dsl.internal.linear.Matrix;
import org.minimax4j.dsl.internal.linear.Spectrum;
import org.minimax4j.solver.internal.Vectors;

/**
 * {@code <u, v>}.
 *
 * @param form Q if {@code v = Qu}, whose eigenvalues then give the curvature
 */
public record Dot(@Nullable Matrix form) implements Op, Kernel {
  @Override
  public Kernel newKernel() {
    return this;
  }

  @Override
  public void forward(double[][] in, double[] out) {
    out[0] = Vectors.dot(in[0], in[1]);
  }

  @Override
  public void backward(int argument, double[][] in, double[] out, double[] adjoint, double[] into) {
    Vectors.scale(adjoint[0], in[1 - argument], into);
  }

  @Override
  public void range(IntervalVector[] in, IntervalVector out) {
    Interval byNorms = Interval.around(productUp(in[0].norm(), in[1].norm()));
    out.set(0, in[0].sum(i -> in[0].get(i).times(in[1].get(i))).meet(byNorms));
  }

  @Override
  public void pullback(
      int argument, IntervalVector[] in, IntervalVector adjoint, IntervalVector into) {
    into.addAll(i -> in[1 - argument].get(i).times(adjoint.get(0)));
  }

  @Override
  public double gain(int argument, IntervalVector[] in) {
    return in[1 - argument].norm();
  }

  @Override
  public Interval curvature(IntervalVector[] in, IntervalVector adjoint) {
    if (form == null) {
      return Interval.ZERO;
    }
    Spectrum spectrum = SpectralBounds.symmetric(form);
    return new Interval(spectrum.low(), spectrum.high()).times(adjoint.get(0));
  }

  @Override
  public double coupling(IntervalVector[] in, IntervalVector adjoint) {
    return form == null ? adjoint.magnitude() : 0;
  }

  @Override
  public void expand(Scalars scalars, int[][] in, int[] out) {
    out[0] = Scalars.NOTHING;
    for (int i = 0; i < in[0].length; i++) {
      out[0] = scalars.add(out[0], scalars.multiply(in[0][i], in[1][i]));
    }
  }

  @Override
  public Op onEqualArguments() {
    return new SquaredNorm();
  }

  @Override
  public String format(Operands operands) {
    return Notation.call("dot").format(operands);
  }
}
