package org.minimax4j.dsl.internal.prox.calculus;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.functions.ElasticNet;
import org.minimax4j.dsl.internal.prox.functions.GroupNorm;
import org.minimax4j.dsl.internal.prox.functions.Hinge;
import org.minimax4j.dsl.internal.prox.functions.Huber;
import org.minimax4j.dsl.internal.prox.functions.L1Norm;
import org.minimax4j.dsl.internal.prox.functions.L2Norm;
import org.minimax4j.dsl.internal.prox.functions.LinearFunction;
import org.minimax4j.dsl.internal.prox.functions.LogBarrier;
import org.minimax4j.dsl.internal.prox.functions.MaxEntry;
import org.minimax4j.dsl.internal.prox.functions.MaxNorm;
import org.minimax4j.dsl.internal.prox.functions.NegativeEntropy;
import org.minimax4j.dsl.internal.prox.functions.NuclearNorm;
import org.minimax4j.dsl.internal.prox.functions.PositiveParts;
import org.minimax4j.dsl.internal.prox.functions.SumOfSquares;
import org.minimax4j.dsl.internal.prox.functions.TotalVariation;
import org.minimax4j.dsl.internal.prox.functions.UserTerm;
import org.minimax4j.dsl.internal.prox.sets.Box;
import org.minimax4j.dsl.internal.prox.sets.CappedSimplex;
import org.minimax4j.dsl.internal.prox.sets.L1Ball;
import org.minimax4j.dsl.internal.prox.sets.Plane;
import org.minimax4j.dsl.internal.prox.sets.SecondOrderCone;
import org.minimax4j.dsl.internal.prox.sets.ShiftedBall;
import org.minimax4j.dsl.internal.prox.sets.Simplex;
import org.minimax4j.solver.Proximable;

/**
 * A term with a slow and obvious value and prox that share no code with the library's.
 *
 * @param value the formula; for a set it is 0, and holds on the set only
 */
public record Twin(ConvexTerm function, int rows, ToDoubleFunction<double[]> value, Prox prox) {
  public interface Prox {
    double[] of(double[] v, double step);
  }

  /** Makes each term with random parameters, such that a given positive u is in its domain. */
  public enum Kind {
    L1,
    L2_NORM,
    MAX_NORM,
    GROUP_NORM,
    RIDGE,
    ELASTIC_NET,
    HUBER,
    HINGE,
    POSITIVE_PARTS,
    MAX,
    LINEAR,
    LOG_BARRIER,
    NEGATIVE_ENTROPY,
    TOTAL_VARIATION,
    NUCLEAR_NORM,
    BOX,
    NONNEGATIVE,
    BALL,
    SHIFTED_BALL,
    L1_BALL,
    SIMPLEX,
    CAPPED_SIMPLEX,
    HALF_SPACE,
    HYPERPLANE,
    CONE,
    USER;

    boolean needsPositive() {
      return List.of(
              LOG_BARRIER, NEGATIVE_ENTROPY, NONNEGATIVE, SIMPLEX, CAPPED_SIMPLEX, CONE, USER)
          .contains(this);
    }

