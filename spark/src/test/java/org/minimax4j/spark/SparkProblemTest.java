package org.minimax4j.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.*;
import static org.minimax4j.spark.Fits.D;
import static org.minimax4j.spark.Fits.N;
import static org.minimax4j.spark.Fits.P;
import static org.minimax4j.spark.Fits.ROWS;
import static org.minimax4j.spark.Fits.W;
import static org.minimax4j.spark.SumOverPartitionsTest.PRECISE;
import static org.minimax4j.spark.TestCluster.SPARK;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.SmoothFunction;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Variable;
import org.minimax4j.dsl.internal.linear.NativeMemory;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.Status;

/** Sums on executor JVMs. */
@ExtendWith(TestCluster.class)
@Timeout(240)
class SparkProblemTest {
  /** Set in an executor's JVM, to make its partitions slow. */
  private static volatile boolean slow;

  private static SparkProblem of(Fits fit, JavaRDD<double[]> rows) {
    return SparkProblem.of(fit.shared(), rows, fit::partition);
  }

  private static void assertMatchesOneMachine(Solution solution, Fits fit) {
    Solution one = fit.onOneMachine(ROWS).solve(PRECISE);
    assertThat(solution.status()).as(solution.message()).isEqualTo(Status.STATIONARY);
    assertThat(solution.value()).isCloseTo(one.value(), within(1e-8));
    assertThat(solution.array(W)).containsExactly(one.array(W), within(1e-8));
    assertThat(solution.upperBound() - solution.lowerBound()).isBetween(0.0, 1e-8);
  }

  @Test
  void emptyPartitionsAreSkippedAndTheOthersCompiledOnce() {
    LongAccumulator compiled = SPARK.sc().longAccumulator();
    JavaRDD<double[]> none = SPARK.parallelize(List.of(), 2);
    JavaRDD<double[]> rows = none.union(SPARK.parallelize(ROWS, 3)).union(none);
    try (SparkProblem problem =
        SparkProblem.of(
            Fits.LOGISTIC.shared(),
            rows,
            some -> {
              compiled.add(some.size() > 2 ? some.size() : 0);
              return Fits.LOGISTIC.partition(some);
            })) {
      Solution solution = problem.solve(PRECISE);
      assertMatchesOneMachine(solution, Fits.LOGISTIC);
      assertThat(compiled.value()).isEqualTo(N);
      assertThat(solution.array(W))
          .as("added in order")
          .isEqualTo(new InProcess(Fits.LOGISTIC, 3).solve(PRECISE).array(W));
    }
  }

  @Test
  void groupWeightsMatchOneMachine() {
    Fits fit = Fits.PENALISED_GROUP_WEIGHTS;
    try (SparkProblem problem = of(fit, SPARK.parallelize(ROWS, 2))) {
      Solution solution = problem.solve(PRECISE);
      assertMatchesOneMachine(solution, fit);
      assertThat(solution.array(P))
          .containsExactly(fit.onOneMachine(ROWS).solve(PRECISE).array(P), within(1e-8));
    }
  }

  @Test
  void perturbationsStayOnTheExecutorsUntilTheyAreCollected() {
    try (SparkProblem problem = of(Fits.PRICED_ATTACK, SPARK.parallelize(ROWS, 2))) {
      Solution solution = problem.solve(PRECISE);
      assertMatchesOneMachine(solution, Fits.PRICED_ATTACK);
      assertThat(solution.result().y()).isEmpty();
      double[] w = solution.array(W);
      double[] expected =
          IntStream.range(0, N * D).mapToDouble(k -> -ROWS.get(k / D)[D] * w[k % D] / 4).toArray();
      assertThat(problem.collect(solution, "moves")).containsExactly(expected, within(1e-8));
      assertThatIllegalArgumentException().isThrownBy(() -> problem.collect(solution, "w"));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"HINGE", "GROUP_WEIGHTS", "BALL_ATTACK"})
  void aTrialPointIsOneJob(Fits fit) {
    try (SparkProblem problem = of(fit, SPARK.parallelize(ROWS, 4))) {
      Slice slice = problem.oracle().newSlice();
      double[] y = new double[problem.oracle().q().dimension()];
      long counted = problem.roundTrips();
      int before = nextJobId();
      for (int trial = 1; trial <= 3; trial++) {
        slice.moveTo(new double[] {trial, 1, 2, 3});
        for (double weight : new double[] {0.2, 0.5}) {
          Arrays.fill(y, weight);
          slice.value(y);
          slice.gradientY(y, y.clone());
          slice.gradientX(y, new double[D]);
        }
      }
      assertThat(nextJobId() - before - 1).as("jobs that Spark ran").isEqualTo(3);
      assertThat(problem.roundTrips() - counted).isEqualTo(3);
    }
  }

