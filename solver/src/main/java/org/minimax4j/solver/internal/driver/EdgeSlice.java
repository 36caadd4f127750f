package org.minimax4j.solver.internal.driver;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.Maximizer;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Vectors;

/**
 * A slice that extends f to the edge of its domain by continuity. A value such as 0 log 0 becomes
 * its limit from inside, and a slope that is infinite or undefined becomes the slope just inside.
 * Where the oracle's own answers are finite, they pass through unchanged.
 */
final class EdgeSlice implements Slice {
  /** Shares of the way inward. The first leaves an edge at 0; other edges need more than an ulp. */
  private static final double[] NUDGES = {1e-30, 1e-15, 1e-12};

  /** Shares of the way inward for a start, as far as interior-point methods push theirs. */
  private static final double[] PUSHES = {1e-2, 1e-5, 1e-8, 1e-11};

  /** The ratio between the distances at which a limit is tested. */
  private static final double SPREAD = 16;

  private static final int MOST_KINK_SAMPLES = 200;

  private final MinimaxOracle oracle;
  private final Slice slice;
  private final double[] x;
  private final BiConsumer<double[], double[]> onFailure;
  private @Nullable Probe probe;
  private boolean metEdge;

  /** A second slice, so that the first keeps its x. */
  private record Probe(Slice slice, Interior ofX, Interior ofY) {}

  /**
   * Wraps a new slice of the oracle.
   *
   * @param x the array in which to keep the current x
   * @param onFailure is told each pair at which something stays NaN or infinite
   */
  EdgeSlice(MinimaxOracle oracle, double[] x, BiConsumer<double[], double[]> onFailure) {
    this.oracle = oracle;
    this.x = x;
    this.onFailure = onFailure;
    slice = oracle.newSlice();
  }

  /** Returns whether any gradient so far had to be taken from inside. */
  boolean metEdge() {
    return metEdge;
  }

  @Override
  public void moveTo(double[] to) {
    Vectors.copy(to, x);
    slice.moveTo(x);
  }

  @Override
  public Optional<Maximizer> maximizer() {
    return slice.maximizer();
  }

  @Override
  public double value(double[] y) {
    double value = slice.value(y);
    if (Double.isNaN(value) && Vectors.isFinite(x) && Vectors.isFinite(y)) {
      value = limit(y);
    }
    if (!Double.isFinite(value)) {
      onFailure.accept(x, y);
    }
    return value;
  }

  /** Returns the limit of f from inside, or NaN if it diverges or depends on the direction. */
  private double limit(double[] y) {
    double limit = Double.NaN;
    double doubt = 0;
    for (int side = 0; side < Interior.SIDES; side++) {
      for (double share : NUDGES) {
        double near =
            share == NUDGES[0] || isOnBoundary(y, side) ? inside(y, side, share) : Double.NaN;
        if (Double.isFinite(near)) {
          double middle = inside(y, side, SPREAD * share);
          double far = inside(y, side, SPREAD * SPREAD * share);
          double change = Math.abs(far - middle) / 2 + SPREAD * Math.ulp(near);
          if (!(Math.abs(middle - near) <= change) || Math.abs(near - limit) > change + doubt) {
            return Double.NaN;
          }
          limit = Double.isNaN(limit) ? near : limit;
          doubt = change;
          break;
        }
      }
    }
    return limit;
  }

  /**
   * Off the constraints, a point that needs a longer nudge is outside f's domain, not on its edge.
   */
  private boolean isOnBoundary(double[] y, int side) {
    Probe at = probe(y);
    double outward = -NUDGES[NUDGES.length - 1];
    return !Double.isFinite(
        oracle.p().value(at.ofX.toward(x, side, outward))
            + oracle.q().value(at.ofY.toward(y, side, outward)));
  }

  private double inside(double[] y, int side, double share) {
    Probe at = probe(y);
    at.slice.moveTo(at.ofX.toward(x, side, share));
    return at.slice.value(at.ofY.toward(y, side, share));
  }

  private Probe probe(double[] y) {
    if (probe == null) {
      probe =
          new Probe(oracle.newSlice(), new Interior(oracle.p(), x), new Interior(oracle.q(), y));
    }
    return probe;
  }

