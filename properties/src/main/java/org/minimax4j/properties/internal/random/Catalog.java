package org.minimax4j.properties.internal.random;

import static org.minimax4j.dsl.Terms.*;
import static org.minimax4j.solver.internal.Vectors.norm;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.minimax4j.dsl.Constraint;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Penalty;
import org.minimax4j.dsl.Terms;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.internal.Vectors;

/** The terms, each beside its definition. Saved files hold their positions: only append. */
public final class Catalog {
  /** The number of terms. */
  public static final int TERMS = names().size();

  /** A term with its parameters. */
  sealed interface Entry {
    String name();

    /** Returns the formula, on the domain. */
    double value(double[] u);

    /** Returns how far u is outside the domain; below 0 if it is strictly inside. */
    double excess(double[] u);
  }

  record Cost(
      String name,
      Function<Expression, Penalty> term,
      ToDoubleFunction<double[]> formula,
      boolean needsPositive)
      implements Entry {
    @Override
    public double value(double[] u) {
      return formula.applyAsDouble(u);
    }

    @Override
    public double excess(double[] u) {
      return needsPositive ? -least(u) : Double.NEGATIVE_INFINITY;
    }
  }

  record Region(
      String name, Function<Expression, Constraint> term, ToDoubleFunction<double[]> beyond)
      implements Entry {
    @Override
    public double value(double[] u) {
      return 0;
    }

    @Override
    public double excess(double[] u) {
      return beyond.applyAsDouble(u);
    }
  }

  private Catalog() {}

  /**
   * Returns every term for an argument with as many entries as {@code a}.
   *
   * @param r a positive parameter, such as a radius
   * @param a a centre, a lower bound or coefficients
   * @param normal a vector that is not 0
   * @param rows the rows of the argument of the nuclear norm
   */
  static List<Entry> of(double r, double[] a, double[] normal, int rows) {
    int n = a.length;
    int half = (n + 1) / 2;
    int[][] groups =
        n == 1
            ? new int[][] {{0}}
            : new int[][] {IntStream.range(0, half).toArray(), IntStream.range(half, n).toArray()};
    double[] high = Arrays.stream(a).map(low -> low + r).toArray();
    double cap = r * (1 + Math.abs(a[0])) / n;
    return List.of(
        cost("l1", Terms::l1, u -> total(u, Math::abs)),
        cost("l2Norm", Terms::l2Norm, Vectors::norm),
        cost("lInfNorm", Terms::lInfNorm, u -> Math.max(greatest(u), -least(u))),
        cost(
            "groupNorm",
            v -> groupNorm(v, groups),
            u -> norm(Arrays.copyOf(u, half)) + norm(Arrays.copyOfRange(u, half, n))),
        cost("ridge", Terms::ridge, u -> total(u, t -> t * t)),
        cost(
            "elasticNet",
            v -> elasticNet(v, Math.abs(a[0]), r),
            u -> total(u, t -> Math.abs(a[0] * t) + r * t * t)),
        cost(
            "huber",
            v -> huber(v, r),
            u -> total(u, t -> Math.abs(t) <= r ? t * t / 2 : r * (Math.abs(t) - r / 2))),
        cost("hinge", Terms::hinge, u -> total(u, t -> Math.max(0, 1 - t))),
        cost("positiveParts", Terms::positiveParts, u -> total(u, t -> Math.max(0, t))),
        cost("max", Terms::max, Catalog::greatest),
        cost("linear", v -> linear(a, v), u -> Vectors.dot(a, u)),
        new Cost("logBarrier", Terms::logBarrier, u -> -total(u, Math::log), true),
        new Cost(
            "negativeEntropy",
            Terms::negativeEntropy,
            u -> total(u, t -> t <= 0 ? 0 : t * Math.log(t)),
            true),
        cost(
            "totalVariation",
            Terms::totalVariation,
            u -> IntStream.range(1, n).mapToDouble(i -> Math.abs(u[i] - u[i - 1])).sum()),
        cost("nuclearNorm", Terms::nuclearNorm, u -> nuclear(Points.rows(u, n / rows))),
        new Region(
            "box",
            v -> box(v, a, high),
            u -> Math.max(greatest(Points.minus(a, u)), greatest(Points.minus(u, high)))),
        new Region("nonnegative", Terms::nonnegative, u -> -least(u)),
        new Region("ball", v -> ball(v, a, r), u -> Vectors.distance(u, a) - r),
        new Region("l1Ball", v -> l1Ball(v, r), u -> total(u, Math::abs) - r),
        new Region("simplex", v -> simplex(v, r), u -> offSimplex(u, r)),
        new Region(
            "cappedSimplex",
            v -> cappedSimplex(v, r, Math.nextUp(cap)),
            u -> Math.max(offSimplex(u, r), greatest(u) - cap)),
        new Region(
            "halfSpace", v -> halfSpace(v, normal, a[0]), u -> Vectors.dot(normal, u) - a[0]),
        new Region(
            "hyperplane",
            v -> hyperplane(v, normal, a[0]),
            u -> Math.abs(Vectors.dot(normal, u) - a[0])),
        new Region(
            "secondOrderCone",
            Terms::secondOrderCone,
            u -> norm(Arrays.copyOf(u, n - 1)) - u[n - 1]),
        cost("sumLargest", v -> sumLargest(v, half), u -> tail(u, half)),
        cost("cvar", v -> cvar(v, r / (1 + r)), u -> tail(u, n / (1 + r)) * (1 + r) / n),
        cost("lambdaMax", v -> lambdaMax(square(v)), u -> greatest(eigenvalues(u))),
        new Region(
            "positiveSemidefinite",
            v -> positiveSemidefinite(square(v)),
            u -> Math.max(asymmetry(u), -least(eigenvalues(u)))));
  }

