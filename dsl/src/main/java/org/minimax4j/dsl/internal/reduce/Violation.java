package org.minimax4j.dsl.internal.reduce;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.compile.Comparison;
import org.minimax4j.dsl.internal.compile.Nonsmooth;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;

/**
 * How far a constraint is from being met, in its own units: the largest excess of a comparison, or
 * the largest change in an entry that projecting on a set makes.
 *
 * @param rounding the part of that which rounding can explain
 */
record Violation(ExpressionNode constraint, double amount, double rounding) {
  /** A point can be some roundings away from the nearest that the arithmetic calls feasible. */
  private static final double ROUNDINGS = 16;

  /** Returns the expression that a comparison or a set constrains. */
  static ExpressionNode constrained(ExpressionNode constraint) {
    return constraint.what() instanceof Comparison
        ? Comparison.excess(constraint)
        : constraint.arguments().get(0);
  }

  /** Measures a comparison or a set. Its rounding is only estimated if it exceeds the tolerance. */
  static Violation of(ExpressionNode constraint, Pair at, double tolerance) {
    ExpressionNode e = constrained(constraint);
    double[] excess = at.evaluate(e);
    if (Arrays.stream(excess).anyMatch(Double::isNaN)) {
      return new Violation(constraint, Double.POSITIVE_INFINITY, 0);
    }
    if (constraint.what() instanceof Nonsmooth && Vectors.isFinite(excess)) {
      double[] nearest = new double[excess.length];
      ExactForms.indicator(constraint).prox(excess, 1, nearest);
      Vectors.addScaled(excess, -1, nearest, excess);
    }
    if (constraint.what() != Comparison.AT_MOST && constraint.what() != Comparison.AT_LEAST) {
      Arrays.setAll(excess, i -> Math.abs(excess[i]));
    }
    double amount = Math.max(0, Arrays.stream(excess).max().orElseThrow());
    if (amount <= tolerance) {
      return new Violation(constraint, amount, 0);
    }
    double[] errors = at.rounding(e);
    boolean explained =
        Vectors.isFinite(errors)
            && IntStream.range(0, errors.length)
                .allMatch(i -> excess[i] <= Math.max(tolerance, ROUNDINGS * errors[i]));
    return new Violation(constraint, amount, explained ? amount : 0);
  }

  boolean isWithin(double tolerance) {
    return amount <= Math.max(tolerance, rounding);
  }

  @Override
  public String toString() {
    return Text.format("%s is violated by %.3g", constraint, amount);
  }
}
