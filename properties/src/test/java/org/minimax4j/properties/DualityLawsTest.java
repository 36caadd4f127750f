package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Terms;
import org.minimax4j.properties.internal.cases.OracleCase;
import org.minimax4j.properties.internal.cases.ProgramCase;
import org.minimax4j.properties.internal.cases.RescaledCase;
import org.minimax4j.properties.internal.cases.TermCase;
import org.minimax4j.properties.internal.numeric.Formula;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.random.Catalog;
import org.minimax4j.properties.internal.random.Program;
import org.minimax4j.properties.internal.random.TermSum;
import org.minimax4j.properties.internal.rescaled.RescaledProblem;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.structure.ConvexityOracle;

/** What the compiler proves about convexity is true, whatever points it is given. */
class DualityLawsTest {
  private static final Law WEAK_DUALITY = Law.named("weak duality");
  private static final Law TIGHT = Law.named("no gap at a solution");
  private static final Law CONVEX = Law.named("below its chord");
  private static final String FINITE = "the bound was finite";
  private static final String CURVED = "f was convex and not affine";
  private static final String DOMINATED = "only a penalty held x";

  /** A sample is evaluated in floating point, and its terms may cancel. */
  private static final double ROUNDING = 1e-12;

  @Test
  void onRandomProblems() {
    InputSpace space = OracleCase.withPairs(ProgramCase.SPACE).real("share", 0, 1);
    Claim claim = Claim.of("duality of random problems", space, DualityLawsTest::randomProblem);
    assertThat(Effort.verify(claim.covering(FINITE, CURVED), 500).laws()).hasSize(2);
  }

  @Test
  void withEveryTerm() {
    InputSpace space =
        TermCase.space(0, Catalog.names().size() - 1)
            .real("slope", -10, 10, "n")
            .real("x", -10, 10, "n")
            .integer("curved", 0, 1)
            .scale("curvature", 0.01, 100);
    Claim claim = Claim.of("duality of terms", space, DualityLawsTest::term);
    assertThat(Effort.verify(claim.covering(FINITE, DOMINATED), 500).laws()).hasSize(2);
  }

  @Test
  void inAnyUnits() {
    InputSpace space = RescaledCase.SPACE.real("error", -1, 1, "n");
    Claim claim = Claim.of("duality in any units", space, DualityLawsTest::rescaled);
    assertThat(Effort.verify(claim.covering(FINITE), 500).laws()).hasSize(1);
  }

  private static double bound(MinimaxOracle oracle, double[] x, List<double[]> ys, double... w) {
    return ((ConvexityOracle) oracle).lowerBound(x, ys, w, () -> {});
  }

  private static void randomProblem(Inputs in, Evidence evidence) {
    Problem problem = new Program(in::array).compile();
    MinimaxOracle oracle = problem.oracle();
    ConvexityOracle proofs = (ConvexityOracle) oracle;
    Proximable p = oracle.p();
    Proximable q = oracle.q();
    Formula f = Formula.of(oracle.newSlice());
    double[] x = Points.project(p, in.array("x"));
    double[] x2 = Points.project(p, in.array("x2"));
    double[] y = Points.project(q, in.array("y"));
    double[] y2 = Points.project(q, in.array("y2"));
    evidence.context(problem::toString);
    chord(proofs.isConvexInX(), z -> f.value(z, y) + p.value(z), x, x2, evidence);
    chord(proofs.isAffineInX(), z -> -f.value(z, y), x, x2, evidence);
    chord(proofs.isConcaveInY(), z -> q.value(z) - f.value(x, z), y, y2, evidence);
    chord(proofs.isAffineInY(), z -> f.value(x, z), y, y2, evidence);

    double w = in.number("share");
    List<double[]> ys = List.of(y, y2);
    double first = bound(oracle, in.array("x"), ys, 1 - w, w);
    if (first == Double.NEGATIVE_INFINITY) {
      return;
    }
    evidence.cover(FINITE, true);
    evidence.cover(CURVED, !proofs.isAffineInX());
    ToDoubleFunction<double[]> mixture =
        z ->
            p.value(z)
                + (1 - w) * (f.value(z, y) - q.value(y))
                + w * (f.value(z, y2) - q.value(y2));
    // Proximal gradient finds the x that is hardest on the bound.
    double step = 1;
    for (int k = 0; k < 100; k++) {
      double[] gradient = Points.between(f.gradientX(x2, y), f.gradientX(x2, y2), w);
      double[] next =
          Vectors.isFinite(gradient) ? Points.prox(p, Points.plus(x2, -step, gradient), step) : x2;
      boolean falls = mixture.applyAsDouble(next) < mixture.applyAsDouble(x2);
      x2 = falls ? next : x2;
      step *= falls ? 1.2 : 0.5;
    }
    double least = mixture.applyAsDouble(x2);
    double best = Math.max(first, bound(oracle, x2, ys, 1 - w, w));
    if (Double.isFinite(least)) {
      evidence.atMost(WEAK_DUALITY, best, least, ROUNDING * (1 + Math.abs(least)));
    }
  }

