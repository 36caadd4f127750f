package org.minimax4j.dsl.internal.ops;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Kernel;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.graph.Scalars;

/**
 * {@code log Σ exp(u_i)} over each run of {@code length} entries, shifted so as not to overflow.
 */
public record LogSumExp(int length, String name) implements Op, Kernel {
  private static final Interval SHARE = new Interval(0, 1);

  @Override
  public Kernel newKernel() {
    return this;
  }

  @Override
  public void forward(double[][] in, double[] out) {
    double[] u = in[0];
    for (int row = 0; row < out.length; row++) {
      double top = largest(u, row);
      double sum = 0;
      for (int i = row * length; i < (row + 1) * length; i++) {
        sum += Math.exp(u[i] - top);
      }
      out[row] = Double.isInfinite(top) ? top : top + Math.log(sum);
    }
  }

  @Override
  public void backward(int argument, double[][] in, double[] out, double[] adjoint, double[] into) {
    double[] u = in[0];
    for (int row = 0; row < out.length; row++) {
      double top = largest(u, row);
      double sum = 0;
      for (int i = row * length; i < (row + 1) * length; i++) {
        into[i] = Math.exp(u[i] - top);
        sum += into[i];
      }
      for (int i = row * length; i < (row + 1) * length; i++) {
        into[i] *= adjoint[row] / sum;
      }
    }
  }

  private double largest(double[] u, int row) {
    double top = Double.NEGATIVE_INFINITY;
    for (int i = row * length; i < (row + 1) * length; i++) {
      top = Math.max(top, u[i]);
    }
    return top;
  }

  @Override
  public void range(IntervalVector[] in, IntervalVector out) {
    out.setAll(row -> enclose(in[0], row));
  }

  private Interval enclose(IntervalVector u, int row) {
    return new Interval(atCorner(u::low, row).low(), atCorner(u::high, row).high());
  }

  private Interval atCorner(IntToDoubleFunction corner, int row) {
    double[] u = IntStream.range(row * length, (row + 1) * length).mapToDouble(corner).toArray();
    Interval top = Interval.of(largest(u, 0));
    Interval sum = Interval.ZERO;
    for (double entry : u) {
      sum = sum.plus(Transcendental.EXP.range(Interval.of(entry).minus(top)));
    }
    return top.plus(Transcendental.LOG.range(sum));
  }

  @Override
  public void pullback(
      int argument, IntervalVector[] in, IntervalVector adjoint, IntervalVector into) {
    for (int row = 0; row < adjoint.size(); row++) {
      Interval value = enclose(in[0], row);
      for (int i = row * length; i < (row + 1) * length; i++) {
        Interval share = Transcendental.EXP.range(in[0].get(i).minus(value)).meet(SHARE);
        into.add(i, share.times(adjoint.get(row)));
      }
    }
  }

  @Override
  public double gain(int argument, IntervalVector[] in) {
    return 1;
  }

  /** The Hessian is a covariance of unit vectors, so its eigenvalues lie in [0, 1/2]. */
  @Override
  public Interval curvature(IntervalVector[] in, IntervalVector adjoint) {
    return adjoint.hull(adjoint::get).times(new Interval(0, 0.5));
  }

  /** Folds by {@code log(e^a + e^b) = a + softplus(b - a)}, which cannot overflow either. */
  @Override
  public void expand(Scalars scalars, int[][] in, int[] out) {
    int minus = scalars.number(-1);
    for (int i = 0; i < in[0].length; i++) {
      int next = in[0][i];
      if (i % length > 0) {
        int gap = scalars.add(out[i / length], scalars.multiply(minus, next));
        next = scalars.add(next, scalars.apply(Logistic.SOFTPLUS, gap));
      }
      out[i / length] = next;
    }
  }

  @Override
  public String format(Operands operands) {
    return operands.call(name);
  }
}
