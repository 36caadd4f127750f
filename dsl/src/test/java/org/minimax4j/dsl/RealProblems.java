package org.minimax4j.dsl;

import static org.minimax4j.dsl.Terms.abs;
import static org.minimax4j.dsl.Terms.ball;
import static org.minimax4j.dsl.Terms.box;
import static org.minimax4j.dsl.Terms.columnSums;
import static org.minimax4j.dsl.Terms.concat;
import static org.minimax4j.dsl.Terms.constant;
import static org.minimax4j.dsl.Terms.cos;
import static org.minimax4j.dsl.Terms.cvar;
import static org.minimax4j.dsl.Terms.dot;
import static org.minimax4j.dsl.Terms.exp;
import static org.minimax4j.dsl.Terms.hinge;
import static org.minimax4j.dsl.Terms.lambdaMax;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.max;
import static org.minimax4j.dsl.Terms.maximum;
import static org.minimax4j.dsl.Terms.mean;
import static org.minimax4j.dsl.Terms.positiveSemidefinite;
import static org.minimax4j.dsl.Terms.relu;
import static org.minimax4j.dsl.Terms.reshape;
import static org.minimax4j.dsl.Terms.rowSums;
import static org.minimax4j.dsl.Terms.sigmoid;
import static org.minimax4j.dsl.Terms.simplex;
import static org.minimax4j.dsl.Terms.softplus;
import static org.minimax4j.dsl.Terms.squaredNorm;
import static org.minimax4j.dsl.Terms.sum;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Problems as their users write them. A reference without a formula or a source was computed by
 * SciPy 1.17, with HiGHS or SLSQP, on a smooth or linear reformulation.
 */
