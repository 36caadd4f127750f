package org.minimax4j.dsl.internal.prox.multipliers;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Vectors;

/**
 * Any prox plus more overlapping balls and planes than nested searches could afford: all the
 * multipliers are found together, by {@link DualNewton}. It is always outermost, so it has no
 * metric.
 */
public final class IntersectionProx implements ProxOperator {
  /** Enough Newton steps, unless the step is long or the sets are nearly redundant. */
  private static final int FEW_STEPS = 500;

  /** The last attempt may take this many steps for each set, up to {@link #MANY_SETS} of them. */
  private static final int STEPS_PER_SET = 1000;

  private static final int MANY_SETS = 50;

  private static final int MOST_SHORT_PROXES = 200;
  private static final int MOST_SETBACKS = 8;

  /** The ratio between the steps of one short prox and the next. */
  private static final double GROWTH = 16;

  private final SmoothMultiplier[] sets;
  private final ProxOperator rest;

  public IntersectionProx(List<SmoothMultiplier> sets, ProxOperator rest) {
    this.sets = sets.toArray(SmoothMultiplier[]::new);
    this.rest = rest;
  }

  @Override
  public void prox(double[] z, double step, double @Nullable [] metric, Scratch scratch) {
    DualNewton newton = scratch.takeSolver(DualNewton.class, DualNewton::new);
    solve(newton, z, step, scratch);
    scratch.giveSolver(newton);
  }

  private void solve(DualNewton newton, double[] z, double step, Scratch scratch) {
    if (step == 0) {
      // If the sets do not meet, the caller sees that z is outside.
      newton.run(sets, rest, z, 0, FEW_STEPS);
      AlternatingProjections.finish(sets, rest, z, scratch);
      return;
    }
    double[] v = scratch.copy(z);
    if (!newton.run(sets, rest, z, step, FEW_STEPS)
        && !byContinuation(newton, v, step, z, scratch)) {
      Vectors.copy(v, z);
      if (!newton.run(sets, rest, z, step, STEPS_PER_SET * Math.min(sets.length, MANY_SETS))) {
        throw diverged(sets.length);
      }
    }
    scratch.give(v);
  }

  /**
   * A long step or a far point makes the dual nearly piecewise linear, and Newton's method zigzags.
   * But for any share θ the prox is the fixed point of {@code z → prox(z + θ (v - z), θ step)},
   * which contracts fast long before θ is 1. A z that moves by d is the exact prox of a point
   * within d/θ of v. Returns whether that became as small as the rounding of v and the step.
   */
  private boolean byContinuation(
      DualNewton newton, double[] v, double step, double[] z, Scratch scratch) {
    double[] next = scratch.take(z.length);
    Arrays.fill(z, 0);
    double share = 1 / Math.max(GROWTH, Math.max(step, ArrayMath.maxAbs(v)));
    double most = 1;
    int setbacks = 0;
    boolean done = false;
    for (int i = 0; i < MOST_SHORT_PROXES && setbacks < MOST_SETBACKS && !done; i++) {
      Vectors.scale(1 - share, z, next);
      Vectors.addScaled(next, share, v, next);
      if (newton.run(sets, rest, next, Math.max(share * step, Double.MIN_VALUE), FEW_STEPS)) {
        // Where the rounding of z itself is most of the noise, a short move proves nothing.
        double rounding = Vectors.EPSILON * Math.sqrt(z.length) * ArrayMath.maxAbs(next);
        boolean pulled = newton.noise() >= GROWTH * rounding;
        done = share == 1 || (pulled && Vectors.distance(z, next) <= newton.noise());
        Vectors.copy(next, z);
        share = Math.min(share * GROWTH, most);
      } else {
        setbacks++;
        share /= GROWTH;
        most = share;
      }
    }
    scratch.give(next);
    return done;
  }

  /** Returns the error for a prox on this many sets that was not found. */
  public static IllegalStateException diverged(int terms) {
    return new IllegalStateException(
        "a prox did not converge (constraints in its block: "
            + terms
            + "); drop those that are nearly redundant, or rescale the problem");
  }
}
