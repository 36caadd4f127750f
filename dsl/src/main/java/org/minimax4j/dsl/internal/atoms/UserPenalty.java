package org.minimax4j.dsl.internal.atoms;

import java.util.function.IntFunction;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.functions.UserTerm;
import org.minimax4j.solver.internal.Vectors;

/**
 * A {@link UserTerm}, of which only the value and the prox are known. Its slope is the gradient of
 * the Moreau envelope for a short step, which is a subgradient at a point close to u, good to about
 * half the digits. No proof rests on it.
 */
public record UserPenalty(UserTerm term) implements ConvexFunction {
  /** The share of u that the prox should move it by: the square root of the rounding unit. */
  private static final double MOVE = 0x1p-26;

  @Override
  public void subgradient(double[] u, double[] out, Scratch scratch) {
    double size = Vectors.norm(u);
    double move = MOVE * (size > 0 ? size : 1);
    envelopeGradient(u, move, out, scratch);
    // The first try tells the size of the slope, and so the step that gives the move.
    double slope = Vectors.norm(out);
    envelopeGradient(u, move / Math.max(slope, MOVE), out, scratch);
  }

  private void envelopeGradient(double[] u, double step, double[] out, Scratch scratch) {
    Vectors.copy(u, out);
    term.prox(out, step, scratch);
    for (int i = 0; i < u.length; i++) {
      out[i] = (u[i] - out[i]) / step;
    }
  }

  @Override
  public Interval range(IntervalVector u) {
    return rangeAroundMiddle(u);
  }

  @Override
  public IntFunction<Interval> slopes(IntervalVector u) {
    return i -> Interval.ENTIRE;
  }

  @Override
  public double lipschitz(int length) {
    return Double.POSITIVE_INFINITY;
  }
}
