package org.minimax4j.benchmarks;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Vectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The value and ∇ᵧf of (35) at a new y, with x fixed. */
@State(Scope.Thread)
public class InnerBenchmark {
  @Param({"100", "300", "3000"})
  public int size;

  @Param({"library", "fused"})
  public String way;

  private AlternatingPairs points;
  private Slice slice;
  private double[] ax;
  private double[] bx;
  private double constant;
  private ToDoubleFunction<double[]> evaluation;

  @Setup
  public void prepare() {
    HadamardData data = HadamardData.random(size, 1);
    points = new AlternatingPairs(size, size);
    double[] x = points.xs[0];
    slice = data.compile().oracle().newSlice();
    slice.moveTo(x);
    ax = Arrays.stream(data.a()).mapToDouble(row -> Vectors.dot(row, x)).toArray();
    bx = Arrays.stream(data.b()).mapToDouble(row -> Vectors.dot(row, x)).toArray();
    constant = 0.01 * Math.pow(Vectors.distance(x, data.c()), 2);
    double[] value = {library(points.ys[0])};
    double[] gradient = points.gradientY.clone();
    AlternatingPairs.requireClose(new double[] {fused(points.ys[0])}, value);
    AlternatingPairs.requireClose(points.gradientY, gradient);
    evaluation = way.equals("fused") ? this::fused : this::library;
  }

  private double library(double[] y) {
    double value = slice.value(y);
    slice.gradientY(y, points.gradientY);
    return value;
  }

  private double fused(double[] y) {
    double[] gradient = points.gradientY;
    double squares = 0;
    for (int i = 0; i < y.length; i++) {
      double u = y[i] + ax[i];
      double v = y[i] + bx[i];
      double w = u * v;
      squares += w * w;
      gradient[i] = -2 * (u + v) * w;
    }
    return constant - squares;
  }

  @Benchmark
  public double run() {
    return evaluation.applyAsDouble(points.nextY());
  }
}