final class RealProblems {
  /** A problem whose optimum is within {@code error}, relatively, of the reference. */
  record Case(String name, Minimax problem, double reference, double error) {
    Case(String name, Minimax problem, double reference) {
      this(name, problem, reference, 1e-6);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static final double[][] FEATURES = noise(30, 3, 1);
  static final double[] LABELS =
      IntStream.range(0, 30)
          .mapToDouble(i -> Math.signum(FEATURES[i][0] + FEATURES[i][1] + noise(30, 1, 5)[i][0]))
          .toArray();
  static final double[] RETURNS = {0.02, 0.04, 0.06, 0.08, 0.1};

  private RealProblems() {}

  static Stream<Case> all() {
    return Stream.of(learning(), portfolios(), fits(), programs()).flatMap(List::stream);
  }

  static double[][] noise(int rows, int columns, double seed) {
    return table(rows, columns, (i, j) -> Math.sin(seed + 1.7 * i * i + 2.3 * j * j + 0.9 * i * j));
  }

  interface Entries {
    double at(int row, int column);
  }

  static double[][] table(int rows, int columns, Entries entries) {
    return IntStream.range(0, rows)
        .mapToObj(i -> IntStream.range(0, columns).mapToDouble(j -> entries.at(i, j)).toArray())
        .toArray(double[][]::new);
  }

  static Expression logisticLosses(Variable w) {
    return softplus(matmul(FEATURES, w).times(LABELS).negate());
  }

  static Penalty worstGroup(Variable w) {
    Expression losses = logisticLosses(w);
    return max(
        concat(mean(losses.slice(0, 10)), mean(losses.slice(10, 20)), mean(losses.slice(20, 30))));
  }

  static Constraint fair(Variable w) {
    Expression scores = sigmoid(matmul(FEATURES, w));
    return abs(mean(scores.slice(0, 15)).minus(mean(scores.slice(15, 30)))).atMost(0.01);
  }

  private static List<Case> learning() {
    Variable w = Variable.vector("w", 3);
    Variable p = Variable.vector("p", 30);
    double[] units = {1000, 1, 0.01};
    Expression hinges = relu(constant(1).minus(matmul(FEATURES, w).times(LABELS)));
    return List.of(
        new Case("support vector machine", svm(FEATURES), 15.15912594),
        new Case(
            "support vector machine, raw",
            svm(table(30, 3, (i, j) -> (FEATURES[i][j] + 3) * units[j])),
            17.00951235),
        new Case("group DRO", Minimax.minimize(w).plus(worstGroup(w)), 0.523706322),
        new Case(
            "DRO with a hinge loss",
            Minimax.minimize(w)
                .maximize(p)
                .plus(dot(p, hinges))
                .minus(30, squaredNorm(p.minus(1.0 / 30)))
                .subjectTo(simplex(p)),
            0.5536519859),
        new Case(
            "fair classification",
            Minimax.minimize(w).plus(mean(logisticLosses(w))).subjectTo(fair(w)),
            0.4933345097));
  }

  private static Minimax svm(double[][] features) {
    Variable w = Variable.vector("w", 3);
    Variable b = Variable.scalar("b");
    return Minimax.minimize(w, b)
        .plus(0.5, squaredNorm(w))
        .plus(hinge(matmul(features, w).plus(b).times(LABELS)));
  }

  private static List<Case> portfolios() {
    Variable w = Variable.vector("w", 5);
    Variable u = Variable.vector("u", 5);
    Variable t = Variable.scalar("t");
    double[][] shocks = noise(40, 5, 2);
    Expression gains = matmul(table(40, 5, (i, j) -> RETURNS[j] * (1 + 3 * shocks[i][j])), w);
    double[][] root = table(5, 5, (i, j) -> 5 * noise(5, 5, 3)[i][j] + (i == j ? 20 : 0));
    Constraint ellipsoid = ball(matmul(root, u), 1);
    Constraint polyhedron = matmul(noise(20, 5, 4), u).atMost(0.03);
    Expression gain = dot(w, u.plus(RETURNS));
    Minimax robust = Minimax.minimize(w).maximize(u).minus(gain).subjectTo(simplex(w));
    Minimax guaranteed = Minimax.minimize(w, t).minus(t).subjectTo(simplex(w));
    return List.of(
        new Case(
            "CVaR portfolio",
            Minimax.minimize(w)
                .plus(cvar(gains.negate(), 0.9))
                .subjectTo(simplex(w), mean(gains).atLeast(0.07)),
            0.09694830202),
        new Case("portfolio, ellipsoid", robust.subjectTo(ellipsoid), -0.05194730488),
        new Case("portfolio, polyhedron", robust.subjectTo(polyhedron), -0.06964841424),
        new Case(
            "portfolio, for all of a polyhedron",
            guaranteed.subjectTo(gain.atLeast(t).forAll(polyhedron)),
            -0.06964841424),
        markowitz());
  }

  /**
   * The variances are 1 and 4, so only semidefiniteness keeps the covariance at 2. The worst risk
   * of a long portfolio is then (w₀ + 2w₁)², and with w₁ = s the cost (1 + s)² - 3s is least at s =
   * ½.
   */
  private static Case markowitz() {
    Variable w = Variable.vector("w", 2);
    Variable s = Variable.matrix("S", 2, 2);
    return new Case(
        "robust Markowitz",
        Minimax.minimize(w)
            .maximize(s)
            .plus(dot(w, matmul(s, w)))
            .minus(3, w.get(1))
            .subjectTo(
                simplex(w),
                box(s, new double[] {0.5, -5, -5, 3}, new double[] {1, 5, 5, 4}),
                positiveSemidefinite(s)),
        0.75);
  }

  private static List<Case> fits() {
    Variable t = Variable.scalar("t");
    Variable a = Variable.vector("a", 3);
    Variable b = Variable.vector("b", 2);
    Expression ratio = polynomial(a, t).dividedBy(polynomial(b, t).times(t).plus(1));
    return List.of(
        new Case("uniform fit of exp, degree 5", uniformFit(5, Terms::exp), 4.52055e-5, 2e-6),
        new Case("uniform fit of exp, degree 8", uniformFit(8, Terms::exp), 1.106e-8, 5e-4),
        new Case("uniform fit of abs, degree 10", uniformFit(10, Terms::abs), 0.0278451, 2e-6),
        new Case(
            "uniform rational fit",
            Minimax.minimize(a, b)
                .maximize(t)
                .plus(abs(ratio.minus(exp(t))))
                .subjectTo(box(t, -1, 1)),
            8.68999e-5,
            2e-6),
        filter());
  }

  static Expression polynomial(Variable coefficients, Expression t) {
    Expression sum = coefficients.get(coefficients.size() - 1);
    for (int k = coefficients.size() - 2; k >= 0; k--) {
      sum = sum.times(t).plus(coefficients.get(k));
    }
    return sum;
  }

  private static Minimax uniformFit(int degree, UnaryOperator<Expression> target) {
    Variable c = Variable.vector("c", degree + 1);
    Variable t = Variable.scalar("t");
    return Minimax.minimize(c)
        .maximize(t)
        .plus(abs(polynomial(c, t).minus(target.apply(t))))
        .subjectTo(box(t, -1, 1));
  }

  /** The reference is the ripple of scipy.signal.remez with 15 taps. */
  private static Case filter() {
    Variable h = Variable.vector("h", 8);
    Variable pass = Variable.scalar("pass");
    Variable stop = Variable.scalar("stop");
    double[] k = IntStream.range(0, 8).mapToDouble(i -> 2 * Math.PI * i).toArray();
    return new Case(
        "FIR filter",
        Minimax.minimize(h)
            .maximize(pass, stop)
            .plus(
                maximum(abs(dot(h, cos(pass.times(k))).minus(1)), abs(dot(h, cos(stop.times(k))))))
            .subjectTo(box(pass, 0, 0.2), box(stop, 0.3, 0.5)),
        0.02378366478);
  }

  private static List<Case> programs() {
    Variable plan = Variable.matrix("P", 4, 5);
    Variable x = Variable.vector("x", 2);
    Variable t = Variable.scalar("t");
    Variable z = Variable.vector("z", 4);
    Expression bend = constant(1).minus(x.get(0).times(t).pow(2)).pow(2);
    Expression g = bend.minus(x.get(0).times(t.pow(2))).minus(x.get(1).pow(2)).plus(x.get(1));
    return List.of(
        new Case(
            "optimal transport",
            Minimax.minimize(plan)
                .plus(sum(plan.times(noise(4, 5, 6)).plus(plan)))
                .subjectTo(
                    rowSums(plan).equalTo(new double[] {0.1, 0.2, 0.3, 0.4}),
                    columnSums(plan).equalTo(0.2),
                    plan.atLeast(0)),
            0.4159643023),
        new Case(
            "Lovász number of the 5-cycle",
            lovasz(5, i -> new int[] {i, (i + 1) % 5}, 5),
            Math.sqrt(5)),
        new Case("Lovász number of the Petersen graph", lovasz(10, RealProblems::petersen, 15), 4),
        new Case(
            "semi-infinite program",
            Minimax.minimize(x)
                .plus(x.get(0).pow(2).dividedBy(3).plus(x.get(1).pow(2)).plus(x.get(0).times(0.5)))
                .subjectTo(g.atMost(0).forAll(box(t, 0, 1)))
                .startAt(x, -1, -1),
            Math.pow((1 - Math.sqrt(5)) / 2, 2) - 3.0 / 16),
        new Case(
            "Hock and Schittkowski's problem 71",
            Minimax.minimize(z)
                .plus(z.get(0).times(z.get(3)).times(sum(z.slice(0, 3))).plus(z.get(2)))
                .subjectTo(
                    z.get(0).times(z.get(1)).times(z.get(2)).times(z.get(3)).atLeast(25),
                    squaredNorm(z).equalTo(40),
                    box(z, 1, 5))
                .startAt(z, 1, 5, 5, 1),
            17.0140173));
  }

  private static int[] petersen(int edge) {
    int i = edge % 5;
    return new int[][] {{i, (i + 1) % 5}, {i, i + 5}, {i + 5, (i + 2) % 5 + 5}}[edge / 5];
  }

  private static Minimax lovasz(int order, IntFunction<int[]> ends, int edges) {
    double[][] places = new double[order * order][edges];
    for (int e = 0; e < edges; e++) {
      int[] at = ends.apply(e);
      places[at[0] * order + at[1]][e] = 1;
      places[at[1] * order + at[0]][e] = 1;
    }
    Variable z = Variable.vector("z", edges);
    return Minimax.minimize(z).plus(lambdaMax(reshape(matmul(places, z), order, order).plus(1)));
  }
}