  /** Returns the names, in order. */
  public static List<String> names() {
    return of(1, new double[1], new double[] {1}, 1).stream().map(Entry::name).toList();
  }

  private static Cost cost(
      String name, Function<Expression, Penalty> term, ToDoubleFunction<double[]> formula) {
    return new Cost(name, term, formula, false);
  }

  private static double total(double[] u, DoubleUnaryOperator each) {
    return Arrays.stream(u).map(each).sum();
  }

  private static double greatest(double[] u) {
    return Arrays.stream(u).max().orElseThrow();
  }

  private static double least(double[] u) {
    return Arrays.stream(u).min().orElseThrow();
  }

  private static double offSimplex(double[] u, double total) {
    return Math.max(-least(u), Math.abs(total(u, t -> t) - total));
  }

  /** Returns the sum of the largest entries, as the least {@code count t + Σ max(0, u - t)}. */
  private static double tail(double[] u, double count) {
    return Arrays.stream(u)
        .map(t -> count * t + total(u, s -> Math.max(0, s - t)))
        .min()
        .orElseThrow();
  }

  /** Returns the largest square matrix that the first entries fill. */
  private static Expression square(Expression v) {
    int order = (int) Math.sqrt(v.size());
    return reshape(v.slice(0, order * order), order, order);
  }

  private static double asymmetry(double[] u) {
    int n = (int) Math.sqrt(u.length);
    return IntStream.range(0, n * n)
        .filter(k -> k / n != k % n)
        .mapToDouble(k -> Math.abs(u[k] - u[k % n * n + k / n]) / 2)
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** Returns the eigenvalues of the symmetric part of that square, by Jacobi's rotations. */
  private static double[] eigenvalues(double[] u) {
    int n = (int) Math.sqrt(u.length);
    double[] flat = new double[n * n];
    Arrays.setAll(flat, k -> (u[k] + u[k % n * n + k / n]) / 2);
    double[][] m = Points.rows(flat, n);
    for (int turn = 0; turn < 8 * n * n; turn++) {
      int i = turn / n % n;
      int j = turn % n;
      if (j < i && m[i][j] != 0) {
        double angle = Math.atan(2 * m[i][j] / (m[j][j] - m[i][i])) / 2;
        double[] p = m[j];
        m[j] = Points.plus(Points.times(Math.cos(angle), p), Math.sin(angle), m[i]);
        m[i] = Points.plus(Points.times(Math.cos(angle), m[i]), -Math.sin(angle), p);
        for (double[] row : m) {
          double before = row[j];
          row[j] = Math.cos(angle) * before + Math.sin(angle) * row[i];
          row[i] = Math.cos(angle) * row[i] - Math.sin(angle) * before;
        }
      }
    }
    return IntStream.range(0, n).mapToDouble(i -> m[i][i]).toArray();
  }

  /** Rotates pairs of rows until they are orthogonal; their lengths are the singular values. */
  private static double nuclear(double[][] rows) {
    for (int sweep = 0; sweep < 12; sweep++) {
      for (int i = 0; i < rows.length; i++) {
        for (int j = 0; j < i; j++) {
          double[] p = rows[j];
          double[] q = rows[i];
          double angle =
              Math.atan2(2 * Vectors.dot(p, q), Vectors.dot(p, p) - Vectors.dot(q, q)) / 2;
          rows[j] = Points.plus(Points.times(Math.cos(angle), p), Math.sin(angle), q);
          rows[i] = Points.plus(Points.times(Math.cos(angle), q), -Math.sin(angle), p);
        }
      }
    }
    return Arrays.stream(rows).mapToDouble(Vectors::norm).sum();
  }
}
