package org.minimax4j.solver;

import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** {@code min g + p}, with no y. */
record Minimization(
    Proximable p, ToDoubleFunction<double[]> g, BiConsumer<double[], double[]> gradient)
    implements MinimaxOracle {

  static Minimization of(DoubleUnaryOperator g, DoubleUnaryOperator slope) {
    return new Minimization(
        Proximable.zero(1),
        z -> g.applyAsDouble(z[0]),
        (z, out) -> out[0] = slope.applyAsDouble(z[0]));
  }

  Minimization within(double low, double high) {
    return new Minimization(Proxes.interval(low, high), g, gradient);
  }

  Result solve(SolverBuilder<?> solver, double... start) {
    return solver.build().solve(this, start, new double[0]);
  }

  @Override
  public Proximable q() {
    return Proximable.zero(0);
  }

  @Override
  public Slice newSlice() {
    double[] x = new double[p.dimension()];
    return new Slice() {
      @Override
      public void moveTo(double[] to) {
        System.arraycopy(to, 0, x, 0, x.length);
      }

      @Override
      public double value(double[] y) {
        return g.applyAsDouble(x);
      }

      @Override
      public void gradientX(double[] y, double[] out) {
        gradient.accept(x, out);
      }

      @Override
      public void gradientY(double[] y, double[] out) {}
    };
  }
}
