package org.minimax4j.properties.internal.cases;

import java.util.Set;
import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.InputSpace;
import org.minimax4j.properties.Inputs;
import org.minimax4j.properties.internal.numeric.Descent;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.numeric.Theorems;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.LipschitzBound;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.ProximalGradient;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.Trace;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Reducible;

/** All the laws that need no known answer, at feasible points of one problem. */
public final class ProblemCase {
  /** The inputs that a failure shows as its start, or as the call that failed. */
  public static final Set<String> POINTS = Set.of("x", "y", "x2", "y2", "step", "overshoot");

  private static final int ITERATIONS = 8;
  private static final double SHRINK = 0.5;

  /** The terms of a user's f may cancel, which its value does not show. */
  private static final double ROUNDING = 1e-10;

  private ProblemCase() {}

  public static InputSpace pairs(MinimaxOracle oracle) {
    return InputSpace.empty().feasible("x", oracle.p()).feasible("y", oracle.q());
  }

  public static InputSpace space(MinimaxOracle oracle) {
    return pairs(oracle)
        .feasible("x2", oracle.p())
        .feasible("y2", oracle.q())
        .scale("step", 1e-4, 1e3)
        .real("overshoot", -4, 4);
  }

  public static void check(MinimaxOracle oracle, Inputs in, Evidence evidence) {
    double[] x = in.array("x");
    double[] y = in.array("y");
    prox(oracle.p(), x, in.array("x2"), in, evidence);
    prox(oracle.q(), y, in.array("y2"), in, evidence);
    if (!Double.isFinite(Points.objective(oracle, x, y))) {
      return;
    }
    new OracleCase(oracle, x, y, evidence).check(in.array("x2"), in.array("y2"));
    if (oracle.newSlice().maximizer().isPresent()
        && ProblemInstance.outsideConstraint(oracle).isEmpty()) {
      EnclosureCase.check(oracle, x, y, Enclosure.of(oracle, x), evidence);
    }
    // Algorithm 1 needs a smooth f. Atoms that leave it no finite L may have kinks.
    if (oracle instanceof Reducible && !oracle.smoothness().isFinite()) {
      return;
    }
    double step = in.number("step");
    run("x", Descent.inX(oracle, y), x, step, oracle.smoothness(), evidence);
    run("y", Descent.inY(oracle, x), y, step, oracle.smoothness(), evidence);
  }

  /** The prox is taken on the line through two feasible points, and off it, beyond the set. */
  private static void prox(Proximable h, double[] a, double[] b, Inputs in, Evidence evidence) {
    if (a.length > 0) {
      double overshoot = in.number("overshoot");
      double[] v = Points.plus(Points.between(a, b, overshoot), overshoot, b);
      new ProxCase(h, v, in.number("step"), ProxCase.ACCURACY, evidence).check(b);
    }
  }

  /** Runs the library's Algorithm 1, and takes from it only the trials and which it accepted. */
  private static void run(
      String player,
      Descent problem,
      double[] start,
      double maxStep,
      LipschitzBound bound,
      Evidence evidence) {
    if (start.length == 0) {
      return;
    }
    Trace trace = Trace.ofEverything();
    ProximalGradient.builder()
        .maxStep(maxStep)
        .shrink(SHRINK)
        .iterations(ITERATIONS)
        .listener(trace)
        .build()
        .solve(problem, start, new double[0]);
    double[] z = start;
    int trials = 0;
    for (Step trial : trace.steps()) {
      trials += trial.kind() == Step.Kind.TRIAL ? 1 : 0;
      if (trial.kind() == Step.Kind.TRIAL && trial.accepted()) {
        double[] from = z;
        double[] to = trial.x();
        double step = maxStep * Math.pow(SHRINK, trials - 1);
        double moved = Vectors.distance(to, from);
        evidence.iteration(trial.iteration());
        evidence.context(
            () ->
                "Algorithm 1 moved "
                    + player
                    + " from "
                    + Points.show(from)
                    + " to "
                    + Points.show(to)
                    + " with step "
                    + step
                    + ", and L is "
                    + bound);
        double hidden =
            bound.isFinite() ? 16 * Vectors.EPSILON * bound.value() * Vectors.dot(z, z) : 0;
        evidence.atMost(
            LineSearchAudit.DECREASE,
            moved * moved / (2 * step),
            problem.height(from) - problem.height(to),
            ROUNDING * problem.size(from) + hidden);
        if (bound.isFinite()) {
          Theorems theory = new Theorems(bound.value(), 1, 0.5, 1, maxStep, SHRINK);
          evidence.atMost(
              LineSearchAudit.STEP_SIZE, theory.minStep(), step, 4 * Vectors.EPSILON * step);
          evidence.atMost(LineSearchAudit.TRIALS, trials, theory.trials(), 0);
        }
        z = to;
        trials = 0;
      }
    }
    evidence.iteration(-1);
  }
}