  private static int nextJobId() {
    return SPARK.parallelize(List.of(0), 1).countAsync().jobIds().get(0);
  }

  @Test
  void anExecutorThatDiesInTheMiddleOfASolveChangesNoBit() {
    Map<Long, Long> executors = TestCluster.onEachExecutor(() -> 0L);
    LongAccumulator compiled = SPARK.sc().longAccumulator();
    AtomicBoolean killed = new AtomicBoolean();
    Listener killer =
        step -> {
          // By now the multipliers of the hinge have moved in several rounds.
          if (step.iteration() >= 30 && !killed.getAndSet(true)) {
            TestCluster.kill(executors.keySet().iterator().next());
          }
        };
    try (SparkProblem problem =
            SparkProblem.of(
                Fits.HINGE.shared(),
                SPARK.parallelize(ROWS, 2),
                some -> {
                  compiled.add(some.size() > 2 ? 1 : 0);
                  return Fits.HINGE.partition(some);
                });
        SparkProblem fickle =
            of(
                Fits.HINGE,
                SPARK
                    .parallelize(List.of(0, 1), 2)
                    .flatMap(none -> Fits.rows(N, System.nanoTime()).iterator()))) {
      Solution solution =
          problem.solve(AutoSolver.builder().tolerance(1e-10).listener(killer).build());
      assertThat(killed).isTrue();
      assertThat(compiled.value()).as("the lost partition alone is compiled again").isEqualTo(3);
      assertMatchesOneMachine(solution, Fits.HINGE);
      assertThat(solution.array(W)).isEqualTo(new InProcess(Fits.HINGE, 2).solve(PRECISE).array(W));
      assertThatIllegalStateException()
          .isThrownBy(fickle::solve)
          .withMessageContaining("gave other rows");
    } finally {
      // The worker starts another executor, which the later tests count on.
      TestCluster.onEachExecutor(() -> 0L);
    }
  }

  @Test
  void closingFreesNativeMemoryOnEveryExecutor() {
    int rows = 50_000;
    JavaRDD<double[]> data =
        SPARK.parallelize(List.of(1, 2), 2).flatMap(seed -> Fits.rows(rows, seed).iterator());
    Map<Long, Long> before =
        TestCluster.onEachExecutor(
            () -> {
              NativeMemory.collect();
              return NativeMemory.held();
            });
    SparkProblem problem = of(Fits.LOGISTIC, data);
    Solution solution = problem.solve(AutoSolver.builder().iterations(1).build());
    assertThat(total(TestCluster.onEachExecutor(NativeMemory::held)) - total(before))
        .isEqualTo(2L * rows * D * Double.BYTES);
    problem.close();
    TestCluster.await(
        "the executors to free their matrices",
        () -> TestCluster.onEachExecutor(NativeMemory::held).equals(before));
    assertThat(solution.array(W)).hasSize(D);
    assertThatIllegalStateException().isThrownBy(problem::solve).withMessageContaining("closed");
    problem.close();
  }

  private static long total(Map<Long, Long> bytes) {
    return bytes.values().stream().mapToLong(Long::longValue).sum();
  }

