package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.Solution;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.space.RandomInputs;
import org.minimax4j.solver.Status;

/**
 * Random convex problems with atoms and constraints, judged in plain arithmetic. A feasible point
 * and multipliers of the right sign meet the KKT conditions exactly when they leave no duality gap.
 */
class ConstraintLawsTest {
  private static final Law VALUE = Law.named("value is the formula");
  private static final Law FEASIBLE = Law.named("constraints are met");
  private static final Law SIGN = Law.named("multipliers have their sign");
  private static final Law KKT = Law.named("no duality gap");
  private static final double TOLERANCE = 1e-6;

  private static Claim claim(UnaryOperator<double[]> tampering) {
    return Claim.of(
        "a lifted problem is solved as written",
        ConstrainedProblem.SPACE,
        (inputs, evidence) -> check(new ConstrainedProblem(inputs), tampering, evidence));
  }

  private static void check(
      ConstrainedProblem problem, UnaryOperator<double[]> tampering, Evidence evidence) {
    Solution solution = problem.compile().solve();
    double[] at = solution.array(problem.z);
    double cost = problem.cost(at);
    double size = 1 + Math.abs(cost);
    double idle = problem.sign > 0 ? 0 : Math.pow(solution.result().x()[0], 2);
    evidence.atMost(
        VALUE, Math.abs(solution.value() - idle - problem.sign * cost), 0, 1e-12 * size);
    if (solution.status() != Status.STATIONARY) {
      return;
    }
    evidence.cover(problem.sign > 0 ? "solved for x" : "solved for y", true);
    List<double[]> multipliers =
        problem.constraints.stream()
            .map(constraint -> tampering.apply(solution.multiplier(constraint.written())))
            .toList();
    for (int k = 0; k < multipliers.size(); k++) {
      NaiveConstraint constraint = problem.constraints.get(k);
      double excess = constraint.excess().applyAsDouble(problem.map(k, at));
      // A set reports the violation of each of its four entries, and a norm adds them up.
      evidence.atMost(FEASIBLE, excess, 0, 4 * TOLERANCE);
      double[] u = multipliers.get(k);
      evidence.atMost(
          SIGN, constraint.wrongSign().applyAsDouble(u), 0, 1e-12 * NaiveAtom.length(u));
    }
    evidence.atMost(KKT, cost, problem.dual(multipliers), 10 * TOLERANCE * size);
  }

  @Test
  void aStationaryPointMeetsTheKktConditions() {
    Effort.verify(claim(UnaryOperator.identity()).covering("solved for x", "solved for y"), 100);
  }

  /** A solver that gives up obeys the laws. */
  @Test
  void nearlyAllAreSolved() {
    SplittableRandom random = new SplittableRandom(1);
    Stream<Status> statuses =
        Stream.generate(
                () -> new Inputs(RandomInputs.of(ConstrainedProblem.SPACE.fields(), random)))
            .limit(100)
            .map(inputs -> new ConstrainedProblem(inputs).compile().solve().status());
    assertThat(statuses.filter(Status.STATIONARY::equals).count()).isGreaterThanOrEqualTo(97);
  }

  @Test
  void multipliersThatAreOffByOnePercentAreCaught() {
    Counterexample found =
        Falsifier.seeded(1).search(claim(u -> Points.times(1.01, u))).orElseThrow();
    assertThat(found.check().law()).isEqualTo(KKT);
  }
}
