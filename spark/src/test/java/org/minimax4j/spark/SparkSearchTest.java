package org.minimax4j.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.minimax4j.dsl.Terms.*;
import static org.minimax4j.spark.TestCluster.SPARK;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function0;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Variable;
import org.minimax4j.dsl.internal.linear.NativeMemory;
import org.minimax4j.properties.Claim;
import org.minimax4j.properties.Counterexample;
import org.minimax4j.properties.Falsifier;
import org.minimax4j.properties.InputSpace;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.Report;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.Status;

/** Many starts and many seeds on executor JVMs. */
@ExtendWith(TestCluster.class)
@Timeout(240)
class SparkSearchTest {
  private static final Law LAW = Law.named("the sum is not just below 1");

  /** Many local minima, of which the start is in a poor one. */
  private static Minimax ripples(Variable x) {
    return Minimax.minimize(x)
        .plus(sum(sin(x.times(5))))
        .plus(0.1, squaredNorm(x))
        .subjectTo(box(x, -4, 4))
        .startAt(x, -2.8, -2.8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"smooth", "inner", "lifted", "forAll"})
  void startsGiveTheBitsOfOneMachine(String kind) throws Exception {
    Variable x = Variable.vector("x", 2);
    LongAccumulator builtOnExecutors = SPARK.sc().longAccumulator();
    Function0<Problem> problem =
        () -> {
          builtOnExecutors.add(TaskContext.get() == null ? 0 : 1);
          Variable y = Variable.scalar("y");
          Expression total = sum(x);
          return (switch (kind) {
                case "inner" ->
                    ripples(x).maximize(y).plus(cos(total.times(y))).subjectTo(box(y, 1, 2));
                case "lifted" ->
                    ripples(x).plus(0.1, l1(sin(x))).subjectTo(sum(exp(x)).atMost(1.3));
                case "forAll" ->
                    ripples(x)
                        .subjectTo(total.plus(1).times(sin(y)).atMost(0.2).forAll(box(y, 0, 3)));
                default -> ripples(x);
              })
              .compile();
        };
    AutoSolver solver = AutoSolver.builder().starts(9).seed(5).build();
    Solution one = problem.call().solve(solver);
    Solution spread = SparkStarts.solve(SPARK, problem, solver);
    assertThat(one.value())
        .as("the first start is not the best")
        .isLessThan(problem.call().solve(AutoSolver.builder().build()).value() - 0.1);
    assertThat(builtOnExecutors.value())
        .isEqualTo(kind.equals("forAll") ? 0 : TestCluster.EXECUTORS);
    assertThat(spread.array(x)).isEqualTo(one.array(x));
    assertThat(spread.counts()).isEqualTo(one.counts());
    assertThat(spread).hasToString(one.toString());
  }

  @Test
  void startsRunOnTheExecutorsAndFreeTheirMatrices() {
    LongAccumulator built = SPARK.sc().longAccumulator();
    long driver = ProcessHandle.current().pid();
    Map<Long, Long> before =
        TestCluster.onEachExecutor(
            () -> {
              NativeMemory.collect();
              return NativeMemory.held();
            });
    SparkStarts.solve(
        SPARK,
        () -> {
          built.add(ProcessHandle.current().pid() == driver ? 0 : 1);
          return Fits.LOGISTIC.onOneMachine(Fits.ROWS);
        },
        AutoSolver.builder().starts(4).build());
    assertThat(built.value()).isEqualTo(TestCluster.EXECUTORS);
    assertThat(TestCluster.onEachExecutor(NativeMemory::held)).isEqualTo(before);
  }

  @Test
  void aTimeLimitEndsTheStarts() {
    Variable x = Variable.vector("x", 2);
    AutoSolver solver =
        AutoSolver.builder().starts(100_000_000).timeLimit(Duration.ofMillis(300)).build();
    Solution solution = SparkStarts.solve(SPARK, () -> ripples(x).compile(), solver);
    assertThat(solution.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(solution.value()).isFinite();
  }

  @Test
  void startsRefuseWhatWouldGiveAnotherResult() {
    Variable x = Variable.vector("x", 2);
    AutoSolver solver = AutoSolver.builder().starts(2).build();
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                SparkStarts.solve(
                    SPARK,
                    () -> ripples(x).plus(ProcessHandle.current().pid(), sum(x)).compile(),
                    solver))
        .withMessageContaining("another problem on an executor");
    Problem compiled = ripples(x).compile();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkStarts.solve(SPARK, () -> compiled, solver))
        .withMessageContainingAll("dsl.Problem", "not serialisable");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                SparkStarts.solve(SPARK, () -> ripples(x).compile(), AutoSolver.builder().build()))
        .withMessageContaining("starts");
  }

  private static Claim rarelyBroken() {
    return Claim.of(
        "sums",
        InputSpace.empty().real("a", 0, 1).real("b", 0, 1),
        (inputs, evidence) -> {
          double sum = inputs.number("a") + inputs.number("b");
          evidence.isTrue(LAW, sum < 0.97 || sum > 0.99);
        });
  }

  @Test
  void aCampaignFindsWhatOneMachineFinds() {
    List<Report> reports =
        LongStream.range(0, 30)
            .mapToObj(seed -> Falsifier.seeded(seed).tries(20).report(rarelyBroken()))
            .toList();
    List<Counterexample> found =
        reports.stream().flatMap(r -> r.counterexample().stream()).toList();
    assertThat(found).hasSizeBetween(2, 28);

    SparkCampaign campaign = SparkCampaign.run(SPARK, SparkSearchTest::rarelyBroken, 30, 20);
    assertThat(campaign.failingSeeds())
        .isEqualTo(found.stream().map(Counterexample::seed).toList());
    assertThat(campaign.cases()).isEqualTo(reports.stream().mapToLong(Report::cases).sum());
    assertThat(campaign.relevantCases())
        .isEqualTo(reports.stream().mapToLong(Report::relevantCases).sum());
    assertThat(campaign.counterexample().orElseThrow().inputs()).isEqualTo(found.get(0).inputs());
  }

  @Test
  void aFailureThatOnlyExecutorsSeeIsNotPassedOver() {
    long driver = ProcessHandle.current().pid();
    Function0<Claim> claim =
        () ->
            Claim.of(
                "here",
                InputSpace.empty().real("a", 0, 1),
                (inputs, evidence) ->
                    evidence.isTrue(LAW, ProcessHandle.current().pid() == driver));
    assertThatIllegalStateException()
        .isThrownBy(() -> SparkCampaign.run(SPARK, claim, 2, 2))
        .withMessageContaining("seed 0");
  }
}
