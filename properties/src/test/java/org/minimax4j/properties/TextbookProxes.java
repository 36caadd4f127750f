package org.minimax4j.properties;

import static org.minimax4j.properties.internal.numeric.Points.plus;
import static org.minimax4j.properties.internal.numeric.Points.times;
import static org.minimax4j.solver.internal.Vectors.dot;
import static org.minimax4j.solver.internal.Vectors.norm;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.Proximable;

/** Correct proxes as users write them: with tolerances, cancellation and early returns. */
final class TextbookProxes {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private TextbookProxes() {}

  record Term(
      int dimension, ToDoubleFunction<double[]> h, BiFunction<double[], Double, double[]> map)
      implements Proximable {
    @Override
    public double value(double[] z) {
      return h.applyAsDouble(z);
    }

    @Override
    public void prox(double[] v, double step, double[] out) {
      System.arraycopy(map.apply(v, step), 0, out, 0, dimension);
    }
  }

  static Term separable(int n, DoubleUnaryOperator h, DoubleBinaryOperator prox) {
    return new Term(
        n,
        z -> Arrays.stream(z).map(h).reduce(0, Double::sum),
        (v, t) -> Arrays.stream(v).map(e -> prox.applyAsDouble(e, t)).toArray());
  }

  static Term set(int n, Predicate<double[]> contains, UnaryOperator<double[]> project) {
    return new Term(n, z -> contains.test(z) ? 0 : INFINITY, (v, t) -> project.apply(v));
  }

  static double soft(double v, double t) {
    return Math.signum(v) * Math.max(Math.abs(v) - t, 0);
  }

  static double[] intoBall(double[] v, double radius) {
    return norm(v) <= radius ? v.clone() : times(radius / norm(v), v);
  }

  static boolean inSimplex(double[] z) {
    return Arrays.stream(z).allMatch(e -> e >= 0) && Math.abs(Arrays.stream(z).sum() - 1) <= 1e-9;
  }

  static double[] ontoSimplex(double[] v, double total) {
    double[] sorted = v.clone();
    Arrays.sort(sorted);
    double sum = 0;
    double level = -INFINITY;
    for (int k = 1; k <= v.length; k++) {
      sum += sorted[v.length - k];
      level = Math.max(level, (sum - total) / k);
    }
    double cut = level;
    return Arrays.stream(v).map(e -> Math.max(e - cut, 0)).toArray();
  }

  /** The root of an increasing function, to an absolute tolerance. */
  private static double root(DoubleUnaryOperator f, double from, double to, double tolerance) {
    double low = from;
    double high = to;
    for (int i = 0; i < 200 && high - low > tolerance; i++) {
      double middle = (low + high) / 2;
      if (f.applyAsDouble(middle) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  static Map<String, Proximable> all(int n) {
    Map<String, Proximable> all = new LinkedHashMap<>();
    all.put("zero", Proximable.zero(n));
    all.put("l1", separable(n, Math::abs, TextbookProxes::soft));
    all.put("heavy l1", separable(n, z -> 1e4 * Math.abs(z), (v, t) -> soft(v, 1e4 * t)));
    all.put("far l1", separable(n, z -> Math.abs(z - 1e5), (v, t) -> 1e5 + soft(v - 1e5, t)));
    all.put("ridge", separable(n, z -> 3 * z * z, (v, t) -> v / (1 + 6 * t)));
    all.put("stiff ridge", separable(n, z -> 5e5 * z * z, (v, t) -> v / (1 + 1e6 * t)));
    all.put("offset ridge", separable(n, z -> 1e6 + z * z / 2, (v, t) -> v / (1 + t)));
    all.put(
        "expanded square",
        separable(n, z -> z * z / 2 - 100 * z + 5000, (v, t) -> (v + 100 * t) / (1 + t)));
    all.put("linear", separable(n, z -> 7 * z, (v, t) -> v - 7 * t));
    all.put(
        "cube",
        separable(
            n,
            z -> Math.abs(z * z * z),
            (v, t) -> 2 * v / (1 + Math.sqrt(1 + 12 * t * Math.abs(v)))));
    all.put(
        "huber",
        separable(
            n,
            z -> Math.abs(z) <= 1 ? z * z / 2 : Math.abs(z) - 0.5,
            (v, t) -> v - t * v / Math.max(Math.abs(v), 1 + t)));
    all.put(
        "pseudo-huber",
        separable(
            n,
            z -> 100 * (Math.sqrt(1 + z * z) - 1),
            (v, t) -> root(z -> z - v + 100 * t * z / Math.sqrt(1 + z * z), -2e6, 2e6, 1e-11)));
    all.put(
        "log barrier",
        separable(
            n, z -> z > 0 ? -Math.log(z) : INFINITY, (v, t) -> (v + Math.sqrt(v * v + 4 * t)) / 2));
    all.put(
        "entropy",
        separable(
            n,
            z -> z > 0 ? z * Math.log(z) : z == 0 ? 0 : INFINITY,
            (v, t) -> Math.exp(root(u -> Math.exp(u) - v + t * (u + 1), -800, 20, 1e-13))));
    all.put(
        "l1 in a box",
        separable(
            n,
            z -> z >= -1 && z <= 2 ? 0.3 * Math.abs(z) : INFINITY,
            (v, t) -> Math.max(-1, Math.min(2, soft(v, 0.3 * t)))));
    all.put(
        "l2 norm", new Term(n, z -> norm(z), (v, t) -> plus(v, -t, intoBall(times(1 / t, v), 1))));
    all.put(
        "maximum",
        new Term(
            n,
            z -> Arrays.stream(z).max().orElseThrow(),
            (v, t) -> plus(v, -1, ontoSimplex(v, t))));
    addSets(n, all);
    return all;
  }

  private static void addSets(int n, Map<String, Proximable> all) {
    double[] ones = Points.filled(n, 1);
    Predicate<double[]> inBall = z -> norm(z) <= 1 + 1e-9;
    all.put("ball", set(n, inBall, v -> intoBall(v, 1)));
    all.put("lazy ball", set(n, inBall, v -> inBall.test(v) ? v.clone() : intoBall(v, 1)));
    all.put("small ball", set(n, z -> norm(z) <= 1e-3 * (1 + 1e-12), v -> intoBall(v, 1e-3)));
    all.put("simplex", set(n, TextbookProxes::inSimplex, v -> ontoSimplex(v, 1)));
    all.put(
        "hyperplane",
        set(
            n,
            z -> Math.abs(dot(z, ones) - 1) <= 1e-8,
            v -> plus(v, (1 - dot(v, ones)) / n, ones)));
    all.put(
        "l1 on the simplex",
        new Term(
            n,
            z -> inSimplex(z) ? 50 * Arrays.stream(z).map(Math::abs).sum() : INFINITY,
            (v, t) -> ontoSimplex(v, 1)));
    all.put(
        "l1 in a ball",
        new Term(
            n,
            z -> inBall.test(z) ? Arrays.stream(z).map(Math::abs).sum() : INFINITY,
            (v, t) -> intoBall(Arrays.stream(v).map(e -> soft(e, t)).toArray(), 1)));
  }
}
