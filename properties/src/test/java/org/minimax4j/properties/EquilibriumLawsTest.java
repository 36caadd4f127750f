package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Group;
import net.jqwik.api.PropertyDefaults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.properties.internal.cases.FamilySolveCase;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Driver;
import org.minimax4j.solver.internal.driver.Optimality;
import org.minimax4j.solver.internal.driver.Outcome;
import org.minimax4j.solver.internal.method.multipliers.MethodOfMultipliers;
import org.minimax4j.solver.internal.method.pdhg.Pdhg;
import org.minimax4j.solver.internal.structure.ConvexityOracle;

/** Weak duality and the equilibrium inequalities, and the contract of each method that has them. */
class EquilibriumLawsTest {
  private static final double TOLERANCE = 1e-6;
  private static final ProblemFamily GAMES = ProblemFamily.constrainedGames();
  private static final Driver DRIVER = new Driver(10_000, Long.MAX_VALUE, List.of());
  private static final MinimaxSolver AUTO = AutoSolver.builder().build();

  /** Its tolerance is relative to the range of the payoffs, which reaches 100 in these games. */
  private static final MinimaxSolver PDHG =
      (oracle, x, y) -> DRIVER.solve(oracle, x, y, run -> Pdhg.algorithm(run, TOLERANCE / 100));

  private static final MinimaxSolver MULTIPLIERS =
      (oracle, x, y) ->
          DRIVER.solve(
              oracle,
              x,
              y,
              run ->
                  MethodOfMultipliers.algorithm(
                      run, TOLERANCE, ((ConvexityOracle) oracle).isAffineInY()));

  static List<MinimaxSolver> methods() {
    return List.of(AUTO, MULTIPLIERS, PDHG);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aStationaryPairIsAnEquilibriumAboveItsLowerBound(MinimaxSolver solver) {
    Claim claim =
        SolverLaws.ofEquilibrium(solver, TOLERANCE, GAMES).covering(FamilySolveCase.BOUNDED);
    assertThat(Effort.verify(claim, 100).laws())
        .extracting(line -> line.closest().law().name())
        .contains("weak duality", "x is a best response", "y is a best response");
  }

  @Test
  void aLowerBoundTooHighBy1e6IsCaught() {
    MinimaxSolver boastful =
        (oracle, x, y) -> {
          Outcome o = Api.ACCESS.outcome(AUTO.solve(oracle, x, y));
          Optimality was = o.optimality();
          Optimality raised =
              new Optimality(
                  was.method(), was.worstCases(), was.lowerBound() + 1e-6, was.allowedGap());
          return Api.ACCESS.result(
              new Outcome(
                  o.x(),
                  o.y(),
                  o.value(),
                  o.stop(),
                  o.stationarity(),
                  o.enclosure(),
                  o.counts(),
                  raised,
                  o.auditedOn()));
        };
    assertThat(brokenLaw(boastful)).isEqualTo("weak duality");
  }

  @Test
  void aBestResponseThatIsNoEquilibriumIsCaught() {
    MinimaxSolver responding =
        (oracle, x, y) -> {
          Result result = AUTO.solve(oracle, x, y);
          double[] response = Enclosure.of(oracle, result.x()).y();
          return Result.of(
              result.x(),
              response,
              Points.objective(oracle, result.x(), response),
              result.status(),
              0,
              result.counts());
        };
    assertThat(brokenLaw(responding)).isEqualTo("x is a best response");
  }

  private static String brokenLaw(MinimaxSolver solver) {
    return Falsifier.seeded(1)
        .search(SolverLaws.ofEquilibrium(solver, TOLERANCE, GAMES))
        .orElseThrow()
        .check()
        .law()
        .name();
  }

  @Group
  @PropertyDefaults(tries = 500)
  class Auto implements SolverContract {
    @Override
    public MinimaxSolver solver() {
      return AUTO;
    }
  }

  @Group
  @PropertyDefaults(tries = 250)
  class Multipliers implements SolverContract {
    @Override
    public MinimaxSolver solver() {
      return MULTIPLIERS;
    }

    @Override
    public List<ProblemFamily> problemFamilies() {
      return List.of(GAMES);
    }
  }

  @Group
  @PropertyDefaults(tries = 250)
  class HalpernPdhg extends Multipliers {
    @Override
    public MinimaxSolver solver() {
      return PDHG;
    }
  }
}