    public Twin around(double[] u, Random random) {
      int n = u.length;
      double a = 0.1 + random.nextDouble();
      double b = 0.1 + random.nextDouble();
      double[] c = Sums.gaussian(random, n, 1);
      double total = Arrays.stream(u).sum();
      double cap = Arrays.stream(u).max().orElseThrow() + a / 4;
      return switch (this) {
        case L1 -> entrywise(new L1Norm(), Math::abs, Math::signum);
        case L2_NORM -> groups(new L2Norm(), IntStream.range(0, n).toArray());
        case MAX_NORM ->
            new Twin(
                new MaxNorm(),
                1,
                z -> Arrays.stream(z).map(Math::abs).max().orElseThrow(),
                (v, t) -> add(v, -1, l1Ball(v, t)));
        case GROUP_NORM -> {
          int[][] groups =
              IntStream.range(0, Math.min(2, n))
                  .mapToObj(g -> IntStream.range(0, n).filter(k -> k % 2 == g).toArray())
                  .toArray(int[][]::new);
          yield groups(new GroupNorm(groups), groups);
        }
        case RIDGE -> entrywise(new SumOfSquares(), z -> z * z, z -> 2 * z);
        case ELASTIC_NET ->
            entrywise(
                new ElasticNet(a, b),
                z -> a * Math.abs(z) + b * z * z,
                z -> a * Math.signum(z) + 2 * b * z);
        case HUBER ->
            entrywise(
                new Huber(a),
                z -> Math.abs(z) < a ? z * z / 2 : a * Math.abs(z) - a * a / 2,
                z -> Math.abs(z) < a ? z : a * Math.signum(z));
        case HINGE -> entrywise(new Hinge(), z -> Math.max(0, 1 - z), z -> z < 1 ? -1 : 0);
        case POSITIVE_PARTS ->
            entrywise(new PositiveParts(), z -> Math.max(0, z), z -> z > 0 ? 1 : 0);
        case MAX ->
            new Twin(
                new MaxEntry(),
                1,
                z -> Arrays.stream(z).max().orElseThrow(),
                (v, t) -> add(v, -1, capped(v, t, Sums.INFINITY)));
        case LINEAR -> new Twin(new LinearFunction(c), 1, z -> dot(c, z), (v, t) -> add(v, -t, c));
        case LOG_BARRIER ->
            entrywise(new LogBarrier(), z -> -Math.log(z), z -> z > 0 ? -1 / z : -1e300);
        case NEGATIVE_ENTROPY ->
            entrywise(
                new NegativeEntropy(),
                z -> z > 0 ? z * Math.log(z) : 0,
                z -> z > 0 ? Math.log(z) + 1 : -1e300);
        case TOTAL_VARIATION ->
            new Twin(
                new TotalVariation(),
                1,
                z -> IntStream.range(1, n).mapToDouble(k -> Math.abs(z[k] - z[k - 1])).sum(),
                Twin::totalVariation);
        case NUCLEAR_NORM -> nuclear(n % 3 == 0 ? 3 : 2 - n % 2, n);
        case BOX -> {
          double low = Arrays.stream(u).min().orElseThrow() - b / 4;
          yield set(Sums.box(low, cap), v -> map(v, z -> Math.max(low, Math.min(cap, z))));
        }
        case NONNEGATIVE -> set(Box.NONNEGATIVE, v -> map(v, z -> Math.max(0, z)));
        case BALL -> ball(new double[n], norm(u) + a / 4);
        case SHIFTED_BALL -> ball(c, norm(add(u, -1, c)) + a / 4);
        case L1_BALL -> {
          double radius = Arrays.stream(u).map(Math::abs).sum() + a / 4;
          yield set(new L1Ball(radius), v -> l1Ball(v, radius));
        }
        case SIMPLEX -> set(new Simplex(total), v -> capped(v, total, Sums.INFINITY));
        case CAPPED_SIMPLEX -> set(new CappedSimplex(total, cap), v -> capped(v, total, cap));
        case HALF_SPACE -> {
          double offset = dot(c, u) + a / 4;
          yield set(
              Plane.halfSpace(c, offset),
              v -> add(v, -Math.max(0, dot(c, v) - offset) / dot(c, c), c));
        }
        case HYPERPLANE ->
            set(
                Plane.hyperplane(c, dot(c, u)),
                v -> add(v, (dot(c, u) - dot(c, v)) / dot(c, c), c));
        case CONE -> set(new SecondOrderCone(), Twin::cone);
        case USER ->
            entrywise(new UserTerm(new Cube(n)), z -> z * z * z, z -> z >= 0 ? 3 * z * z : -1e300);
      };
    }
  }

  /** {@code Σ z³} on z ≥ 0, with a strict test of its domain. */
  record Cube(int dimension) implements Proximable {
    @Override
    public double value(double[] z) {
      double sum = 0;
      for (double entry : z) {
        sum += entry < 0 ? Sums.INFINITY : entry * entry * entry;
      }
      return sum;
    }

    @Override
    public void prox(double[] v, double step, double[] out) {
      for (int i = 0; i < out.length; i++) {
        double positive = Math.max(v[i], 0);
        out[i] = positive / (0.5 + Math.hypot(0.5, Math.sqrt(step) * Math.sqrt(3 * positive)));
      }
    }
  }

  private static Twin set(ConvexTerm function, Function<double[], double[]> projection) {
    return new Twin(function, 1, z -> 0, (v, t) -> projection.apply(v));
  }

  private static Twin entrywise(
      ConvexTerm function, DoubleUnaryOperator h, DoubleUnaryOperator slope) {
    return new Twin(
        function,
        1,
        z -> Arrays.stream(z).map(h).sum(),
        (v, t) -> map(v, at -> root(z -> z - at + t * slope.applyAsDouble(z))));
  }

