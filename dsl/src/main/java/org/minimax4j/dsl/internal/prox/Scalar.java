package org.minimax4j.dsl.internal.prox;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Vectors;

/**
 * The sum of all coordinatewise terms on one coordinate. For its prox it is split into the
 * quadratic {@code curvature z²/2 + pull z}, which folds into the point and the step, and the rest:
 * corners inside the domain, bends and bounds.
 */
final class Scalar {
  private static final double[] NO_CORNERS = {};
  private static final double[] LEVEL = {0};

  private final List<Summand> summands;
  private final Range range;
  private final double curvature;
  private final double pull;
  private final List<Summand> bends;

  /** The corners in ascending order, and their total slope before, between and after them. */
  private final double[] corners;

  private final double[] slopes;

  Scalar(List<Summand> summands, Range range) {
    this.summands = summands;
    this.range = range;
    List<Summand> sharp = new ArrayList<>();
    List<Summand> smooth = new ArrayList<>();
    double second = 0;
    double first = 0;
    for (Summand term : summands) {
      if (term.scale() == 0) {
        continue;
      }
      if (term.curve() instanceof Corner corner) {
        double factor = 2 * corner.square() * term.weight() * term.scale();
        second += factor * term.scale();
        first += factor * term.shift();
        if (corner.left() == corner.right() || term.center() <= range.floor()) {
          first += sideSlope(term, true);
        } else if (term.center() >= range.ceiling()) {
          first += sideSlope(term, false);
        } else {
          sharp.add(term);
        }
      } else {
        smooth.add(term);
      }
    }
    curvature = second;
    pull = first;
    bends = List.copyOf(smooth);
    sharp.sort(Comparator.comparingDouble(Summand::center));
    corners = sharp.isEmpty() ? NO_CORNERS : new double[sharp.size()];
    Arrays.setAll(corners, j -> sharp.get(j).center());
    slopes = sharp.isEmpty() ? LEVEL : slopesAround(sharp);
  }

  /** Returns {@code weight * |z - center|} on a closed interval. */
  static Scalar absolute(double weight, double center, double low, double high) {
    Summand term = new Summand(Corner.ABSOLUTE, weight, 1, 0.0 - center);
    return new Scalar(weight == 0 ? List.of() : List.of(term), Range.closed(low, high));
  }

  private static double sideSlope(Summand term, boolean above) {
    Corner corner = (Corner) term.curve();
    boolean right = above == (term.scale() > 0);
    return term.weight() * term.scale() * (right ? corner.right() : corner.left());
  }

  /** Sums from both ends, so that slopes that should cancel do so exactly. */
  private static double[] slopesAround(List<Summand> sharp) {
    double[] slopes = new double[sharp.size() + 1];
    for (int j = 0; j < sharp.size(); j++) {
      slopes[j + 1] = slopes[j] + sideSlope(sharp.get(j), true);
    }
    double ahead = 0;
    for (int j = sharp.size() - 1; j >= 0; j--) {
      ahead += sideSlope(sharp.get(j), false);
      slopes[j] += ahead;
    }
    return slopes;
  }

  Range range() {
    return range;
  }

  List<Summand> summands() {
    return summands;
  }

  double curvature() {
    return curvature;
  }

  double pull() {
    return pull;
  }

  double value(double z) {
    if (!Double.isFinite(z)) {
      return Double.NaN;
    }
    if (z < range.floor() || z > range.ceiling()) {
      return Double.POSITIVE_INFINITY;
    }
    double sum = 0;
    for (int j = 0; j < summands.size(); j++) {
      sum += summands.get(j).value(z);
    }
    return sum;
  }

  double prox(double v, double step) {
    if (!Double.isFinite(v)) {
      return Double.NaN;
    }
    double folded = foldStep(step);
    return proxOfRest(v / (1 + step * curvature) - folded * pull, folded);
  }

  /** Returns the step that the quadratic leaves to whatever else acts on this coordinate. */
  double foldStep(double step) {
    return step * curvature <= 1 ? step / (1 + step * curvature) : 1 / (1 / step + curvature);
  }

  /** Returns the prox of all but the quadratic, by a binary search for its linear piece. */
  double proxOfRest(double v, double step) {
    int from = 0;
    int to = corners.length;
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (proxOfBends(v - step * slopes[middle], step) <= corners[middle]) {
        to = middle;
      } else {
        from = middle + 1;
      }
    }
    double z = proxOfBends(v - step * slopes[from], step);
    return range.clamp(from == 0 ? z : Math.max(z, corners[from - 1]));
  }

  private double proxOfBends(double v, double step) {
    if (bends.isEmpty() || step == 0 || !Double.isFinite(v)) {
      return v;
    }
    if (bends.size() > 1) {
      return bisect(v, step);
    }
    Summand term = bends.get(0);
    double u = term.scale() * v + term.shift();
    double inner = step * term.weight() * term.scale() * term.scale();
    double moved = inner == 0 ? u : ((Bend) term.curve()).prox(u, Math.min(inner, 0x1p1000));
    return moved == u ? v : (moved - term.shift()) / term.scale();
  }

  /** Finds the root of the optimality condition among the doubles, in at most 64 halvings. */
  private double bisect(double v, double step) {
    long from = rank(Math.max(range.floor(), -Double.MAX_VALUE));
    long to = rank(Math.min(range.ceiling(), Double.MAX_VALUE));
    while (from < to) {
      long middle = (from & to) + ((from ^ to) >> 1);
      double z = unrank(middle);
      double slope = 0;
      for (int j = 0; j < bends.size(); j++) {
        slope += bends.get(j).slope(z);
      }
      if (z - v + step * slope >= 0) {
        to = middle;
      } else {
        from = middle + 1;
      }
    }
    return unrank(from);
  }

  private static long rank(double z) {
    long bits = Double.doubleToLongBits(Math.abs(z));
    return z < 0 ? -bits : bits;
  }

  private static double unrank(long rank) {
    return rank < 0 ? -Double.longBitsToDouble(-rank) : Double.longBitsToDouble(rank);
  }

  /** Returns whether the rest has no corners and no bends. */
  boolean isQuadraticOnRange() {
    return corners.length == 0 && bends.isEmpty();
  }

  /** Returns whether the rest is positively homogeneous about a point. */
  boolean isConeAt(double apex) {
    return bends.isEmpty()
        && Loops.allEqual(corners, apex)
        && (range.floor() == apex || range.floor() == Double.NEGATIVE_INFINITY)
        && (range.ceiling() == apex || range.ceiling() == Double.POSITIVE_INFINITY);
  }

  boolean hasRestOf(Scalar other) {
    return range.equals(other.range)
        && bends.equals(other.bends)
        && Arrays.equals(corners, other.corners)
        && Arrays.equals(slopes, other.slopes);
  }

  /** Returns whether the coefficients of the prox are within the range of doubles. */
  boolean isFinite() {
    return Double.isFinite(curvature) && Double.isFinite(pull) && Vectors.isFinite(slopes);
  }

  /** Returns the form of a sum that is at most one absolute value, or null. */
  ConvexSum.@Nullable Kink kink() {
    if (summands.isEmpty()) {
      return new ConvexSum.Kink(0, 0);
    }
    Summand term = summands.get(0);
    return summands.size() == 1 && term.curve().equals(Corner.ABSOLUTE) && term.scale() == 1
        ? new ConvexSum.Kink(term.weight(), term.center())
        : null;
  }

  boolean isSameAs(Scalar other) {
    return range.equals(other.range) && summands.equals(other.summands);
  }
}
