package org.minimax4j.dsl.internal.prox.multipliers;

import java.util.Arrays;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.separable.GeneralSeparableSum;
import org.minimax4j.dsl.internal.prox.separable.ScalarSum;
import org.minimax4j.dsl.internal.prox.separable.SeparableSum;
import org.minimax4j.solver.internal.Vectors;

/**
 * The dual function of a {@link IntersectionProx} at its current multipliers m. It is concave, and
 * its gradient is the vector of constraint values at z(m). Products with its Hessian come from
 * differences of proxes, so memory is linear and the rest may be any prox. An instance is reused,
 * by one thread.
 */
final class DualFunction {
  /** The relative length of a difference: the square root of the rounding unit. */
  static final double PROBE = 0x1p-26;

  /** Added to the scaled Hessian's diagonal, which is singular if too many sets are active. */
  private static final double LEAST_DAMPING = 0x1p-44;

  /** An excess of this many tolerances is a few million radii. */
  private static final double FAR = 0x1p70;

  private static final double ROUNDINGS = 64;

  private static final double[] NONE = {};

  private final Scratch scratch;
  private SmoothMultiplier[] sets = {};
  private ProxOperator rest = new GeneralSeparableSum(new ScalarSum[0]);
  private double step;

  // By coordinate: the point, z(m), and the point and metric with the multipliers folded in.
  private double[] v = NONE;
  private double[] z = NONE;
  private double[] folded = NONE;
  private double[] metric = NONE;

  /** The metric over how far z follows the point: infinite at a bound or a kink. */
  private double[] effectiveMetric = NONE;

  /** The size of the numbers from which the coordinates that can move are computed. */
  private double size;

  // By set: m, the gradient, the part of it that is tolerated, and the excess in tolerances.
  private double[] multipliers = NONE;
  private double[] gradient = NONE;
  private double[] slack = NONE;
  private double[] violation = NONE;

  DualFunction(Scratch scratch) {
    this.scratch = scratch;
  }

  /** Starts on a point, which holds z(m) from now on. */
  void open(SmoothMultiplier[] allSets, ProxOperator inside, double[] point, double proxStep) {
    sets = allSets;
    rest = inside;
    step = proxStep;
    z = point;
    v = scratch.copy(z);
    folded = scratch.take(z.length);
    metric = scratch.take(z.length);
    effectiveMetric = scratch.take(z.length);
    multipliers = scratch.take(sets.length);
    gradient = scratch.take(sets.length);
    slack = scratch.take(sets.length);
    violation = scratch.take(sets.length);
    Arrays.fill(multipliers, 0);
    evaluate();
    startNearFarBalls();
  }

  void close() {
    scratch.give(violation);
    scratch.give(slack);
    scratch.give(gradient);
    scratch.give(multipliers);
    scratch.give(effectiveMetric);
    scratch.give(metric);
    scratch.give(folded);
    scratch.give(v);
    z = NONE;
  }

  /** Returns m itself; whoever changes it calls {@link #evaluate}. */
  double[] multipliers() {
    return multipliers;
  }

  double[] gradient() {
    return gradient;
  }

  /** Returns by how much each entry of the gradient may miss 0. */
  double[] slack() {
    return slack;
  }

  /** Returns each set's excess over its tolerance. */
  double[] violation() {
    return violation;
  }

  /** Returns whether the Hessian is known to rounding, not only to a difference's accuracy. */
  boolean isSeparable() {
    return rest instanceof SeparableSum;
  }

  /** Returns whether z is so close to the point that the multipliers cost it no digits. */
  boolean isNear() {
    return Vectors.distance(v, z) <= PROBE * size;
  }

  /** Returns the size of the data: of z, of its move, and of its distances from the planes. */
  double dataScale() {
    double dataScale = Vectors.distance(v, z);
    for (int j = 0; j < sets.length; j++) {
      dataScale = Math.max(dataScale, sets[j].isQuadratic() ? 0 : Math.abs(gradient[j]));
    }
    return dataScale + Vectors.norm(z);
  }

  /** Returns how far rounding alone may move z. */
  double noise() {
    return 2 * Vectors.EPSILON * Math.sqrt(z.length) * Math.max(size, largestPush());
  }

  /** Returns whether z must lie on a set's boundary, not merely inside it. */
  boolean isActive(int set) {
    return multipliers[set] > 0 || sets[set].isEquality();
  }

  /** Returns whether a few roundings of v or of z could account for all that the sets miss by. */
  boolean isOptimalToRounding() {
    double distance = ROUNDINGS * Math.max(noise(), Vectors.EPSILON * Vectors.norm(v));
    for (int j = 0; j < sets.length; j++) {
      double gradientNorm = 0;
      int[] at = visit(sets[j]);
      for (int k = 0; k < at.length; k++) {
        gradientNorm += Math.abs(sets[j].gradient(z, k));
      }
      if ((isActive(j) ? Math.abs(gradient[j]) : gradient[j])
          > slack[j] + distance * gradientNorm) {
        return false;
      }
    }
    return true;
  }

