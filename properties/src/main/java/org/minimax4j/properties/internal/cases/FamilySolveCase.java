package org.minimax4j.properties.internal.cases;

import java.util.List;
import org.minimax4j.dsl.Problem;
import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.internal.numeric.Descent;
import org.minimax4j.properties.internal.numeric.Formula;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.ProximalBundle;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Vectors;

/**
 * One solve of a problem whose answer is not known. A law fails only on a witness: a feasible point
 * whose value, or proven bound, contradicts the result.
 */
public final class FamilySolveCase {
  public static final String IMPROVED = "a run improved on its start";
  public static final String BOUNDED = "a lower bound was proven";

  private static final Law DUALITY = Law.named("weak duality");
  private static final Law RESPONSE = Law.named("x is a best response");
  private static final int STEPS = 200;

  /** The terms of a user's f may cancel, which its value does not show. */
  private static final double ROUNDING = 1e-10;

  private final ProblemInstance start;
  private final MinimaxOracle oracle;
  private final double tolerance;
  private final Evidence evidence;

  public FamilySolveCase(Problem problem, double tolerance, Evidence evidence) {
    start = ProblemInstance.of(problem);
    oracle = start.oracle;
    this.tolerance = tolerance;
    this.evidence = evidence;
  }

  public void check(MinimaxSolver solver, boolean equilibrium) {
    Result result = start.solve(solver, oracle, evidence);
    double[] x = result.x();
    double[] y = result.y();
    if (!evidence.isTrue(
        SolveCase.FEASIBLE, Points.isFeasible(oracle.p(), x) && Points.isFeasible(oracle.q(), y))) {
      return;
    }
    double objective = Points.objective(oracle, x, y);
    boolean stationary = result.status() == Status.STATIONARY;
    if (!stationary && !Double.isFinite(objective)) {
      return;
    }
    double size = 1 + Math.abs(objective);
    double noise =
        ROUNDING * (size + Math.abs(oracle.p().value(x)) + Math.abs(oracle.q().value(y)));
    evidence.atMost(SolveCase.VALUE, Math.abs(result.value() - objective), 0, noise);
    evidence.cover(SolveCase.STATIONARY, stationary);
    if (ProblemInstance.outsideConstraint(oracle).isPresent()) {
      // No other point is known to be feasible, the start included, so none can bear witness.
      evidence.cover(IMPROVED, stationary);
      return;
    }
    Enclosure psi = Enclosure.of(oracle, x);
    double found = Math.max(objective, psi.lowerBound());
    evidence.atMost(SolveCase.ENCLOSED, found, result.upperBound(), noise);
    evidence.cover(IMPROVED, found < Enclosure.of(oracle, start.x).lowerBound() - noise);
    if (stationary) {
      evidence.atMost(SolveCase.BEST_RESPONSE, found - objective, tolerance * size, noise);
      noDescent(x, psi.y(), found, tolerance * size, noise);
    }
    if (stationary && equilibrium) {
      double[] reply = Descent.inX(oracle, y).from(x, STEPS);
      evidence.context(
          () ->
              "against y = "
                  + Points.show(y)
                  + ", x = "
                  + Points.show(x)
                  + " loses to "
                  + Points.show(reply));
      evidence.atMost(
          RESPONSE, objective - Points.objective(oracle, reply, y), tolerance * size, noise);
    }
    if (result.lowerBound() != Double.NEGATIVE_INFINITY) {
      evidence.cover(BOUNDED, true);
      // A nearly optimal x is the sharpest witness, whoever found it.
      double[] other = ProximalBundle.builder().iterations(STEPS).build().solve(oracle, x, y).x();
      for (double[] z : List.of(x, other, start.x)) {
        evidence.context(() -> "the lower bound is above the worst case at x = " + Points.show(z));
        evidence.atMost(DUALITY, result.lowerBound(), Enclosure.of(oracle, z).upperBound(), noise);
      }
    }
  }

  /** Ψ is weakly convex, as in {@link SolveCase}; here a neighbour's Ψ is its proven bound. */
  private void noDescent(double[] x, double[] y, double psi, double allowed, double noise) {
    double[] gradient = Formula.of(oracle.newSlice()).gradientX(x, y);
    if (!oracle.smoothness().isFinite() || !Vectors.isFinite(gradient)) {
      return;
    }
    for (double step = 1; step > 1e-6; step /= 8) {
      double[] z = Points.prox(oracle.p(), Points.plus(x, -step, gradient), step);
      Enclosure there = Enclosure.of(oracle, z);
      if (there.isProven()) {
        double curved = oracle.smoothness().value() / 2 * Math.pow(Vectors.distance(z, x), 2);
        evidence.context(
            () -> "the value falls from x = " + Points.show(x) + " to " + Points.show(z));
        evidence.atMost(SolveCase.NO_DESCENT, psi - there.upperBound() - curved, allowed, noise);
      }
    }
  }
}
