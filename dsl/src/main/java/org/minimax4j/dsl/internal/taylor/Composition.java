package org.minimax4j.dsl.internal.taylor;

import org.minimax4j.dsl.internal.atoms.Abs;
import org.minimax4j.dsl.internal.atoms.Relu;
import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.Interval;

/** Applies functions of one number to Taylor models. Belongs to one thread. */
public final class Composition {
  private final TaylorModel offset;
  private final TaylorModel square;
  private final TaylorModel factor;

  /** Makes room for models in so many variables. */
  public Composition(int variables) {
    offset = new TaylorModel(variables);
    square = new TaylorModel(variables);
    factor = new TaylorModel(variables);
  }

  /** Sets {@code out} to {@code function(u)}. */
  public void apply(Elementary function, TaylorModel u, TaylorModel out) {
    Interval domain = new Interval(u.low(), u.high());
    Interval range = function.range(domain);
    if (u.size() == Math.abs(u.constant()) || !range.isBounded()) {
      out.set(range.low(), range.high());
      return;
    }
    if (function.power() == 2) {
      out.setProduct(u, u);
    } else {
      Interval curvature = function.curvature(domain);
      if (curvature.isBounded()) {
        expand(function, u, curvature, out);
      } else if (isCorner(function)) {
        chord(function, u, out);
      } else {
        out.set(range.low(), range.high());
      }
    }
    out.narrow(range);
  }

  /** Taylor's formula about the middle of u, with Lagrange's remainder. */
  private void expand(Elementary function, TaylorModel u, Interval curvature, TaylorModel out) {
    Interval center = Interval.of(Math.max(u.low(), Math.min(u.high(), u.constant())));
    offset.setSum(u, factor.set(-center.low(), -center.low()));
    Interval slope = function.slope(center);
    out.setProduct(factor.set(slope.low(), slope.high()), offset);
    out.add(function.range(center));
    if (curvature.magnitude() > 0) {
      square.setProduct(offset, offset);
      Interval reach = new Interval(offset.low(), offset.high()).square().times(0.5);
      Interval half = Interval.of(curvature.middle()).times(0.5);
      out.add(half.low(), square);
      out.add(curvature.minus(Interval.of(half.low()).times(2)).times(reach));
    }
  }

  /** Returns whether a function is two straight pieces that meet at the origin and bend up. */
  public static boolean isCorner(Elementary function) {
    return function instanceof Abs || function instanceof Relu;
  }

  /** A corner less a line through its chord is highest at an end, and 0 at the origin. */
  private void chord(Elementary function, TaylorModel u, TaylorModel out) {
    Interval left = function.range(Interval.of(u.low()));
    Interval right = function.range(Interval.of(u.high()));
    double slope = (right.middle() - left.middle()) / (u.high() - u.low());
    Interval ends =
        left.minus(Interval.of(u.low()).times(slope))
            .hull(right.minus(Interval.of(u.high()).times(slope)));
    out.set(0, 0).add(slope, u);
    out.add(ends.hull(Interval.ZERO));
  }
}
