package org.minimax4j.dsl.internal.ops;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;

import java.util.Arrays;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Kernel;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.graph.Scalars;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.linear.LinearMap;
import org.minimax4j.dsl.internal.linear.MatrixProduct;
import org.minimax4j.dsl.internal.linear.Selection;

/**
 * A constant linear map of the argument.
 *
 * @param before what is printed before the argument
 * @param after what is printed after it
 */
public record Linear(LinearMap map, String before, String after) implements Op {
  @Override
  public Kernel newKernel() {
    LinearMap.Multiplier multiplier = map.newMultiplier();
    return new Kernel() {
      @Override
      public void forward(double[][] in, double[] out) {
        multiplier.apply(in[0], out);
      }

      @Override
      public void backward(
          int argument, double[][] in, double[] out, double[] adjoint, double[] into) {
        multiplier.addTransposed(adjoint, into);
      }

      @Override
      public Flow flow(int argument) {
        return Flow.ADDS;
      }
    };
  }

  @Override
  public void range(IntervalVector[] in, IntervalVector out) {
    double norm = in[0].norm();
    out.limitNorm(productUp(SpectralBounds.roughNorm(map), norm));
    if (map instanceof Selection selection) {
      out.setAll(i -> in[0].get(selection.source(i)));
      return;
    }
    IntervalSums sums = new IntervalSums(in[0], out.size());
    map.entries(sums);
    out.setAll(i -> sums.get(i, norm));
  }

  @Override
  public void pullback(
      int argument, IntervalVector[] in, IntervalVector adjoint, IntervalVector into) {
    if (map instanceof MatrixProduct) {
      IntervalSums sums = new IntervalSums(adjoint, into.size());
      map.entries(sums.transposed());
      into.addAll(i -> sums.get(i, adjoint.norm()));
    } else {
      WorkMeter meter = new WorkMeter();
      map.entries(
          (output, input, factor) -> {
            meter.add(1);
            into.add(input, adjoint.get(output).times(factor));
          });
    }
  }

  @Override
  public double gain(int argument, IntervalVector[] in) {
    return SpectralBounds.norm(map);
  }

  /** Returns at most the gain: a Frobenius norm exceeds it by no more than the root of the rank. */
  public double understatedGain(int mostRank) {
    return SpectralBounds.roughNorm(map) / Math.sqrt(mostRank + 1.0);
  }

  @Override
  public double leastGain(int argument, IntervalVector[] in) {
    return SpectralBounds.leastGain(map);
  }

  @Override
  public void expand(Scalars scalars, int[][] in, int[] out) {
    Arrays.fill(out, Scalars.NOTHING);
    map.entries(
        (output, input, factor) -> {
          int term = in[0][input];
          out[output] =
              scalars.add(
                  out[output], factor == 1 ? term : scalars.multiply(scalars.number(factor), term));
        });
    Arrays.setAll(out, i -> out[i] == Scalars.NOTHING ? scalars.number(0) : out[i]);
  }

  @Override
  public String format(Operands operands) {
    return before + operands.at(0, before.isEmpty() ? Binding.ATOM : Binding.SUM) + after;
  }
}
