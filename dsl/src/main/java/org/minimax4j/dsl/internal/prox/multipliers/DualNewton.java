package org.minimax4j.dsl.internal.prox.multipliers;

import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Vectors;

/**
 * Finds all the multipliers of a {@link IntersectionProx} by an active-set Newton method: a {@link
 * NewtonStep} on the {@link DualFunction}, then a search along it. An instance is reused, by one
 * thread.
 *
 * <p>It is a relative of Bertsekas, "Projected Newton methods for optimization problems with simple
 * constraints" (1982).
 */
final class DualNewton {
  private static final int MOST_TRIALS = 100;

  /** How many steps in a row may move z by no more than its rounding. */
  private static final int MOST_IDLE = 6;

  /** Planes' multipliers this many times the data leave v fewer than four digits. */
  private static final double CANCELLATION_LIMIT = 0x1p40;

  private final Scratch scratch;
  private final DualFunction dual;
  private final NewtonStep newton;
  private SmoothMultiplier[] sets = {};

  /** The largest multiplier for a plane. Beyond it an empty set would look feasible, far away. */
  private double planeLimit;

  private double noise;

  DualNewton(Scratch scratch) {
    this.scratch = scratch;
    dual = new DualFunction(scratch);
    newton = new NewtonStep(dual, scratch);
  }

  /**
   * Replaces z by its prox, and returns false if it ran out of steps first. If the sets do not
   * meet, z ends outside one of them.
   *
   * @param extraSteps how many Newton steps to take, beyond ten for each set that can be active
   */
  boolean run(
      SmoothMultiplier[] allSets, ProxOperator rest, double[] z, double step, int extraSteps) {
    sets = allSets;
    dual.open(sets, rest, z, step);
    newton.open(sets, z.length);
    planeLimit = step > 0 ? LagrangeMultiplier.LIMIT : CANCELLATION_LIMIT * dual.dataScale();
    double[] before = scratch.take(z.length);
    int idle = 0;
    int left = extraSteps + 10 * Math.min(sets.length, z.length);
    for (; left > 0 && (idle < MOST_IDLE || mustGoOn(step)) && newton.chooseWorkingSet(); left--) {
      if (idle > 0) {
        newton.keepWorstOnly();
      }
      newton.chooseDirection();
      Vectors.copy(z, before);
      double rounding = dual.noise();
      boolean dropped = advance(newton.direction());
      idle = dropped || Vectors.distance(z, before) > rounding ? 0 : idle + 1;
    }
    noise = dual.noise();
    // Steps may also cycle for good among the last digits.
    boolean converged = left > 0 || dual.isOptimalToRounding();
    scratch.give(before);
    newton.close();
    dual.close();
    return converged;
  }

  /** Returns how far rounding alone may have moved the latest result. */
  double noise() {
    return noise;
  }

  /**
   * After idle steps either z is stuck at a kink while the multipliers have far to go, or only
   * rounding is left. Far from v that may be more than a set tolerates, and a projection from
   * nearby will remove it; that projection must not stop while it is outside.
   */
  private boolean mustGoOn(double step) {
    return step == 0
        ? ArrayMath.largest(dual.violation()) > 1 && dual.isNear()
        : !dual.isOptimalToRounding();
  }

  /**
   * Moves the multipliers along the direction, to where the dual's slope has mostly gone or one of
   * them reaches 0. Returns whether one did.
   */
  private boolean advance(double[] direction) {
    double[] start = scratch.copy(dual.multipliers());
    double longest = longest(start, direction);
    double initial = Vectors.dot(direction, dual.gradient());
    double from = 0;
    double to = Double.POSITIVE_INFINITY;
    double length = Math.min(1, longest);
    double stride = 2;
    for (int i = 0; i < MOST_TRIALS; i++) {
      double slope = slopeAt(start, length, direction);
      // A ball's slope fades long before its root, so after the first trial a bracket is needed.
      // It is closed tightly, so that the next Newton step sees the kink that stopped this one.
      boolean level =
          i == 0
              ? Math.abs(slope) <= initial / 100
              : Math.abs(slope) <= initial / 10_000 && to <= 4 * from;
      if (level || slope == 0 || (slope > 0 && length == longest)) {
        break;
      }
      from = slope > 0 ? length : from;
      to = slope > 0 ? to : length;
      if (to - from <= Vectors.EPSILON * from) {
        break;
      }
      length = Math.min(nextTrial(from, to, stride), longest);
      stride = Math.min(stride * stride, 0x1p64);
    }
    scratch.give(start);
    return length == longest && length > 0;
  }

  private static double nextTrial(double from, double to, double stride) {
    if (to == Double.POSITIVE_INFINITY) {
      return from * stride;
    }
    if (from == 0) {
      return to / stride;
    }
    return to > 4 * from ? Math.sqrt(from) * Math.sqrt(to) : from + (to - from) / 2;
  }

  /** Returns the length at which the first multiplier reaches 0 or its limit. */
  private double longest(double[] start, double[] direction) {
    double longest = LagrangeMultiplier.LIMIT / Math.max(1, ArrayMath.maxAbs(direction));
    for (int j = 0; j < sets.length; j++) {
      if (direction[j] < 0 && !sets[j].isEquality()) {
        longest = Math.min(longest, start[j] / -direction[j]);
      } else if (direction[j] != 0 && !sets[j].isQuadratic()) {
        double room = planeLimit - start[j] * Math.signum(direction[j]);
        longest = Math.min(longest, Math.max(room, 0) / Math.abs(direction[j]));
      }
    }
    return longest;
  }

  /** Moves there and returns the slope, as 0 if the sets' tolerances could account for it. */
  private double slopeAt(double[] start, double length, double[] direction) {
    double[] multipliers = dual.multipliers();
    for (int j = 0; j < sets.length; j++) {
      boolean atZero =
          direction[j] < 0 && !sets[j].isEquality() && length >= start[j] / -direction[j];
      multipliers[j] = atZero ? 0 : start[j] + length * direction[j];
    }
    dual.evaluate();
    double tolerated = 0;
    for (int j = 0; j < sets.length; j++) {
      tolerated += Math.abs(direction[j]) * dual.slack()[j] / 4;
    }
    double slope = Vectors.dot(direction, dual.gradient());
    return Math.abs(slope) <= tolerated ? 0 : slope;
  }
}
