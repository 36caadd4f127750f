package org.minimax4j.dsl.internal.prox.sets;

import java.util.Arrays;
import org.minimax4j.dsl.internal.prox.core.ConvexSet;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Vectors;

/**
 * The points (s, λ) with λ at least 0 and {@code unit * s} in λ times a bounded set.
 *
 * <p>The projection finds its λ as the root of a rising function, each value of which takes one
 * projection on the set: Bauschke, Bendit and Wang, "The homogenization cone: polar cone and
 * projection" (2023).
 *
 * @param base the indicator of the set
 * @param unit about the radius of the set, so that s and λ are of one size
 */
public record ConeOverSet(ConvexSum base, double unit) implements ConvexSet, ProximableTerm {
  /** A λ below this share of the point's norm is taken for 0, as s/λ would lose its digits. */
  private static final double APEX = 0x1p-36;

  /** The roundings of a projection on the set, beyond those that any set is allowed. */
  private static final double ROUNDINGS = 64;

  private static final int MOST_STEPS = 100;

  @Override
  public double excess(double[] u, Scratch scratch) {
    int last = u.length - 1;
    if (!(u[last] > 0)) {
      return Vectors.norm(u);
    }
    double[] t = scratch.take(last);
    nearest(u, u[last], t);
    Arrays.setAll(t, i -> u[last] * t[i] - u[i]);
    double distance = Vectors.norm(t);
    scratch.give(t);
    return distance;
  }

  @Override
  public double magnitude(double[] u, double[] shift) {
    return ROUNDINGS * (Vectors.norm(u) + Vectors.norm(shift));
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    int last = u.length - 1;
    double norm = Vectors.norm(u);
    if (norm < Double.MIN_NORMAL / APEX) {
      Arrays.fill(u, 0);
      return;
    }
    double[] t = scratch.take(last);
    double height = height(u, norm, t);
    for (int i = 0; i < last; i++) {
      u[i] = height * t[i];
    }
    u[last] = height;
    scratch.give(t);
  }

  /** Finds λ by the Illinois rule, and leaves in t the point of the set that goes with it. */
  private double height(double[] u, double norm, double[] t) {
    double a = APEX * norm;
    double atA = slope(u, a, t);
    if (atA >= 0) {
      return 0;
    }
    double b = norm;
    double atB = slope(u, b, t);
    for (int i = 0; i < MOST_STEPS && atA * Math.signum(atB) < 0; i++) {
      double c = b - (b - a) * (atB / (atB - atA));
      if (Math.abs(c - b) <= Vectors.EPSILON * b) {
        break;
      }
      double atC = slope(u, c, t);
      if (atC * Math.signum(atB) < 0) {
        a = b;
        atA = atB;
      } else {
        atA /= 2;
      }
      b = c;
      atB = atC;
    }
    return b;
  }

  /** Returns half the derivative in λ of the squared distance from u to the slice at λ. */
  private double slope(double[] u, double height, double[] t) {
    nearest(u, height, t);
    double slope = height - u[t.length];
    for (int i = 0; i < t.length; i++) {
      slope += t[i] * (height * t[i] - u[i]);
    }
    return slope;
  }

  private void nearest(double[] u, double height, double[] t) {
    Arrays.setAll(t, i -> unit * (u[i] / height));
    base.prox(t, 1, t);
    Vectors.scale(1 / unit, t, t);
  }

  @Override
  public void tighten(double[] low, double[] high) {
    int last = low.length - 1;
    for (int i = 0; i < last; i++) {
      low[i] = base.low(i) >= 0 ? Math.max(low[i], 0) : low[i];
      high[i] = base.high(i) <= 0 ? Math.min(high[i], 0) : high[i];
    }
    low[last] = Math.max(low[last], 0);
  }

  @Override
  public double normBound(double[] low, double[] high) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean isHomogeneous() {
    return true;
  }
}
