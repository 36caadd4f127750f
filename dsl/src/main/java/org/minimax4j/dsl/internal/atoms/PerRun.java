package org.minimax4j.dsl.internal.atoms;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Kernel;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.graph.Scalars;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.NonseparableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;

/** A convex function of each run of {@code length} entries. */
public record PerRun(ConvexFunction function, int length) implements Op {
  @Override
  public Kernel newKernel() {
    NonseparableTerm term = function.term();
    double[] run = new double[length];
    double[] slopes = new double[length];
    double[] noShift = new double[length];
    Scratch scratch = new Scratch();
    return new Kernel() {
      @Override
      public void forward(double[][] in, double[] out) {
        for (int r = 0; r < out.length; r++) {
          System.arraycopy(in[0], r * length, run, 0, length);
          out[r] =
              Double.isNaN(ArrayMath.largest(run)) ? Double.NaN : term.value(run, noShift, scratch);
        }
      }

      @Override
      public void backward(
          int argument, double[][] in, double[] out, double[] adjoint, double[] into) {
        for (int r = 0; r < out.length; r++) {
          System.arraycopy(in[0], r * length, run, 0, length);
          if (Double.isFinite(out[r])) {
            function.subgradient(run, slopes, scratch);
          } else {
            Arrays.fill(slopes, Double.NaN);
          }
          for (int i = 0; i < length; i++) {
            into[r * length + i] = slopes[i] * adjoint[r];
          }
        }
      }
    };
  }

  private IntervalVector run(IntervalVector all, int r) {
    IntervalVector run = new IntervalVector(length);
    run.setAll(i -> all.get(r * length + i));
    run.limitNorm(all.norm());
    return run;
  }

  @Override
  public void range(IntervalVector[] in, IntervalVector out) {
    out.setAll(r -> function.range(run(in[0], r)));
  }

  @Override
  public void pullback(
      int argument, IntervalVector[] in, IntervalVector adjoint, IntervalVector into) {
    for (int r = 0; r < adjoint.size(); r++) {
      IntFunction<Interval> slopes = function.slopes(run(in[0], r));
      for (int i = 0; i < length; i++) {
        WorkMeter.pollAt(r * length + i);
        into.add(r * length + i, slopes.apply(i).times(adjoint.get(r)));
      }
    }
  }

  @Override
  public double gain(int argument, IntervalVector[] in) {
    return function.lipschitz(length);
  }

  @Override
  public Interval curvature(IntervalVector[] in, IntervalVector adjoint) {
    return adjoint.hull(
        r -> new Interval(0, function.curvature(run(in[0], r))).times(adjoint.get(r)));
  }

  @Override
  public boolean hasKink(IntervalVector[] in) {
    return IntStream.range(0, in[0].size() / length)
        .anyMatch(r -> Double.isInfinite(function.curvature(run(in[0], r))));
  }

  @Override
  public void expand(Scalars scalars, int[][] in, int[] out) {
    Arrays.setAll(
        out,
        r -> function.expand(scalars, Arrays.copyOfRange(in[0], r * length, (r + 1) * length)));
  }

  @Override
  public String format(Operands operands) {
    return operands.call(function.term().getClass().getSimpleName());
  }
}