  /** Brings z, the gradient and the violations up to date with the multipliers. */
  void evaluate() {
    scratch.spend(z.length);
    Vectors.copy(v, folded);
    Arrays.fill(metric, 1);
    for (int j = 0; j < sets.length; j++) {
      if (multipliers[j] != 0) {
        sets[j].fold(multipliers[j], folded, metric);
      }
    }
    Vectors.copy(folded, z);
    rest.prox(z, step, metric, scratch);
    for (int j = 0; j < sets.length; j++) {
      double excess = sets[j].excess(z, multipliers[j], step, scratch);
      double tolerance = sets[j].tolerance(z, step, scratch);
      gradient[j] = sets[j].constraint(excess);
      slack[j] = sets[j].constraint(tolerance);
      violation[j] = excess / tolerance;
    }
  }

  /** Gives a multiplier to each ball so far away that the square of its distance may overflow. */
  private void startNearFarBalls() {
    for (int j = 0; j < sets.length; j++) {
      if (sets[j].isQuadratic() && violation[j] > FAR) {
        double guess = sets[j].guess(z, sets[j].excess(z, 0, step, scratch), metric, scratch);
        multipliers[j] = Math.min(guess, LagrangeMultiplier.LIMIT / sets.length);
      }
    }
    if (!ArrayMath.allEqual(multipliers, 0)) {
      evaluate();
    }
  }

  /** Returns the largest move that one multiplier gives a free coordinate; others may cancel it. */
  private double largestPush() {
    double largest = 0;
    for (int j = 0; j < sets.length; j++) {
      int[] at = visit(sets[j]);
      for (int k = 0; multipliers[j] != 0 && k < at.length; k++) {
        double push = multipliers[j] / effectiveMetric[at[k]] * sets[j].gradient(z, k);
        largest = Math.max(largest, Math.abs(push));
      }
    }
    return largest;
  }

  /** Nudges each coordinate by a different amount to see how far it follows. */
  void measureEffectiveMetric() {
    double largest = ArrayMath.maxAbs(z);
    double[] nudged = scratch.take(z.length);
    for (int i = 0; i < z.length; i++) {
      double own = Math.abs(folded[i]) + Math.abs(z[i]) + Double.MIN_NORMAL;
      nudged[i] = folded[i] + (1 + (double) i / z.length) * nudge(own, Math.min(own, largest));
    }
    Vectors.copy(nudged, effectiveMetric);
    rest.prox(effectiveMetric, step, metric, scratch);
    size = 0;
    for (int i = 0; i < z.length; i++) {
      double followed = Math.abs((effectiveMetric[i] - z[i]) / (nudged[i] - folded[i]));
      effectiveMetric[i] =
          metric[i] / (rest instanceof SeparableSum ? followed : Math.signum(followed));
      size = Math.max(size, Math.abs(z[i]) + (followed == 0 ? 0 : Math.abs(folded[i])));
    }
    scratch.give(nudged);
  }

  /** Returns a move well above the rounding of the input and well below the size of the result. */
  private static double nudge(double input, double result) {
    return PROBE * Math.sqrt(input) * Math.sqrt(result + PROBE * input);
  }

  /**
   * Returns a bound on the Hessian's diagonal entry for a set, after {@link
   * #measureEffectiveMetric}.
   */
  double dualCurvature(SmoothMultiplier set) {
    scratch.spend(set.support().length);
    double live = set.dualCurvature(z, effectiveMetric);
    return Math.max(live > 0 ? live : set.dualCurvature(z, metric), Double.MIN_VALUE);
  }

  /** Multiplies by the damped, negated Hessian, in the rows whose diagonal is not 0. */
  void multiply(double[] change, double[] diagonal, double[] product) {
    double[] probe = scratch.take(z.length);
    Arrays.fill(probe, 0);
    for (int j = 0; j < sets.length; j++) {
      int[] at = visit(sets[j]);
      for (int k = 0; change[j] != 0 && k < at.length; k++) {
        probe[at[k]] += change[j] / effectiveMetric[at[k]] * sets[j].gradient(z, k);
      }
    }
    double damping = rest instanceof SeparableSum ? LEAST_DAMPING : directionalDifference(probe);
    for (int j = 0; j < sets.length; j++) {
      int[] at = visit(sets[j]);
      product[j] = damping * diagonal[j] * change[j];
      for (int k = 0; diagonal[j] != 0 && k < at.length; k++) {
        product[j] += sets[j].gradient(z, k) * probe[at[k]];
      }
    }
    scratch.give(probe);
  }

  /**
   * Replaces a move of the point by the move of z, where the rest ties coordinates together.
   * Returns a damping above the error of that difference.
   */
  private double directionalDifference(double[] probe) {
    double push = Vectors.norm(probe);
    double move = size == 0 ? PROBE : nudge(size, ArrayMath.maxAbs(z));
    double length = push == 0 ? 1 : move / push;
    Vectors.addScaled(folded, -length, probe, probe);
    rest.prox(probe, step, metric, scratch);
    for (int i = 0; i < z.length; i++) {
      probe[i] = (z[i] - probe[i]) / length;
    }
    return 8 * Math.max(PROBE, Vectors.EPSILON * size / move);
  }

  /** Returns a set's coordinates, and counts a pass over them. */
  private int[] visit(SmoothMultiplier set) {
    scratch.spend(set.support().length);
    return set.support();
  }
}
