package org.minimax4j.dsl.internal.ops;

import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Kernel;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.graph.Scalars;
import org.minimax4j.solver.internal.Vectors;

/** {@code ||u||²}. */
public record SquaredNorm() implements Op, Kernel {
  @Override
  public Kernel newKernel() {
    return this;
  }

  @Override
  public void forward(double[][] in, double[] out) {
    out[0] = Vectors.dot(in[0], in[0]);
  }

  @Override
  public void backward(int argument, double[][] in, double[] out, double[] adjoint, double[] into) {
    Vectors.scale(2 * adjoint[0], in[0], into);
  }

  @Override
  public void range(IntervalVector[] in, IntervalVector out) {
    out.set(0, in[0].sum(i -> in[0].get(i).square()).meet(Interval.around(in[0].norm()).square()));
  }

  @Override
  public void pullback(
      int argument, IntervalVector[] in, IntervalVector adjoint, IntervalVector into) {
    Interval factor = adjoint.get(0).times(2);
    into.addAll(i -> in[0].get(i).times(factor));
  }

  @Override
  public double gain(int argument, IntervalVector[] in) {
    return 2 * in[0].norm();
  }

  @Override
  public Interval curvature(IntervalVector[] in, IntervalVector adjoint) {
    return adjoint.get(0).times(2);
  }

  @Override
  public void expand(Scalars scalars, int[][] in, int[] out) {
    new Dot(null).expand(scalars, new int[][] {in[0], in[0]}, out);
  }

  @Override
  public String format(Operands operands) {
    return operands.call("squaredNorm");
  }
}
