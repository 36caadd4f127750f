package org.minimax4j.dsl.internal.prox.separable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.solver.internal.Vectors;

/**
 * The sum of all coordinatewise terms on one coordinate. For its prox it is split into the
 * quadratic {@code curvature z²/2 + pull z}, which folds into the point and the step, and the rest:
 * kinks inside the domain, smooth terms and bounds.
 */
public final class ScalarSum {
  private static final double[] NO_KINKS = {};
  private static final double[] LEVEL = {0};

  private final List<Summand> summands;
  private final ScalarDomain range;
  private final double curvature;
  private final double linearCoefficient;
  private final List<Summand> smoothTerms;

  /** The kinks in ascending order, and their total slope before, between and after them. */
  private final double[] kinks;

  private final double[] slopes;

  public ScalarSum(List<Summand> summands, ScalarDomain range) {
    this.summands = summands;
    this.range = range;
    List<Summand> kinked = new ArrayList<>();
    List<Summand> smooth = new ArrayList<>();
    double second = 0;
    double first = 0;
    for (Summand term : summands) {
      if (term.scale() == 0) {
        continue;
      }
      if (term.function() instanceof PiecewiseQuadratic piecewise) {
        double factor = 2 * piecewise.square() * term.weight() * term.scale();
        second += factor * term.scale();
        first += factor * term.shift();
        if (piecewise.left() == piecewise.right() || term.center() <= range.floor()) {
          first += sideSlope(term, true);
        } else if (term.center() >= range.ceiling()) {
          first += sideSlope(term, false);
        } else {
          kinked.add(term);
        }
      } else {
        smooth.add(term);
      }
    }
    curvature = second;
    linearCoefficient = first;
    smoothTerms = List.copyOf(smooth);
    kinked.sort(Comparator.comparingDouble(Summand::center));
    kinks = kinked.isEmpty() ? NO_KINKS : new double[kinked.size()];
    Arrays.setAll(kinks, j -> kinked.get(j).center());
    slopes = kinked.isEmpty() ? LEVEL : slopesAround(kinked);
  }

  /** Returns {@code weight * |z - center|} on a closed interval. */
  public static ScalarSum absolute(double weight, double center, double low, double high) {
    Summand term = new Summand(PiecewiseQuadratic.ABSOLUTE, weight, 1, 0.0 - center);
    return new ScalarSum(weight == 0 ? List.of() : List.of(term), ScalarDomain.closed(low, high));
  }

  private static double sideSlope(Summand term, boolean above) {
    PiecewiseQuadratic piecewise = (PiecewiseQuadratic) term.function();
    boolean right = above == (term.scale() > 0);
    return term.weight() * term.scale() * (right ? piecewise.right() : piecewise.left());
  }

  /** Sums from both ends, so that slopes that should cancel do so exactly. */
  private static double[] slopesAround(List<Summand> kinked) {
    double[] slopes = new double[kinked.size() + 1];
    for (int j = 0; j < kinked.size(); j++) {
      slopes[j + 1] = slopes[j] + sideSlope(kinked.get(j), true);
    }
    double ahead = 0;
    for (int j = kinked.size() - 1; j >= 0; j--) {
      ahead += sideSlope(kinked.get(j), false);
      slopes[j] += ahead;
    }
    return slopes;
  }

  public ScalarDomain range() {
    return range;
  }

  public List<Summand> summands() {
    return summands;
  }

  public double curvature() {
    return curvature;
  }

  public double linearCoefficient() {
    return linearCoefficient;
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
    return proxOfRest(v / (1 + step * curvature) - folded * linearCoefficient, folded);
  }

  /** Returns the step that the quadratic leaves to whatever else acts on this coordinate. */
  public double foldStep(double step) {
    return step * curvature <= 1 ? step / (1 + step * curvature) : 1 / (1 / step + curvature);
  }

  /** Returns the prox of all but the quadratic, by a binary search for its linear piece. */
  public double proxOfRest(double v, double step) {
    int from = 0;
    int to = kinks.length;
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (proxOfSmoothTerms(v - step * slopes[middle], step) <= kinks[middle]) {
        to = middle;
      } else {
        from = middle + 1;
      }
    }
    double z = proxOfSmoothTerms(v - step * slopes[from], step);
    return range.clamp(from == 0 ? z : Math.max(z, kinks[from - 1]));
  }

  private double proxOfSmoothTerms(double v, double step) {
    if (smoothTerms.isEmpty() || step == 0 || !Double.isFinite(v)) {
      return v;
    }
    if (smoothTerms.size() > 1) {
      return bisect(v, step);
    }
    Summand term = smoothTerms.get(0);
    double u = term.scale() * v + term.shift();
    double inner = step * term.weight() * term.scale() * term.scale();
    double moved =
        inner == 0
            ? u
            : ((SmoothScalarFunction) term.function()).prox(u, Math.min(inner, 0x1p1000));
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
      for (int j = 0; j < smoothTerms.size(); j++) {
        slope += smoothTerms.get(j).slope(z);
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

  /** Returns whether the rest has no kinks and no smooth terms. */
  public boolean isQuadraticOnRange() {
    return kinks.length == 0 && smoothTerms.isEmpty();
  }

  /** Returns whether the rest is positively homogeneous about a point. */
  public boolean isConeAt(double apex) {
    return smoothTerms.isEmpty()
        && ArrayMath.allEqual(kinks, apex)
        && (range.floor() == apex || range.floor() == Double.NEGATIVE_INFINITY)
        && (range.ceiling() == apex || range.ceiling() == Double.POSITIVE_INFINITY);
  }

  public boolean hasRestOf(ScalarSum other) {
    return range.equals(other.range)
        && smoothTerms.equals(other.smoothTerms)
        && Arrays.equals(kinks, other.kinks)
        && Arrays.equals(slopes, other.slopes);
  }

  /** Returns whether the coefficients of the prox are within the range of doubles. */
  public boolean isFinite() {
    return Double.isFinite(curvature)
        && Double.isFinite(linearCoefficient)
        && Vectors.isFinite(slopes);
  }

  /** Returns the form of a sum that is at most one absolute value, or null. */
  public ConvexSum.@Nullable Kink kink() {
    if (summands.isEmpty()) {
      return new ConvexSum.Kink(0, 0);
    }
    Summand term = summands.get(0);
    return summands.size() == 1
            && term.function().equals(PiecewiseQuadratic.ABSOLUTE)
            && term.scale() == 1
        ? new ConvexSum.Kink(term.weight(), term.center())
        : null;
  }

  public boolean isSameAs(ScalarSum other) {
    return range.equals(other.range) && summands.equals(other.summands);
  }
}