  /** A function that takes a minute at any point but the start, unless it is interrupted. */
  private static Minimax sluggish(List<double[]> rows) {
    SmoothFunction waits =
        new SmoothFunction() {
          @Override
          public double value(double[] z) {
            long began = System.nanoTime();
            while (slow
                && !Thread.currentThread().isInterrupted()
                && System.nanoTime() - began < 60e9) {
              LockSupport.parkNanos(10_000_000);
            }
            return 0;
          }

          @Override
          public void gradient(double[] z, double[] out) {}
        };
    return Fits.LOGISTIC.partition(rows).plus(smooth("waits", waits, W));
  }

  private static void setSlow(boolean value) {
    TestCluster.onEachExecutor(
        () -> {
          slow = value;
          return 0L;
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTimeLimitAndAnInterruptEndARoundTripAndItsTasks(boolean lifted) {
    try (SparkProblem problem =
        SparkProblem.of(
            Fits.ridged(),
            SPARK.parallelize(ROWS, 2),
            rows -> lifted ? sluggish(rows).plus(hinge(Fits.margins(rows))) : sluggish(rows))) {
      setSlow(true);
      long began = System.nanoTime();
      Solution late = problem.solve(AutoSolver.builder().timeLimit(Duration.ofMillis(200)).build());
      assertThat(late.status()).isEqualTo(Status.TIME_LIMIT);
      assertThat(late.value()).isFinite();

      CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS)
          .execute(Thread.currentThread()::interrupt);
      Solution cancelled = problem.solve();
      assertThat(Thread.interrupted()).isTrue();
      assertThat(cancelled.status()).isEqualTo(Status.CANCELLED);

      setSlow(false);
      assertThat(Duration.ofNanos(System.nanoTime() - began))
          .as("no task has waited its minute")
          .isLessThan(Duration.ofSeconds(50));
      assertThat(problem.solve(AutoSolver.builder().iterations(1).build()).status())
          .isEqualTo(Status.ITERATION_LIMIT);
    } finally {
      setSlow(false);
    }
  }

  @Test
  void aFunctionMayCaptureVariables() {
    Variable center = Variable.matrix("center", 1, 2);
    try (SparkProblem problem =
        SparkProblem.of(
            Minimax.minimize(center),
            SPARK.parallelize(List.of(1.0, 2.0, 6.0), 2),
            rows ->
                Minimax.minimize(center)
                    .plus(
                        rows.stream()
                            .map(row -> squaredNorm(center.minus(row)))
                            .reduce(Expression::plus)
                            .orElseThrow()))) {
      assertThat(problem.solve().array(center)).containsExactly(new double[] {3, 3}, within(1e-8));
    }
  }

  @Test
  void badInputGetsAnErrorThatNamesIt() {
    JavaRDD<double[]> rows = SPARK.parallelize(ROWS, 2);
    Optional<Fits> unserialisable = Optional.of(Fits.HINGE);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                SparkProblem.of(
                    Fits.ridged(), rows, some -> unserialisable.orElseThrow().partition(some)))
        .withMessageContainingAll(
            "function of a partition", "java.util.Optional", "not serialisable");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> of(Fits.HINGE, SPARK.parallelize(List.of(), 2)))
        .withMessageContaining("no element");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> of(Fits.HINGE, SPARK.emptyRDD()))
        .withMessageContaining("no element");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                SparkProblem.of(
                    Fits.ridged(),
                    rows,
                    some ->
                        Minimax.minimize(Variable.vector("w", D + TaskContext.getPartitionId()))))
        .withMessageContainingAll("partition 1", "one shape everywhere");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                SparkProblem.of(
                    Fits.ridged(), rows, some -> Fits.HINGE.partition(some).plus(l1(W))))
        .withMessageContainingAll("partition 0", "not a sum over its rows");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkProblem.of(Fits.ridged(), rows, some -> null))
        .withMessageContaining("the function's result");
  }
}
