package org.minimax4j.dsl.internal.ops;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;

import java.util.Arrays;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Kernel;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.graph.Scalars;
import org.minimax4j.solver.internal.Vectors;

/** {@code u * v}, entry by entry. */
public record Multiply() implements Op, Kernel {
  @Override
  public Kernel newKernel() {
    return this;
  }

  @Override
  public void forward(double[][] in, double[] out) {
    Vectors.multiply(in[0], in[1], out);
  }

  @Override
  public void backward(int argument, double[][] in, double[] out, double[] adjoint, double[] into) {
    Vectors.multiply(adjoint, in[1 - argument], into);
  }

  @Override
  public void range(IntervalVector[] in, IntervalVector out) {
    out.setAll(i -> in[0].get(i).times(in[1].get(i)));
    out.limitNorm(productUp(in[0].norm(), in[1].magnitude()));
    out.limitNorm(productUp(in[1].norm(), in[0].magnitude()));
  }

  @Override
  public void pullback(
      int argument, IntervalVector[] in, IntervalVector adjoint, IntervalVector into) {
    into.addAll(i -> adjoint.get(i).times(in[1 - argument].get(i)));
  }

  @Override
  public double gain(int argument, IntervalVector[] in) {
    return in[1 - argument].magnitude();
  }

  @Override
  public double leastGain(int argument, IntervalVector[] in) {
    IntervalVector other = in[1 - argument];
    return other.hull(i -> other.get(i).abs()).low();
  }

  @Override
  public double coupling(IntervalVector[] in, IntervalVector adjoint) {
    return adjoint.magnitude();
  }

  @Override
  public void expand(Scalars scalars, int[][] in, int[] out) {
    Arrays.setAll(out, i -> scalars.multiply(in[0][i], in[1][i]));
  }

  @Override
  public Op onEqualArguments() {
    return new Elementwise(new Power(2));
  }

  @Override
  public String format(Operands operands) {
    return operands.at(0, Binding.PRODUCT) + " * " + operands.at(1, Binding.PRODUCT);
  }

  @Override
  public Binding binding() {
    return Binding.PRODUCT;
  }
}
