package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.box;
import static org.minimax4j.dsl.Terms.dot;
import static org.minimax4j.dsl.Terms.elementwise;
import static org.minimax4j.dsl.Terms.l1;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.simplex;
import static org.minimax4j.dsl.Terms.sin;
import static org.minimax4j.dsl.Terms.squaredNorm;
import static org.minimax4j.dsl.Terms.sum;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.minimax4j.dsl.ElementwiseFunction;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Terms;
import org.minimax4j.dsl.Variable;
import org.minimax4j.properties.internal.cases.Families;
import org.minimax4j.properties.internal.family.Family;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.space.RandomInputs;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.InexactProximalGradient;
import org.minimax4j.solver.MinimaxOracle;

class ProblemLawsTest {
  private final Variable x = Variable.vector("x", 2);
  private final Variable y = Variable.vector("y", 3);

  private Problem around(Expression term) {
    return Minimax.minimize(x)
        .maximize(y)
        .plus(dot(y, matmul(new double[][] {{1, 2}, {-3, 1}, {0, 2}}, x)))
        .plus(sum(term))
        .minus(squaredNorm(y))
        .plus(0.1, l1(x))
        .subjectTo(box(x, 100, 103), simplex(y))
        .compile();
  }

  @Test
  void oneCallRunsTheLawsOfOracleProxEnclosureAndLineSearch() {
    assertThat(Effort.verify(ProblemLaws.of(around(sin(x.times(3)))), 150).laws())
        .extracting(line -> line.closest().law().name())
        .contains(
            "gradient in x",
            "optimality",
            "upper bound against samples",
            "sufficient decrease",
            "step size",
            "trials per iteration");
  }

  @Test
  void kinksAndConstraintsOfExpressionsRaiseNoFalseAlarm() {
    Minimax kinked =
        Minimax.minimize(x)
            .maximize(y)
            .plus(Terms.max(Terms.abs(matmul(new double[][] {{1, 2}, {-3, 1}}, x).minus(1))))
            .plus(sum(Terms.relu(x)))
            .plus(dot(x, y.slice(0, 2)))
            .minus(squaredNorm(y))
            .subjectTo(box(x, -2, 2), box(y, -1, 1));
    Minimax constrained = kinked.subjectTo(sum(x.pow(4)).atLeast(1), sum(Terms.exp(y)).atMost(2));
    for (Minimax declared : List.of(kinked, constrained)) {
      Effort.verify(ProblemLaws.of(declared.compile()), 150);
      ProblemFamily tilted =
          ProblemFamily.of(
              InputSpace.empty().real("c", -2, 2),
              in -> declared.plus(in.number("c"), x.get(0)).compile());
      Effort.verify(SolverLaws.of(AutoSolver.builder().build(), 1e-5, tilted), 5);
    }
  }

  @Test
  void aUsersWrongDerivativeOrConstantIsCaught() {
    ElementwiseFunction slipped = ElementwiseFunction.of(Math::sin, t -> 1.001 * Math.cos(t));
    assertThat(
            Falsifier.seeded(1)
                .search(ProblemLaws.of(around(elementwise("g", slipped, x))))
                .orElseThrow()
                .check()
                .law()
                .name())
        .isEqualTo("gradient in x");

    ElementwiseFunction understated =
        new ElementwiseFunction() {
          @Override
          public double value(double t) {
            return Math.sin(20 * t);
          }

          @Override
          public double derivative(double t) {
            return 20 * Math.cos(20 * t);
          }

          @Override
          public double smoothness() {
            return 1;
          }
        };
    for (String law : List.of("step size", "trials per iteration")) {
      Claim claim = ProblemLaws.of(around(elementwise("g", understated, x))).only(law);
      assertThat(Falsifier.seeded(1).search(claim).orElseThrow().toString())
          .contains(law, "Algorithm 1 moved x", "g(x)");
    }
  }

  @Test
  void feasiblePointsFillASetFarFromZero() {
    MinimaxOracle oracle = around(x).oracle();
    InputSpace space = InputSpace.empty().feasible("x", oracle.p()).feasible("y", oracle.q());
    Claim claim =
        Claim.of(
                "feasible",
                space,
                (in, evidence) -> {
                  evidence.isTrue(
                      Law.named("feasible"),
                      Double.isFinite(Points.objective(oracle, in.array("x"), in.array("y"))));
                  evidence.cover("middle", Math.abs(in.array("x")[0] - 101.5) < 0.5);
                  evidence.cover("far edge", in.array("x")[1] == 103);
                })
            .covering("middle", "far edge");
    Inputs closest = Effort.verify(claim, 300).closestInputs("feasible");
    assertThat(claim.test(closest)).isEmpty();
  }

  @Test
  void theEstimateRecoversThetaOnTheKnownFamilies() {
    Random random = new Random(1);
    for (int i = 0; i < 40; i++) {
      Inputs in =
          new Inputs(RandomInputs.of(Families.PROBLEMS.fields(), random)).with("family", i % 4);
      // The level set is empty where Ψ is flat, so x gets a slope that nothing else cancels.
      in = in.with("c", Points.filled(in.integer("n"), 2)).with("a", 0).with("weightX", 0);
      Family family = Families.of(in);
      KlEstimate estimate = KlEstimate.of(family, 0.01, 0.1);
      assertThat(estimate.theta()).as("%s", in).isCloseTo(family.inner().theta(), within(0.05));
      assertThat(estimate.constant()).as("%s", in).isGreaterThan(family.inner().constant() / 10);
      assertThat(estimate).asString().contains("an estimate");
      InexactProximalGradient.builder().kl(estimate.constant(), estimate.theta());
    }
  }

  /** F = s - (t - s)² has gap (t - s)² and slope 2|t - s|, so C = 2 at θ = 1/2. */
  @Test
  void assumptionOneHoldsUpToItsTrueConstant() {
    Variable s = Variable.scalar("s");
    Variable t = Variable.scalar("t");
    Problem problem =
        Minimax.minimize(s)
            .maximize(t)
            .plus(s)
            .minus(t.minus(s).pow(2))
            .subjectTo(box(s, -1, 1), box(t, -2, 2))
            .compile();

    Effort.verify(ProblemLaws.ofKl(problem, 2, 0.5, 0.1, 1), 100);
    assertThat(Falsifier.seeded(1).search(ProblemLaws.ofKl(problem, 2.01, 0.5, 0.1, 1)))
        .isPresent();
  }

  /** The two wells of F(x, ·) differ by 2|x| or so, which is inside the level set near x = 0. */
  @Test
  void aSecondMaximumInTheLevelSetIsFoundAndDrawn(@TempDir Path folder) throws IOException {
    Variable s = Variable.scalar("s");
    Variable t = Variable.scalar("t");
    Problem problem =
        Minimax.minimize(s)
            .maximize(t)
            .plus(s.times(t))
            .minus(t.pow(2).minus(1).pow(2))
            .subjectTo(box(s, -1, 1), box(t, -2, 2))
            .compile();

    Counterexample found =
        Falsifier.seeded(1).search(ProblemLaws.ofKl(problem, 0.01, 0.5, 0.1, 1)).orElseThrow();
    assertThat(Math.abs(found.x()[0])).isBetween(1e-12, 0.06);
    assertThat(found.y()[0]).isCloseTo(-Math.signum(found.x()[0]), within(0.02));
    found.draw(folder.resolve("wells.svg"));
    assertThat(Files.readString(folder.resolve("wells.svg")))
        .as("three panels")
        .contains("width=\"1680\"");
  }
}
