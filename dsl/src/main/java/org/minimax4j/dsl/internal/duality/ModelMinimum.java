package org.minimax4j.dsl.internal.duality;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.solver.internal.Vectors;

/**
 * Bounds from below the least sum of p and a parabola in each coordinate. Each separable block of p
 * is taken alone, so that no block's units enter another's rounding.
 */
final class ModelMinimum {
  /** Covers the rounding of a weight and a center that were folded from a term's constants. */
  private static final double FOLDING = 16 * Vectors.EPSILON;

  private final ConvexSum p;

  /** The next coordinate of the same block, or -1. */
  private final int[] next;

  ModelMinimum(ConvexSum p) {
    this.p = p;
    next = new int[p.dimension()];
    Arrays.fill(next, -1);
    for (int i = next.length - 1; i >= 0; i--) {
      int first = p.block(i);
      if (first != i) {
        next[i] = next[first];
        next[first] = i;
      }
    }
  }

  double of(IntFunction<Parabola> model) {
    WorkMeter meter = new WorkMeter();
    Interval sum = Interval.ZERO;
    for (int first = 0; first < next.length && sum.low() > Double.NEGATIVE_INFINITY; first++) {
      meter.add(1);
      ConvexSum.Kink kink = p.kink(first);
      if (kink != null) {
        sum = sum.plus(Interval.of(closedForm(model.apply(first), kink, first)));
      } else if (p.block(first) == first) {
        int[] block = IntStream.iterate(first, i -> i >= 0, i -> next[i]).toArray();
        Parabola[] part = Arrays.stream(block).mapToObj(model).toArray(Parabola[]::new);
        sum = sum.plus(Interval.of(byProx(part, block)));
      }
    }
    return sum.low();
  }

  /** A prox that does not converge, as it may at so long a step, proves nothing. */
  private double byProx(Parabola[] part, int[] block) {
    try {
      return BlockMinimum.of(p.restrict(block), part);
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (IllegalStateException diverged) {
      return Double.NEGATIVE_INFINITY;
    }
  }

  private double closedForm(Parabola parabola, ConvexSum.Kink kink, int i) {
    double weight = -productUp(-kink.weight(), 1 - FOLDING);
    double least = parabola.least(weight, kink.center(), p.low(i), p.high(i));
    return -sumUp(-least, productUp(weight, FOLDING * Math.abs(kink.center())));
  }
}
