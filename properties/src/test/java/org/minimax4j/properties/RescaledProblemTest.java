package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.properties.RescaledSurvey.Verdict;
import org.minimax4j.properties.internal.numeric.Formula;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.rescaled.RescaledProblem;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Outcome;

/**
 * The laws about units are fair to a right answer, and catch a stopping test that depends on them.
 */
class RescaledProblemTest {
  @Test
  void theKnownAnswerPassesInAnyUnits() {
    for (int number = 0; number < 300; number++) {
      RescaledProblem known = RescaledSurvey.problem(number);
      if (known.compile().oracle().q().dimension() == 0) {
        RescaledSurvey survey =
            new RescaledSurvey(IntStream.of(number), problem -> claim(problem, known.answer()));
        assertThat(survey.numbers(Verdict.SOLVED)).as("%s", survey).containsExactly(number);
      }
    }
  }

  /** Ψ comes from the compiled problem here, which knows nothing of how the answer was drawn. */
  @Test
  void noNeighbourBeatsTheKnownAnswer() {
    Random random = new Random(1);
    for (int number = 0; number < 150; number++) {
      RescaledProblem known = new RescaledProblem(inOriginalUnits(number)::array);
      Problem problem = known.compile();
      double[] answer = known.answer();
      Enclosure least = problem.enclose(answer);
      double slack = 1e-9 + known.rounding();
      assertThat(known.optimum())
          .as("case %d", number)
          .isBetween(least.lowerBound() - slack, least.upperBound() + slack);
      for (double reach = 1; reach > 1e-5; reach /= 10) {
        double[] noise = random.doubles(answer.length, -reach, reach).toArray();
        double[] near = Points.prox(problem.oracle().p(), Points.plus(answer, 1, noise), 1e-30);
        assertThat(problem.enclose(near).upperBound())
            .as("case %d", number)
            .isGreaterThan(known.optimum() - slack);
      }
    }
  }

  @Test
  void oneThresholdForAllCoordinatesIsCaught() {
    Claim claim = SolverLaws.ofRescaling(RescaledProblemTest::withOneThreshold, 1e-6);
    for (long seed = 0; seed < 3; seed++) {
      Counterexample found = Falsifier.seeded(seed).tries(100).search(claim).orElseThrow();
      assertThat(found.check().law().name()).isEqualTo("same minimum in any units");
    }
  }

  @Test
  void thatThresholdIsRightInTheOriginalUnits() {
    Claim claim = SolverLaws.ofRescaling(RescaledProblemTest::withOneThreshold, 1e-6);
    int solved = 0;
    for (int number = 0; number < 100; number++) {
      Inputs inputs = inOriginalUnits(number).with("collinearity", 1);
      assertThat(claim.test(inputs)).as("case %d", number).isEmpty();
      Solution solution = withOneThreshold(new RescaledProblem(inputs::array).compile());
      solved += solution.status() == Status.STATIONARY ? 1 : 0;
    }
    assertThat(solved).isGreaterThan(25);
  }

  private static Inputs inOriginalUnits(int number) {
    Inputs inputs = RescaledSurvey.inputs(number);
    for (String name : new String[] {"units", "units of y", "factor"}) {
      inputs = inputs.with(name, Arrays.stream(inputs.array(name)).map(unused -> 1).toArray());
    }
    return inputs.with("shift", new double[inputs.integer("n")]).with("offset", 0).with("steep", 0);
  }

  private static Solution claim(Problem problem, double[] answer) {
    return problem.solve((oracle, x, y) -> result(oracle, answer, y, Status.STATIONARY));
  }

  /** Passes a result off as audited, or else {@code problem.solve} would refute it itself. */
  private static Solution unaudited(Problem problem, MinimaxSolver solver) {
    return problem.solve(
        (oracle, x, y) -> {
          Outcome own = Api.ACCESS.outcome(solver.solve(oracle, x, y));
          return Api.ACCESS.result(
              new Outcome(
                  own.x(),
                  own.y(),
                  own.value(),
                  own.stop(),
                  own.stationarity(),
                  own.enclosure(),
                  own.counts(),
                  own.optimality(),
                  new WeakReference<>(oracle)));
        });
  }

  /** Proximal gradient, until the residual is a small share of the first gradient's norm. */
  private static Solution withOneThreshold(Problem problem) {
    return unaudited(
        problem,
        (oracle, start, y) -> {
          Formula f = Formula.of(oracle.newSlice());
          double[] x = start;
          double[] gradient = f.gradientX(x, y);
          double threshold = 1e-7 * Vectors.norm(gradient);
          double step = 1;
          for (int k = 0; k < 1000 && y.length == 0; k++) {
            double[] next = Points.prox(oracle.p(), Points.plus(x, -step, gradient), step);
            double[] nextGradient = f.gradientX(next, y);
            double moved = Vectors.distance(next, x);
            if (step * Vectors.distance(nextGradient, gradient) > moved) {
              step /= 2;
            } else if (moved <= step * threshold) {
              return result(oracle, next, y, Status.STATIONARY);
            } else {
              x = next;
              gradient = nextGradient;
            }
          }
          return result(oracle, x, y, Status.ITERATION_LIMIT);
        });
  }

  private static Result result(MinimaxOracle oracle, double[] x, double[] y, Status status) {
    double value = Formula.of(oracle.newSlice()).value(x, y) + oracle.p().value(x);
    return Result.of(x, y, value, status, 0, PlainAlgorithms.NO_COUNTS);
  }
}
