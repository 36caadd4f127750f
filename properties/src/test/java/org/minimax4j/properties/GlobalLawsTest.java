package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.properties.internal.cases.OracleCase;
import org.minimax4j.properties.internal.cases.ProgramCase;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.random.Program;
import org.minimax4j.solver.Proximable;

/** The bound of a global search is below Ψ everywhere, however far the search got. */
class GlobalLawsTest {
  private static final Law BELOW = Law.named("no x beats the lower bound");
  private static final String CLOSED = "the bounds met";
  private static final double GAP = 1e-3;

  @Test
  void onRandomProblems() {
    assertThat(Effort.verify(claim(Solution::lowerBound).covering(CLOSED), 25).laws()).hasSize(1);
  }

  @Test
  void aBoundThatIsTooHighIsCaught() {
    Claim broken = claim(solution -> solution.lowerBound() + 2 * GAP);
    assertThatThrownBy(() -> Effort.verify(broken, 25)).hasMessageContaining("no x beats");
  }

  private static Claim claim(ToDoubleFunction<Solution> bound) {
    return Claim.of(
        "global bounds of random problems",
        OracleCase.withPairs(ProgramCase.WITH_ATOMS),
        (in, evidence) -> {
          Problem problem = new Program(in::array).compile();
          Proximable p = problem.oracle().p();
          Solution solution = problem.solveGlobally(GAP, Duration.ofMillis(300));
          evidence.context(problem::toString);
          evidence.cover(CLOSED, solution.isOptimal());
          double[] x = Points.project(p, in.array("x"));
          for (double[] sample : List.of(x, solution.result().x())) {
            double psi = problem.enclose(sample).upperBound();
            if (Double.isFinite(psi) && Double.isFinite(solution.lowerBound())) {
              evidence.atMost(
                  BELOW, bound.applyAsDouble(solution), psi, 1e-12 * (1 + Math.abs(psi)));
            }
          }
        });
  }
}
