package org.minimax4j.properties;

import java.util.List;
import org.assertj.core.api.AbstractAssert;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.Trace;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Vectors;

/**
 * Assertions on the accepted outer steps of a solve, recomputed from their points. An empty trace
 * fails them all. Start from {@link MinimaxAssertions}.
 */
public final class TraceAssert extends AbstractAssert<TraceAssert, Trace> {
  private static final Law FEASIBLE = Law.named("feasibility");
  private static final Law DESCENT = Law.named("accepted steps descend");
  private static final Law RADIUS = new Law("step within r", "(18)");

  TraceAssert(Trace trace) {
    super(trace, TraceAssert.class);
  }

  /** Asserts that every pair is in the domains of the oracle's p and q. */
  public TraceAssert staysFeasibleFor(MinimaxOracle oracle) {
    Require.present("oracle", oracle);
    for (Step step : path()) {
      boolean feasible = Double.isFinite(oracle.p().value(step.x()) + oracle.q().value(step.y()));
      expect(new Check(FEASIBLE, step.iteration(), feasible ? 0 : 1, 0, 0, ""));
    }
    return this;
  }

  /**
   * Asserts that no step raises Ψ, as {@link Enclosure#lowerBound()} finds it, by over the
   * tolerance.
   */
  public TraceAssert descends(MinimaxOracle oracle, double tolerance) {
    Require.nonnegative("tolerance", tolerance);
    List<Step> path = path();
    double[] psi =
        path.stream().mapToDouble(step -> Enclosure.of(oracle, step.x()).lowerBound()).toArray();
    for (int k = 1; k < psi.length; k++) {
      if (path.get(k).start() == path.get(k - 1).start()) {
        expect(new Check(DESCENT, path.get(k).iteration(), psi[k], psi[k - 1], tolerance, ""));
      }
    }
    return this;
  }

  /** Asserts that no step moves x further than the radius, but for rounding. */
  public TraceAssert hasStepsWithin(double radius) {
    Require.nonnegative("radius", radius);
    List<Step> path = path();
    for (int k = 1; k < path.size(); k++) {
      if (path.get(k).start() == path.get(k - 1).start()) {
        double[] x = path.get(k).x();
        double moved = Vectors.distance(x, path.get(k - 1).x());
        double rounding = 4 * Vectors.EPSILON * (Vectors.norm(x) + radius);
        expect(new Check(RADIUS, path.get(k).iteration(), moved, radius, rounding, ""));
      }
    }
    return this;
  }

  private List<Step> path() {
    List<Step> path = actual.path();
    if (path.isEmpty()) {
      throw failure(
          "Expected steps, but the trace is empty; pass it to the solver's listener(...)");
    }
    return path;
  }

  private void expect(Check check) {
    if (!check.holds()) {
      throw failure("%s", check);
    }
  }
}
