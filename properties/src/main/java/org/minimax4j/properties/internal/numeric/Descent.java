package org.minimax4j.properties.internal.numeric;

import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Vectors;

/**
 * One player's problem with the other held still, as a minimisation with no y, and a plain proximal
 * gradient method for it that shares nothing with the library's solvers. For one thread.
 */
public final class Descent implements MinimaxOracle, Formula {
  private static final double[] NONE = {};

  /** The length of the step that finds a subgradient, relative to the point's size. */
  private static final double PROBE = 0x1p-24;

  private static final int HALVINGS = 80;

  private final Formula f;
  private final Proximable term;
  private final double[] other;
  private final boolean inX;
  private double step = 1;

  /** A point, and at least the distance from 0 to the subdifferential there. */
  public record Probe(double[] point, double residual) {}

  private Descent(MinimaxOracle oracle, double[] other, boolean inX) {
    f = Formula.of(oracle.newSlice());
    term = inX ? oracle.p() : oracle.q();
    this.other = other;
    this.inX = inX;
  }

  /** Returns {@code min f(·, y) + p}. */
  public static Descent inX(MinimaxOracle oracle, double[] y) {
    return new Descent(oracle, y, true);
  }

  /** Returns {@code min -f(x, ·) + q}. */
  public static Descent inY(MinimaxOracle oracle, double[] x) {
    return new Descent(oracle, x, false);
  }

  public double height(double[] z) {
    return value(z, NONE) + term.value(z);
  }

  /** Returns the size of the terms of the height, which sets its rounding. */
  public double size(double[] z) {
    return 1 + Math.abs(value(z, NONE)) + Math.abs(term.value(z));
  }

  /** Returns a lower point, or z itself if there is none along the gradient. */
  public double[] lower(double[] z) {
    double[] gradient = gradientX(z, NONE);
    double height = height(z);
    step *= 4;
    for (int i = 0; i < HALVINGS && Vectors.isFinite(gradient); i++, step /= 2) {
      double[] next = Points.prox(term, Points.plus(z, -step, gradient), step);
      double moved = Vectors.distance(next, z);
      if (moved == 0) {
        break;
      }
      double there = height(next);
      if (Double.isFinite(there) && there < height - moved * moved / (2 * step)) {
        return next;
      }
    }
    step = 1;
    return z;
  }

  /** Returns where at most this many steps lead. */
  public double[] from(double[] start, int steps) {
    double[] z = start;
    for (int i = 0; i < steps; i++) {
      double[] next = lower(z);
      if (Vectors.distance(next, z) == 0) {
        break;
      }
      z = next;
    }
    return z;
  }

  /** Takes a very short prox step from z, since a prox yields a subgradient where it lands. */
  public Probe probe(double[] z) {
    double[] gradient = gradientX(z, NONE);
    double size = Math.max(1, Vectors.norm(z));
    double tiny = PROBE * size / Math.max(1, Vectors.norm(gradient));
    if (!(tiny > 0)) {
      return new Probe(z, Double.POSITIVE_INFINITY);
    }
    double[] from = Points.plus(z, -tiny, gradient);
    double[] to = Points.prox(term, from, tiny);
    double[] sum = Points.plus(gradientX(to, NONE), 1 / tiny, Points.minus(from, to));
    return new Probe(to, Vectors.norm(sum) + 4 * Vectors.EPSILON * size / tiny);
  }

  @Override
  public Proximable p() {
    return term;
  }

  @Override
  public Proximable q() {
    return Proximable.zero(0);
  }

  @Override
  public Slice newSlice() {
    return slice();
  }

  @Override
  public double value(double[] z, double[] none) {
    return inX ? f.value(z, other) : -f.value(other, z);
  }

  @Override
  public double[] gradientX(double[] z, double[] none) {
    return inX ? f.gradientX(z, other) : Points.times(-1, f.gradientY(other, z));
  }

  @Override
  public double[] gradientY(double[] z, double[] none) {
    return new double[0];
  }
}
