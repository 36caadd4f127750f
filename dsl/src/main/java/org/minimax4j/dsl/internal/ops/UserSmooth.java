package org.minimax4j.dsl.internal.ops;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Kernel;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.graph.Scalars;
import org.minimax4j.solver.internal.Vectors;

/**
 * A user's function of a whole array. Its enclosures rest on the constants that the user states.
 */
public record UserSmooth(
    String name,
    ToDoubleFunction<double[]> value,
    BiConsumer<double[], double[]> gradient,
    double lipschitz,
    double smoothness)
    implements Op {

  @Override
  public Kernel newKernel() {
    return new Kernel() {
      private double[] copy = {};

      /** The tape's arrays are cached and shared, so the user's code gets a copy. */
      private double[] lend(double[] argument) {
        if (copy.length == 0) {
          copy = new double[argument.length];
        }
        Vectors.copy(argument, copy);
        return copy;
      }

      @Override
      public void forward(double[][] in, double[] out) {
        out[0] = value.applyAsDouble(lend(in[0]));
      }

      @Override
      public void backward(
          int argument, double[][] in, double[] out, double[] adjoint, double[] into) {
        Arrays.fill(into, 0);
        gradient.accept(lend(in[0]), into);
        Vectors.scale(adjoint[0], into, into);
      }
    };
  }

  @Override
  public void range(IntervalVector[] in, IntervalVector out) {
    double reach = productUp(gain(0, in), radius(in[0]));
    double middle = Double.isFinite(reach) ? value.applyAsDouble(middle(in[0])) : 0;
    out.set(0, Interval.spanning(middle, middle).plus(Interval.around(reach)));
  }

  @Override
  public void pullback(
      int argument, IntervalVector[] in, IntervalVector adjoint, IntervalVector into) {
    IntervalVector slopes = slopes(in[0]);
    into.addAll(i -> slopes.get(i).times(adjoint.get(0)));
  }

  @Override
  public double gain(int argument, IntervalVector[] in) {
    return Math.min(lipschitz, slopes(in[0]).norm());
  }

  private IntervalVector slopes(IntervalVector in) {
    double radius = radius(in);
    double reach = Double.isFinite(radius) ? productUp(smoothness, radius) : radius;
    double[] middle = new double[in.size()];
    if (Double.isFinite(reach)) {
      gradient.accept(middle(in), middle);
    }
    IntervalVector slopes = new IntervalVector(middle.length);
    slopes.setAll(
        i ->
            Interval.spanning(middle[i], middle[i])
                .plus(Interval.around(reach))
                .meet(Interval.around(lipschitz)));
    return slopes;
  }

  private static double[] middle(IntervalVector in) {
    return IntStream.range(0, in.size()).mapToDouble(i -> in.get(i).middle()).toArray();
  }

  private static double radius(IntervalVector in) {
    IntervalVector radii = new IntervalVector(in.size());
    radii.setAll(i -> Interval.around(in.get(i).radius()));
    return radii.norm();
  }

  @Override
  public Interval curvature(IntervalVector[] in, IntervalVector adjoint) {
    return Interval.around(smoothness).times(adjoint.get(0));
  }

  @Override
  public void expand(Scalars scalars, int[][] in, int[] out) {
    throw new Scalars.Unavailable();
  }

  @Override
  public String format(Operands operands) {
    return operands.call(name);
  }
}
