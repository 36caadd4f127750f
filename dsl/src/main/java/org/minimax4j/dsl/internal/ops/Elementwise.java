package org.minimax4j.dsl.internal.ops;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Kernel;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.graph.Scalars;

/** A function of one number, applied to each entry. */
public record Elementwise(Elementary function) implements Op, Kernel {
  @Override
  public Kernel newKernel() {
    return this;
  }

  @Override
  public void forward(double[][] in, double[] out) {
    function.values(in[0], out);
  }

  @Override
  public void backward(int argument, double[][] in, double[] out, double[] adjoint, double[] into) {
    function.chain(in[0], out, adjoint, into);
  }

  @Override
  public void range(IntervalVector[] in, IntervalVector out) {
    out.setAll(i -> function.range(in[0].get(i)));
    // By the mean value theorem, from the origin.
    double slope = function.slope(in[0].hull(in[0]::get).hull(Interval.ZERO)).magnitude();
    double atZero = Double.isFinite(slope) ? function.range(Interval.ZERO).magnitude() : slope;
    out.limitNorm(
        sumUp(
            productUp(atZero, Math.nextUp(Math.sqrt(out.size()))), productUp(slope, in[0].norm())));
  }

  @Override
  public void pullback(
      int argument, IntervalVector[] in, IntervalVector adjoint, IntervalVector into) {
    into.addAll(i -> function.slope(in[0].get(i)).times(adjoint.get(i)));
  }

  @Override
  public double gain(int argument, IntervalVector[] in) {
    return absoluteSlopes(in[0]).high();
  }

  @Override
  public double leastGain(int argument, IntervalVector[] in) {
    return absoluteSlopes(in[0]).low();
  }

  private Interval absoluteSlopes(IntervalVector in) {
    return in.hull(i -> function.slope(in.get(i)).abs());
  }

  @Override
  public Interval curvature(IntervalVector[] in, IntervalVector adjoint) {
    return adjoint.hull(i -> function.curvature(in[0].get(i)).times(adjoint.get(i)));
  }

  @Override
  public boolean hasKink(IntervalVector[] in) {
    return IntStream.range(0, in[0].size()).anyMatch(i -> function.hasKink(in[0].get(i)));
  }

  @Override
  public void expand(Scalars scalars, int[][] in, int[] out) {
    Arrays.setAll(out, i -> function.expand(scalars, in[0][i]));
  }

  @Override
  public String format(Operands operands) {
    return function.format(operands);
  }

  @Override
  public Binding binding() {
    return function.binding();
  }
}