  /**
   * Moves a pair on the edge of f's domain, such as 0 for a logarithm, to where f is finite. It
   * moves y alone if that will do, and x too only if {@code movesX}. Returns whether it moved.
   */
  boolean enter(double[] y, boolean movesX) {
    Probe at = probe(y);
    for (int attempt = 0; attempt < (movesX ? 2 : 1) * Interior.SIDES; attempt++) {
      int side = attempt % Interior.SIDES;
      boolean both = attempt >= Interior.SIDES;
      if (isFinite(y, side, NUDGES[NUDGES.length - 1], both)) {
        for (double share : PUSHES) {
          if (isFinite(y, side, share, both)) {
            Vectors.copy(at.ofY.toward(y, side, share), y);
            moveTo(both ? at.ofX.toward(x, side, share) : x);
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean isFinite(double[] y, int side, double share, boolean both) {
    Probe at = probe(y);
    double[] nearX = both ? at.ofX.toward(x, side, share) : x;
    double[] nearY = at.ofY.toward(y, side, share);
    if (!Double.isFinite(oracle.p().value(nearX) + oracle.q().value(nearY))) {
      return false;
    }
    at.slice.moveTo(nearX);
    return Double.isFinite(at.slice.value(nearY));
  }

  @Override
  public void gradientX(double[] y, double[] out) {
    slice.gradientX(y, out);
    if (!Vectors.isFinite(out)) {
      repair(true, y, out);
    }
  }

  @Override
  public void gradientY(double[] y, double[] out) {
    slice.gradientY(y, out);
    if (!Vectors.isFinite(out)) {
      repair(false, y, out);
    }
  }

  /** Replaces the entries of a gradient that are not finite by those of a pair just inside. */
  private void repair(boolean inX, double[] y, double[] out) {
    double[] near = new double[out.length];
    for (int k = 0; k < NUDGES.length * Interior.SIDES && Double.isFinite(value(y)); k++) {
      double share = NUDGES[k % NUDGES.length];
      int side = k / NUDGES.length;
      Probe at = probe(y);
      if (gradient(inX, at.ofX.toward(x, side, share), at.ofY.toward(y, side, share), near)) {
        shorten(inX, y, share, near);
        for (int i = 0; i < out.length; i++) {
          out[i] = Double.isFinite(out[i]) ? out[i] : near[i];
        }
        metEdge = true;
        return;
      }
    }
    onFailure.accept(x, y);
  }

  private boolean gradient(boolean inX, double[] atX, double[] atY, double[] out) {
    Slice other = probe(atY).slice;
    other.moveTo(atX);
    if (inX) {
      other.gradientX(atY, out);
    } else {
      other.gradientY(atY, out);
    }
    return Vectors.isFinite(out) && Double.isFinite(other.value(atY));
  }

  /**
   * At a kink, such as a norm's at 0, the slope on one side need not point the player's way. This
   * mixes in the slope found that way until it does, or vanishes: the search for a direction in
   * Wolfe, "A method of conjugate subgradients for minimizing nondifferentiable functions" (1975).
   */
  private void shorten(boolean inX, double[] y, double share, double[] gradient) {
    double[] from = inX ? x : y;
    Proximable term = inX ? oracle.p() : oracle.q();
    double distance = (inX ? -share : share) * Math.max(1, Vectors.norm(from));
    double first = Vectors.norm(gradient);
    double[] point = new double[from.length];
    double[] other = new double[from.length];
    for (int k = 0; k < MOST_KINK_SAMPLES; k++) {
      double norm = Vectors.norm(gradient);
      if (norm <= Vectors.EPSILON * first) {
        Vectors.scale(0, gradient, gradient);
        return;
      }
      Vectors.addScaled(from, distance / norm, gradient, point);
      if (!Double.isFinite(term.value(point))
          || !gradient(inX, inX ? point : x, inX ? y : point, other)
          || !(Vectors.dot(gradient, other) < norm * norm / 2)) {
        return;
      }
      Vectors.addScaled(other, -1, gradient, other);
      double weight = Math.min(1, -Vectors.dot(gradient, other) / Vectors.dot(other, other));
      Vectors.addScaled(gradient, weight, other, gradient);
    }
  }
}
