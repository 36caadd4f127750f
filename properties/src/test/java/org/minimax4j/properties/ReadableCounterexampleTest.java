package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.minimax4j.dsl.Terms.box;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Variable;
import org.minimax4j.examples.ThrowingProx;
import org.minimax4j.properties.internal.cases.ProblemInstance;
import org.minimax4j.properties.internal.cases.SolveCase;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.Baseline;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.Status;

class ReadableCounterexampleTest {
  @Test
  void theFormulaOfEachKnownProblemIsThatProblem() {
    Claim claim =
        Claim.of(
            "formulas",
            SolveCase.SPACE,
            (in, evidence) -> {
              ProblemInstance at = new SolveCase(in).start;
              double difference =
                  at.problem().orElseThrow().initialValue()
                      - Points.objective(at.oracle, at.x, at.y);
              evidence.atMost(Law.named("same value"), Math.abs(difference), 0, 1e-11);
            });
    Effort.verify(claim, 200);
  }

  @Test
  void aSolversFailureShowsAFormulaAndNoCodes() {
    MinimaxSolver solver = Baseline.extragradient(0.05, 0.05).iterations(200).build();
    Counterexample found =
        Falsifier.seeded(1).search(SolverLaws.ofConvergence(solver, 0.01)).orElseThrow();

    assertThat(found.toString())
        .contains("problem min over x", "start   x = ")
        .doesNotContain("inputs", "family", "power");
    assertThat(found.toJava()).contains("Minimax.minimize(x)");
  }

  @Test
  void anExceptionNamesTheCallAndTheUsersLine() {
    Counterexample found =
        Falsifier.seeded(1).search(ProxLaws.of(new ThrowingProx())).orElseThrow();

    assertThat(found.toString())
        .contains("step 1.0E-30) threw java.lang.IllegalArgumentException", "ThrowingProx.java:")
        .doesNotContain("place");
  }

  @Test
  void aUsersClaimPrintsDrawsAndReplaysFromItsFile(@TempDir Path folder) throws IOException {
    ProblemFamily family =
        ProblemFamily.of(
            InputSpace.empty().scale("b", 0.1, 10).real("unused", -1, 1).scale("step", 0.01, 1),
            in -> {
              Variable x = Variable.scalar("x");
              Variable y = Variable.scalar("y");
              return Minimax.minimize(x)
                  .maximize(y)
                  .plus(in.number("b"), x.times(y))
                  .subjectTo(box(x, -2, 2), box(y, -2, 2))
                  .startAt(x, 1)
                  .compile();
            });
    Claim claim =
        Claim.of(
                "descent-ascent closes in",
                family.space(),
                (in, evidence) -> {
                  double step = in.number("step");
                  Solution end =
                      family
                          .problem(in)
                          .solve(
                              Baseline.twoTimescale(step, step)
                                  .iterations(50)
                                  .listener(evidence.listener())
                                  .build());
                  evidence.isTrue(Law.named("stationary"), end.status() == Status.STATIONARY);
                })
            .about(family::problem);
    Counterexample found = Falsifier.seeded(1).search(claim).orElseThrow();
    found.save(folder.resolve("case.json"));
    Counterexample loaded = Counterexample.load(folder.resolve("case.json")).of(claim);

    assertThat(loaded).hasToString(found.toString());
    assertThat(found.toString())
        .contains("x * y", "x = 1, y = 0", "inputs  step = 1")
        .doesNotContain("unused");
    assertThat(loaded.replay()).contains(found.check());
    loaded.draw(folder.resolve("run.png"));
    assertThat(folder.resolve("run.png")).isNotEmptyFile();
  }
}