  private static void chord(
      boolean claimed, ToDoubleFunction<double[]> h, double[] a, double[] b, Evidence evidence) {
    double left = h.applyAsDouble(a);
    double right = h.applyAsDouble(b);
    double middle = h.applyAsDouble(Points.between(a, b, 0.5));
    if (claimed && Double.isFinite(left + right + middle)) {
      double size = 1 + Math.abs(left) + Math.abs(right);
      evidence.atMost(CONVEX, middle, left / 2 + right / 2, ROUNDING * size);
    }
  }

  /** With a curved f the minimiser is one prox, and with a linear one, proxes approach it. */
  private static void term(Inputs in, Evidence evidence) {
    double[] slope = in.array("slope");
    double curvature = in.integer("curved") * in.number("curvature");
    Problem problem = new TermSum(in::array).plus(z -> parabola(z, slope, curvature)).compile();
    Proximable p = problem.oracle().p();
    double[] z = new double[slope.length];
    for (double step : curvature > 0 ? new double[] {1 / curvature} : new double[] {1, 30, 1000}) {
      z = Points.prox(p, Points.plus(z, -step, slope), step);
    }
    double smooth = Vectors.dot(slope, z) + curvature / 2 * Vectors.dot(z, z);
    double least = smooth + p.value(z);
    double size =
        1 + Vectors.norm(slope) * Vectors.norm(z) + Math.abs(smooth) + Math.abs(p.value(z));
    double anywhere = bound(problem.oracle(), in.array("x"), List.of());
    double there = bound(problem.oracle(), z, List.of());
    evidence.context(problem::toString);
    evidence.cover(FINITE, Double.isFinite(anywhere));
    evidence.cover(
        DOMINATED,
        curvature == 0
            && Double.isFinite(there)
            && Double.isFinite(p.value(Points.times(1e9, slope))));
    evidence.atMost(WEAK_DUALITY, Math.max(anywhere, there), least, ROUNDING * size);
    if (curvature > 0) {
      evidence.atMost(TIGHT, least - there, 1e-9 * size, 0);
    }
  }

  private static Expression parabola(Expression z, double[] slope, double curvature) {
    Expression flat = Terms.reshape(z, slope.length, 1).column(0);
    Expression line = Terms.dot(slope, flat);
    return curvature == 0 ? line : line.plus(Terms.squaredNorm(z).times(curvature / 2));
  }

  private static void rescaled(Inputs in, Evidence evidence) {
    RescaledProblem known = new RescaledProblem(in::array);
    MinimaxOracle oracle = known.compile().oracle();
    List<double[]> ys = List.of(Points.project(oracle.q(), known.equilibrium()));
    double[] units = in.array("units");
    double[] error = in.array("error");
    double[] off = known.answer();
    Arrays.setAll(off, j -> off[j] + (j < units.length ? units[j] * error[j] : 0));
    double best = Math.max(bound(oracle, known.answer(), ys, 1), bound(oracle, off, ys, 1));
    evidence.context(known::toString);
    evidence.cover(FINITE, Double.isFinite(best));
    evidence.atMost(WEAK_DUALITY, known.original(best), known.optimum(), known.rounding());
  }
}
