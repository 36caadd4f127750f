package org.minimax4j.properties.internal.cases;

import java.util.Arrays;
import org.minimax4j.dsl.Solution;
import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.InputSpace;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.internal.rescaled.Loss;
import org.minimax4j.properties.internal.rescaled.Regularizer;
import org.minimax4j.properties.internal.rescaled.RescaledProblem;
import org.minimax4j.solver.Status;

/** One solve of a convex problem in other units, judged in the original ones. */
public final class RescaledCase {
  /** "data" seeds the original problem. Every input after it leaves that problem's answer alone. */
  public static final InputSpace SPACE =
      InputSpace.empty()
          .integer("loss", 0, Loss.values().length - 1)
          .integer("p", 0, Regularizer.Kind.values().length - 1)
          .size("n", 1, 12)
          .size("spare rows", 1, 12)
          .scale("collinearity", 1, 1e6)
          .integer("data", 0, 1_000_000)
          .scale("units", 1e-9, 1e9, "n")
          .scale("units of y", 1e-9, 1e9, "spare rows")
          .real("shift", -1e6, 1e6, "n")
          .scale("factor", 1e-9, 1e9)
          .real("offset", -1e8, 1e8)
          .integer("steep", 0, 1)
          .scale("steepness", 1, 1e9)
          .integer("start", 0, 1);

  private static final Law FEASIBLE = Law.named("feasible in any units");
  private static final Law MINIMUM = Law.named("same minimum in any units");
  private static final Law VALUE = Law.named("same value in any units");
  private static final Law UPPER = Law.named("upper bound in any units");

  private RescaledCase() {}

  /** Checks that a solution is the known answer, or does not say {@code STATIONARY}. */
  public static void judge(
      RescaledProblem problem, Solution solution, double tolerance, Evidence evidence) {
    evidence.iteration(solution.counts().iterations());
    evidence.context(
        () -> problem + "\n" + solution + "\nat x = " + Arrays.toString(solution.result().x()));
    double optimum = problem.optimum();
    double slack = tolerance * (1 + Math.abs(optimum));
    double rounding = problem.rounding();
    if (solution.status() == Status.STATIONARY) {
      evidence.cover(SolveCase.STATIONARY, true);
      evidence.atMost(FEASIBLE, problem.violation(solution), tolerance, 0);
      evidence.atMost(MINIMUM, problem.psi(solution) - optimum, slack, rounding);
      evidence.atMost(
          VALUE, Math.abs(problem.original(solution.value()) - optimum), slack, rounding);
      evidence.atMost(UPPER, optimum - problem.original(solution.upperBound()), slack, rounding);
    }
  }
}
