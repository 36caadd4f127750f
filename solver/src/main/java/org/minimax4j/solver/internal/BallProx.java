package org.minimax4j.solver.internal;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The prox of any h plus the indicator of a ball, through the ball's multiplier μ ≥ 0.
 *
 * <p>With {@code s = 1/(1 + tμ)} the solution is {@code z(s) = prox_{s t h}(c + s (v - c))}. Its
 * distance from c grows with s, almost linearly, so a bracketed root in (0, 1] gives the prox to
 * rounding. The point returned is the one on the inner side of the bracket, so {@code
 * Vectors.distance(z, c) <= radius} holds exactly.
 *
 * <p>An instance allocates nothing after construction and is not thread-safe.
 */
public final class BallProx {
  /** The prox of h, which must work in place. */
  @FunctionalInterface
  public interface Prox {
    /** Writes the prox of {@code step * h} at {@code v} to {@code out}. */
    void prox(double[] v, double step, double[] out);
  }

  private static final BrentSolver ROOTS = new BrentSolver(Vectors.EPSILON, Double.MIN_VALUE, 0);
  private static final double[] NONE = {};

  private final DoubleUnaryOperator excess = this::excessOrStop;
  private Prox h = (v, step, out) -> {};
  private double[] center = NONE;
  private double[] offset = NONE;
  private double[] out = NONE;
  private double radius;
  private double step;
  private double inside;
  private double latest;
  private double latestExcess;

  /**
   * Writes {@code argmin h(z) + ||z - v||²/(2 step)} over {@code ||z - center|| <= radius} to
   * {@code out}.
   *
   * @param offset {@code v - center}; must not be {@code out}
   * @return false if the ball misses the domain of h or the prox gave NaN; {@code out} then holds
   *     the point of the domain nearest the centre, or the NaN
   */
  public boolean solve(
      Prox h, double[] center, double radius, double[] offset, double step, double[] out) {
    this.h = h;
    this.center = center;
    this.radius = radius;
    this.offset = offset;
    this.step = step;
    this.out = out;
    inside = 0;
    latest = Double.NaN;
    double unconstrained = excess(1);
    if (!(unconstrained > 0)) {
      return unconstrained <= 0;
    }
    if (!(excess(0) <= 0)) {
      return false;
    }
    double guess = radius / (radius + unconstrained);
    double unused = ROOTS.findRoot(excess, 0, guess, 1);
    return !Double.isNaN(latestExcess) && excess(inside) <= 0;
  }

  /** NaN ends the search as a root would. */
  private double excessOrStop(double s) {
    double beyond = excess(s);
    return Double.isNaN(beyond) ? 0 : beyond;
  }

  /** Moves {@code out} to z(s); returns its distance beyond the sphere, 0 if just inside it. */
  private double excess(double s) {
    if (s == latest) {
      return latestExcess;
    }
    Vectors.addScaled(center, s, offset, out);
    double scaled = s == 0 ? Math.min(step, 1) * Vectors.PROJECTION_STEP : s * step;
    h.prox(out, Math.max(scaled, Double.MIN_VALUE), out);
    double beyond = Vectors.distance(out, center) - radius;
    if (beyond <= 0) {
      inside = Math.max(inside, s);
    }
    latest = s;
    latestExcess = beyond <= 0 && beyond >= -4 * Vectors.EPSILON * radius ? 0 : beyond;
    return latestExcess;
  }
}
