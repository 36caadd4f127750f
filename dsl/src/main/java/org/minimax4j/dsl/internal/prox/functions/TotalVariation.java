package org.minimax4j.dsl.internal.prox.functions;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Require;

/**
 * {@code Σ |u_(k+1) - u_k|}. The prox is dynamic programming in linear time: the best cost of the
 * first k entries has a piecewise linear derivative in the k-th, and passing to the next entry
 * clips that derivative to ±step.
 *
 * <p>See Johnson, "A dynamic programming algorithm for the fused lasso and L0-segmentation" (2013).
 */
public record TotalVariation() implements ProximableTerm {
  /** A knot is its position, then the jumps in the derivative's slope and intercept there. */
  private static final int KNOT = 3;

  @Override
  public List<Placement> reduce(Placement placement) {
    requireLine(placement.label(), placement.rows(), placement.columns());
    return List.of(placement);
  }

  /** Refuses a matrix, whose entries have no one order. */
  public static void requireLine(Supplier<String> label, int rows, int columns) {
    if (rows > 1 && columns > 1) {
      throw Require.refuse(
          "the argument of " + label.get(),
          "a " + rows + " x " + columns + " matrix",
          "a vector, or apply the term rowWise()");
    }
  }

  @Override
  public double value(double[] u, double[] shift, Scratch scratch) {
    double sum = 0;
    for (int k = 1; k < u.length; k++) {
      sum += Math.abs(u[k] - u[k - 1]);
    }
    return sum;
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    int n = u.length;
    double mean = ArrayMath.sum(u) / n;
    double partial = 0;
    double flattening = 0;
    for (int k = 0; k < n - 1; k++) {
      partial += u[k] - mean;
      flattening = Math.max(flattening, Math.abs(partial));
    }
    if (step >= flattening) {
      Arrays.fill(u, mean);
      return;
    }
    double[] low = scratch.take(n);
    double[] high = scratch.take(n);
    double[] knots = scratch.take(2 * KNOT * (n + 1));
    clip(u, step, knots, low, high);
    double next = low[n - 1];
    for (int k = n - 1; k >= 0; k--) {
      next = Math.max(low[k], Math.min(high[k], next));
      // No entry moves by more than two steps; this keeps rounding out of a tiny step.
      u[k] = Math.max(u[k] - 2 * step, Math.min(u[k] + 2 * step, next));
    }
    scratch.give(knots);
    scratch.give(high);
    scratch.give(low);
  }

  /** Finds where each derivative reaches -step and step, and where the last one is 0. */
  private static void clip(double[] u, double step, double[] knots, double[] low, double[] high) {
    int head = knots.length / 2;
    int tail = head - KNOT;
    for (int k = 0; k < u.length; k++) {
      WorkMeter.pollAt(k);
      double edge = k == 0 ? 0 : step;
      double target = k == u.length - 1 ? 0 : -step;
      double leftSlope = 1;
      double leftIntercept = -u[k] - edge;
      for (; head <= tail && leftSlope * knots[head] + leftIntercept < target; head += KNOT) {
        leftSlope += knots[head + 1];
        leftIntercept += knots[head + 2];
      }
      double rightSlope = 1;
      double rightIntercept = -u[k] + edge;
      for (; head <= tail && rightSlope * knots[tail] + rightIntercept > step; tail -= KNOT) {
        rightSlope -= knots[tail + 1];
        rightIntercept -= knots[tail + 2];
      }
      low[k] = (target - leftIntercept) / leftSlope;
      high[k] = (step - rightIntercept) / rightSlope;
      head -= KNOT;
      tail += KNOT;
      put(knots, head, low[k], leftSlope, leftIntercept + step);
      put(knots, tail, high[k], -rightSlope, step - rightIntercept);
    }
  }

  private static void put(double[] knots, int at, double position, double slope, double intercept) {
    knots[at] = position;
    knots[at + 1] = slope;
    knots[at + 2] = intercept;
  }

  @Override
  public double sensitivity(int size) {
    return 2 * Math.sqrt(size);
  }

  @Override
  public boolean isHomogeneous() {
    return true;
  }

  @Override
  public boolean dependsOnOrder() {
    return true;
  }
}
