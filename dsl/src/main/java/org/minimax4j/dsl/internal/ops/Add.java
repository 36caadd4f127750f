package org.minimax4j.dsl.internal.ops;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Kernel;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.graph.Scalars;
import org.minimax4j.solver.internal.Vectors;

/** {@code u + v} or {@code u - v}, entry by entry. */
public enum Add implements Op, Kernel {
  PLUS,
  MINUS;

  /** Returns the factor of one argument. */
  public double sign(int argument) {
    return this == MINUS && argument == 1 ? -1 : 1;
  }

  @Override
  public Kernel newKernel() {
    return this;
  }

  @Override
  public void forward(double[][] in, double[] out) {
    Vectors.addScaled(in[0], sign(1), in[1], out);
  }

  @Override
  public Flow flow(int argument) {
    return sign(argument) > 0 ? Flow.PASSES : Flow.WRITES;
  }

  @Override
  public void backward(int argument, double[][] in, double[] out, double[] adjoint, double[] into) {
    Vectors.scale(sign(argument), adjoint, into);
  }

  @Override
  public void range(IntervalVector[] in, IntervalVector out) {
    out.setAll(i -> in[0].get(i).plus(in[1].get(i).times(sign(1))));
    out.limitNorm(sumUp(in[0].norm(), in[1].norm()));
  }

  @Override
  public void pullback(
      int argument, IntervalVector[] in, IntervalVector adjoint, IntervalVector into) {
    into.addAll(i -> adjoint.get(i).times(sign(argument)));
  }

  @Override
  public double gain(int argument, IntervalVector[] in) {
    return 1;
  }

  @Override
  public double leastGain(int argument, IntervalVector[] in) {
    return 1;
  }

  @Override
  public void expand(Scalars scalars, int[][] in, int[] out) {
    int sign = scalars.number(sign(1));
    Arrays.setAll(
        out,
        i -> scalars.add(in[0][i], this == PLUS ? in[1][i] : scalars.multiply(sign, in[1][i])));
  }

  @Override
  public String format(Operands operands) {
    String left = operands.at(0, Binding.SUM);
    return this == PLUS
        ? left + " + " + operands.at(1, Binding.SUM)
        : left + " - " + operands.at(1, Binding.PRODUCT);
  }

  @Override
  public Binding binding() {
    return Binding.SUM;
  }
}
