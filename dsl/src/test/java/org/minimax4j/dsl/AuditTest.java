package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.*;

import org.junit.jupiter.api.Test;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;

/** What {@link Problem#solve(MinimaxSolver)} makes of a solver that does not use the driver. */
class AuditTest {
  private static final Counts COUNTS = new Counts(1, 2, 3, 4, 5, 6, 7, 8);

  private final Variable x = Variable.scalar("x");
  private final Variable y = Variable.scalar("y");

  /** Ψ(x) = (x - 1)² + 4, with y = 2; y = -1 is a local maximum. */
  private final Problem problem =
      Minimax.minimize(x)
          .maximize(y)
          .plus(x.minus(1).pow(2))
          .plus(y.pow(2))
          .subjectTo(box(y, -1, 2))
          .compile();

  private Solution claim(double atX, double atY) {
    return problem.solve(
        (oracle, fromX, fromY) ->
            Result.of(new double[] {atX}, new double[] {atY}, -99, Status.STATIONARY, 0, COUNTS));
  }

  @Test
  void aTrueClaimGainsItsValueAndAProof() {
    Solution solution = claim(1, 2);

    assertThat(solution.status()).isEqualTo(Status.STATIONARY);
    assertThat(solution.value()).isEqualTo(4);
    assertThat(solution.upperBound()).isCloseTo(4, within(1e-9));
    assertThat(solution.counts()).isEqualTo(COUNTS);
  }

  @Test
  void aLocalMaximumIsNoSuccess() {
    Solution solution = claim(1, -1);

    assertThat(solution.status()).isEqualTo(Status.STALLED);
    assertThat(solution.enclosure().y()).containsExactly(2);
  }

  @Test
  void anInfeasiblePairIsNoSuccess() {
    assertThat(claim(1, 3).message()).contains("infeasible");
    assertThat(claim(Double.NaN, 2).status()).isEqualTo(Status.STALLED);
  }
}
