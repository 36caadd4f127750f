package org.minimax4j.dsl.internal.ops;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;

import java.util.Arrays;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Kernel;
import org.minimax4j.dsl.internal.graph.Notation;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.graph.Scalars;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.linear.Blas;

/** {@code U V} for two expressions, where U is rows × inner and V is inner × columns. */
public record Product(int rows, int inner, int columns) implements Op, Kernel {
  /** Up to this many multiplications, a Java loop is quicker than a call to BLAS. */
  private static final int TINY = 512;

  /** Beyond this many, ranges come from norms alone, as entry by entry they would take seconds. */
  private static final double HUGE = 2e7;

  /** Receives the places of one multiplication, {@code out += u * v}. */
  private interface Term {
    void accept(int u, int v, int out);
  }

  private double work() {
    return (double) rows * inner * columns;
  }

  private void terms(Term term) {
    WorkMeter meter = new WorkMeter();
    for (int i = 0; i < rows; i++) {
      for (int k = 0; k < inner; k++) {
        for (int j = 0; j < columns; j++) {
          meter.add(1);
          term.accept(i * inner + k, k * columns + j, i * columns + j);
        }
      }
    }
  }

  @Override
  public Kernel newKernel() {
    return this;
  }

  @Override
  public void forward(double[][] in, double[] out) {
    multiply(in[0], false, in[1], false, inner, columns, out);
  }

  @Override
  public void backward(int argument, double[][] in, double[] out, double[] adjoint, double[] into) {
    if (argument == 0) {
      multiply(adjoint, false, in[1], true, columns, inner, into);
    } else {
      multiply(in[0], true, adjoint, false, rows, columns, into);
    }
  }

  private void multiply(
      double[] a, boolean transposeA, double[] b, boolean transposeB, int k, int n, double[] c) {
    if (work() > TINY) {
      Blas.multiply(a, transposeA, b, transposeB, k, n, c);
      return;
    }
    int m = c.length / n;
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < n; j++) {
        double sum = 0;
        for (int l = 0; l < k; l++) {
          sum += a[transposeA ? l * m + i : i * k + l] * b[transposeB ? j * k + l : l * n + j];
        }
        c[i * n + j] = sum;
      }
    }
  }

  @Override
  public void range(IntervalVector[] in, IntervalVector out) {
    double norm = productUp(in[0].norm(), in[1].norm());
    out.limitNorm(norm);
    if (work() > HUGE) {
      out.setAll(i -> Interval.around(norm));
    } else {
      terms((u, v, at) -> out.add(at, in[0].get(u).times(in[1].get(v))));
      out.setAll(i -> out.get(i).meet(Interval.around(norm)));
    }
  }

  @Override
  public void pullback(
      int argument, IntervalVector[] in, IntervalVector adjoint, IntervalVector into) {
    if (work() > HUGE) {
      Interval share = Interval.around(productUp(adjoint.norm(), gain(argument, in)));
      into.addAll(i -> share);
    } else if (argument == 0) {
      terms((u, v, at) -> into.add(u, adjoint.get(at).times(in[1].get(v))));
    } else {
      terms((u, v, at) -> into.add(v, adjoint.get(at).times(in[0].get(u))));
    }
  }

  @Override
  public double gain(int argument, IntervalVector[] in) {
    return in[1 - argument].norm();
  }

  @Override
  public double coupling(IntervalVector[] in, IntervalVector adjoint) {
    return adjoint.norm();
  }

  @Override
  public void expand(Scalars scalars, int[][] in, int[] out) {
    Arrays.fill(out, Scalars.NOTHING);
    terms((u, v, at) -> out[at] = scalars.add(out[at], scalars.multiply(in[0][u], in[1][v])));
  }

  @Override
  public String format(Operands operands) {
    return Notation.call("matmul").format(operands);
  }
}