  private static Twin ball(double[] center, double radius) {
    return set(
        new ShiftedBall(center, radius),
        v -> add(center, Math.min(1, radius / norm(add(v, -1, center))), add(v, -1, center)));
  }

  static Twin groups(ConvexTerm function, int[]... groups) {
    return new Twin(
        function,
        1,
        z -> Arrays.stream(groups).mapToDouble(group -> norm(z, group)).sum(),
        (v, t) -> {
          double[] z = v.clone();
          for (int[] group : groups) {
            Arrays.stream(group).forEach(k -> z[k] *= Math.max(0, 1 - t / norm(v, group)));
          }
          return z;
        });
  }

  /** The singular values of M are the positive eigenvalues of [0 M; Mᵀ 0]. */
  private static Twin nuclear(int rows, int size) {
    int columns = size / rows;
    Function<double[], EigenDecomposition> eigen =
        z -> {
          RealMatrix doubled = MatrixUtils.createRealMatrix(rows + columns, rows + columns);
          for (int k = 0; k < size; k++) {
            doubled.setEntry(k / columns, rows + k % columns, z[k]);
            doubled.setEntry(rows + k % columns, k / columns, z[k]);
          }
          return new EigenDecomposition(doubled);
        };
    return new Twin(
        new NuclearNorm(),
        rows,
        z -> Arrays.stream(eigen.apply(z).getRealEigenvalues()).map(Math::abs).sum() / 2,
        (v, t) -> {
          EigenDecomposition e = eigen.apply(v);
          double[] kept =
              map(e.getRealEigenvalues(), s -> Math.signum(s) * Math.max(0, Math.abs(s) - t));
          RealMatrix z =
              e.getV().multiply(MatrixUtils.createRealDiagonalMatrix(kept)).multiply(e.getVT());
          return IntStream.range(0, size)
              .mapToDouble(k -> z.getEntry(k / columns, rows + k % columns))
              .toArray();
        });
  }

  /** Coordinate descent on the dual: each neighbouring pair trades at most one step. */
  private static double[] totalVariation(double[] v, double step) {
    double[] z = v.clone();
    double[] traded = new double[v.length];
    for (int sweep = 0; sweep < 40 * v.length * v.length; sweep++) {
      for (int k = 1; k < v.length; k++) {
        double next = Math.max(-step, Math.min(step, traded[k] + (z[k] - z[k - 1]) / 2));
        z[k] -= next - traded[k];
        z[k - 1] += next - traded[k];
        traded[k] = next;
      }
    }
    return z;
  }

  /** Finds the best height; the other entries then lie in a ball of that radius. */
  private static double[] cone(double[] v) {
    int last = v.length - 1;
    double width = norm(Arrays.copyOf(v, last));
    double height = Math.max(0, root(s -> s - v[last] - Math.max(0, width - s)));
    double[] z = map(v, entry -> width <= height ? entry : entry * height / width);
    z[last] = height;
    return z;
  }

  private static double[] capped(double[] v, double total, double cap) {
    DoubleFunction<double[]> lifted = lift -> map(v, z -> Math.max(0, Math.min(cap, z + lift)));
    return lifted.apply(root(lift -> Arrays.stream(lifted.apply(lift)).sum() - total));
  }

  private static double[] l1Ball(double[] v, double radius) {
    double[] sizes = map(v, Math::abs);
    double[] z = Arrays.stream(sizes).sum() <= radius ? sizes : capped(sizes, radius, radius);
    return IntStream.range(0, v.length).mapToDouble(k -> Math.signum(v[k]) * z[k]).toArray();
  }

  private static double root(DoubleUnaryOperator rising) {
    double low = -1e4;
    double high = 1e4;
    for (int i = 0; i < 90; i++) {
      double middle = (low + high) / 2;
      if (rising.applyAsDouble(middle) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private static double[] map(double[] v, DoubleUnaryOperator f) {
    return Arrays.stream(v).map(f).toArray();
  }

  private static double[] add(double[] a, double factor, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> a[k] + factor * b[k]).toArray();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
  }

  static double norm(double[] a) {
    return Arrays.stream(a).reduce(0, Math::hypot);
  }

  private static double norm(double[] a, int[] group) {
    return norm(Arrays.stream(group).mapToDouble(k -> a[k]).toArray());
  }
}
