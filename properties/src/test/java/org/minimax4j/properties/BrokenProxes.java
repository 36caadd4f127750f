package org.minimax4j.properties;

import static org.minimax4j.properties.TextbookProxes.intoBall;
import static org.minimax4j.properties.TextbookProxes.ontoSimplex;
import static org.minimax4j.properties.TextbookProxes.separable;
import static org.minimax4j.properties.TextbookProxes.set;
import static org.minimax4j.properties.TextbookProxes.soft;
import static org.minimax4j.solver.internal.Vectors.norm;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.minimax4j.properties.TextbookProxes.Term;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.BallProx;

/** Proxes that are wrong on purpose, most of them subtly. */
final class BrokenProxes {
  private static final int N = 3;
  private static final double OFF = 1 + 1e-6;
  private static final String[] WRONG_POINT = {
    "optimality",
    "slow solver",
    "firm nonexpansiveness",
    "resolvent identity",
    "idempotent projection"
  };

  private BrokenProxes() {}

  static List<Fault> all() {
    return List.of(
        wrong("threshold off by 1e-6", l1((v, t) -> soft(v, t * OFF))),
        wrong("result off by 1e-6", l1((v, t) -> soft(v, t) + 1e-6)),
        wrong("wrong only at 0", l1((v, t) -> v == 0 ? 1e-6 : soft(v, t))),
        wrong("wrong only on the threshold", l1((v, t) -> Math.abs(v) == t ? v : soft(v, t))),
        wrong(
            "wrong only on a weighted threshold",
            separable(N, z -> 0.37 * Math.abs(z), (v, t) -> v == 0.37 * t ? v : soft(v, 0.37 * t))),
        wrong("wrong only for long steps", l1((v, t) -> soft(v, Math.min(t, 100)))),
        wrong("wrong only for large entries", l1((v, t) -> soft(v, t) * (v > 100 ? OFF : 1))),
        wrong("hard threshold", l1((v, t) -> Math.abs(v) > t ? v : 0)),
        wrong("rounds through float", l1((v, t) -> (float) soft(v, t))),
        wrong(
            "smooth, with a step off by 1e-6",
            separable(N, z -> z * z / 2, (v, t) -> v / (1 + t * OFF))),
        wrong(
            "smooth in 40 dimensions, off by 1e-6",
            separable(40, z -> z * z / 2, (v, t) -> v / (1 + t * OFF))),
        wrong("a factor of 2 lost", separable(N, z -> 3 * z * z, (v, t) -> v / (1 + 3 * t))),
        wrong(
            "value wrong only at 0",
            separable(N, z -> z == 0 ? 1e-6 : Math.abs(z), TextbookProxes::soft)),
        wrong("radius short by 1e-6", set(N, z -> norm(z) <= 1, v -> intoBall(v, 1 / OFF))),
        wrong(
            "always on the sphere",
            set(N, z -> norm(z) <= 1 + 1e-9, v -> norm(v) == 0 ? v : Points.times(1 / norm(v), v))),
        wrong("wrong only on ties", set(N, TextbookProxes::inSimplex, BrokenProxes::breakTies)),
        Fault.of(
            "outside by rounding",
            ProxLaws.of(set(N, z -> norm(z) <= 1, v -> intoBall(v, 1))),
            "feasibility"),
        Fault.of(
            "NaN at the origin",
            ProxLaws.of(
                new Term(N, z -> norm(z), (v, t) -> Points.times(soft(norm(v), t) / norm(v), v))),
            "feasibility",
            "firm nonexpansiveness",
            "resolvent identity",
            "idempotent projection"),
        Fault.of(
            "wrong only in place",
            ProxLaws.of(l1Writing(BrokenProxes::clearFirst)),
            "in-place use"),
        Fault.of(
            "damages its input",
            ProxLaws.of(l1Writing(BrokenProxes::workInInput)),
            "arguments unchanged"),
        Fault.of(
            "throws on a tie",
            ProxLaws.of(l1((v, t) -> soft(v, t) * (1 / (v == t ? 0 : 1)))),
            "no exception"));
  }

  private static Fault wrong(String name, Proximable h) {
    return Fault.of(name, ProxLaws.of(h), WRONG_POINT);
  }

  static Proximable l1(DoubleBinaryOperator prox) {
    return separable(N, Math::abs, prox);
  }

  private static double[] breakTies(double[] v) {
    return ontoSimplex(v[0] == v[1] ? Points.with(v, 0, v[0] + 1e-5) : v, 1);
  }

  private static void clearFirst(double[] v, double t, double[] out) {
    Arrays.fill(out, 0);
    Arrays.setAll(out, i -> soft(v[i], t));
  }

  private static void workInInput(double[] v, double t, double[] out) {
    Arrays.setAll(v, i -> soft(v[i], t));
    System.arraycopy(v, 0, out, 0, N);
  }

  private static Proximable l1Writing(BallProx.Prox prox) {
    return new Proximable() {
      @Override
      public int dimension() {
        return N;
      }

      @Override
      public double value(double[] z) {
        return Arrays.stream(z).map(Math::abs).sum();
      }

      @Override
      public void prox(double[] v, double step, double[] out) {
        prox.prox(v, step, out);
      }
    };
  }
}
