package org.minimax4j.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.*;
import static org.minimax4j.spark.Fits.D;
import static org.minimax4j.spark.Fits.N;
import static org.minimax4j.spark.Fits.P;
import static org.minimax4j.spark.Fits.ROWS;
import static org.minimax4j.spark.Fits.W;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.minimax4j.dsl.Constraint;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Variable;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.ProximalBundle;
import org.minimax4j.solver.ProximalGradient;
import org.minimax4j.solver.Status;
import org.minimax4j.spark.internal.partition.Certificate;
import org.minimax4j.spark.internal.partition.Traits;

/** The mathematics of the sum, on partitions in this JVM. */
class SumOverPartitionsTest {
  static final AutoSolver PRECISE = AutoSolver.builder().tolerance(1e-10).build();

  @ParameterizedTest
  @EnumSource
  void anyPartitioningGivesTheAnswerOfOneMachineAndProvesIt(Fits fit) {
    Solution one = fit.onOneMachine(ROWS).solve(PRECISE);
    for (int count : new int[] {1, 7}) {
      Solution many = new InProcess(fit, count).solve(PRECISE);
      assertThat(many.status()).as(many.message()).isEqualTo(Status.STATIONARY);
      assertThat(many.value()).isCloseTo(one.value(), within(1e-8));
      assertThat(many.array(W)).containsExactly(one.array(W), within(1e-5));
      assertThat(many.lowerBound()).isBetween(one.value() - 1e-8, one.upperBound() + 1e-13);
      assertThat(many.upperBound()).isBetween(one.lowerBound() - 1e-13, one.value() + 1e-8);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theBoundsHoldFarFromTheOptimum(Fits fit) {
    Problem whole = fit.onOneMachine(ROWS);
    double optimum = whole.solve(PRECISE).value();
    Solution early = new InProcess(fit, 3).solve(AutoSolver.builder().iterations(2).build());
    assertThat(early.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(early.lowerBound()).isFinite().isLessThan(optimum);
    assertThat(early.upperBound())
        .isFinite()
        .isGreaterThanOrEqualTo(whole.enclose(early.array(W)).lowerBound());
  }

  @ParameterizedTest
  @EnumSource
  void partitionsThatAreCompiledAgainGiveTheSameBits(Fits fit) {
    Solution steady = new InProcess(fit, 2).solve(PRECISE);
    InProcess forgetful = new InProcess(fit, 2);
    forgetful.losesEvery = 7;
    Solution again = forgetful.solve(PRECISE);
    assertThat(again.array(W)).isEqualTo(steady.array(W));
    assertThat(again.counts()).isEqualTo(steady.counts());
  }

  @Test
  void certificatesAddUpOutward() {
    double[] one = {1};
    double[] tiny = {1e-30};
    Certificate sum =
        new Certificate(1, 1, one, one, one, 1)
            .plus(
                new Certificate(
                    -1e-30, 1e-30, new double[] {-1e-30}, tiny, new double[] {-1e-30}, -1e-30));
    assertThat(new double[] {sum.low(), sum.lows()[0], sum.moduli()[0], sum.floor()})
        .containsOnly(Math.nextDown(1.0));
    assertThat(new double[] {sum.high(), sum.highs()[0]}).containsOnly(Math.nextUp(1.0));
  }

  @Test
  void largePartitionsWithGroupWeightsTakeASecondTripAndAgree() {
    Fits fit = Fits.PENALISED_GROUP_WEIGHTS;
    InProcess small = new InProcess(fit, 3);
    UnaryOperator<Traits> large =
        t ->
            t.plus(new Traits(true, false, true, true, false, InnerStructure.NONE, null, 1L << 40));
    InProcess big = new InProcess(fit.shared(), ROWS, 3, fit::partition, large);
    assertThat(big.solve(PRECISE).array(W))
        .containsExactly(small.solve(PRECISE).array(W), within(1e-8));
    assertThat(big.trips).isGreaterThan(small.trips).isLessThan(3 * small.trips);
  }

  @Test
  void multipliersOfSharedConstraintsAccountForThePartitions() {
    Solution one = Fits.CONSTRAINED_HINGE.onOneMachine(ROWS).solve(PRECISE);
    Solution many = new InProcess(Fits.CONSTRAINED_HINGE, 3).solve(PRECISE);
    assertThat(one.multiplier(Fits.LIMITS)[0]).isGreaterThan(0.1);
    assertThat(many.multiplier(Fits.LIMITS))
        .containsExactly(one.multiplier(Fits.LIMITS), within(1e-6));
    assertThat(many.violation()).isLessThan(1e-8);

    Constraint box = box(W, -0.3, 0.3);
    double[] expected =
        Fits.ridged()
            .plus(1.0 / N, hinge(Fits.margins(ROWS)))
            .subjectTo(box)
            .compile()
            .solve(PRECISE)
            .multiplier(box);
    assertThat(expected[0]).isGreaterThan(0.1);
    assertThat(
            new InProcess(Fits.ridged().subjectTo(box), ROWS, 3, Fits.HINGE::partition)
                .solve(PRECISE)
                .multiplier(box))
        .containsExactly(expected, within(1e-6));
  }

  /** The worst move of a row costs the radius times the l1 norm, which gives a closed form. */
  @Test
  void anAttackThatZeroesAWeightEndsOnTheKink() {
    Variable size = Variable.scalar("size");
    Solution closed =
        Minimax.minimize(W, size)
            .plus(0.05, squaredNorm(W))
            .plus(1.0 / N, sum(softplus(size.times(0.2).minus(Fits.margins(ROWS)))))
            .subjectTo(l1(W).atMost(size))
            .compile()
            .solve(PRECISE);
    Solution many = new InProcess(Fits.BOX_ATTACK, 4).solve(PRECISE);
    assertThat(closed.array(W)[D - 1]).isCloseTo(0, within(1e-8));
    assertThat(many.array(W)[D - 1]).isCloseTo(0, within(1e-8));
    assertThat(many.value()).isCloseTo(closed.value(), within(1e-8));
    assertThat(many.enclosure().structure()).isEqualTo(InnerStructure.SMALL_BLOCKS);
  }

  /** A group with no weight gives its rows no reason to move, which must not hide their loss. */
  @Test
  void groupWeightsOnAttackedRowsReachTheClosedForm() {
    Minimax shared = Fits.GROUP_WEIGHTS.shared();
    Variable size = Variable.scalar("size");
    for (int seed = 1; seed <= 12; seed++) {
      List<double[]> data = Fits.rows(90, seed);
      double closed =
          Minimax.minimize(W, size)
              .maximize(P)
              .plus(0.05, squaredNorm(W))
              .plus(groupLoss(data, Fits.margins(data).minus(size.times(0.2))))
              .subjectTo(simplex(P), l2Norm(W).atMost(size))
              .compile()
              .solve(PRECISE)
              .value();
      Solution many =
          new InProcess(shared, data, 2, SumOverPartitionsTest::attackedGroups)
              .solve(AutoSolver.builder().build());
      assertThat(many.status()).as("seed %d", seed).isEqualTo(Status.STATIONARY);
      assertThat(many.value()).as("seed %d", seed).isCloseTo(closed, within(1e-6 * closed));
    }
  }

  private static Minimax attackedGroups(List<double[]> rows) {
    Variable moves = Variable.matrix("moves", rows.size(), D);
    return Minimax.minimize(W)
        .maximize(P, moves)
        .plus(groupLoss(rows, matmul(moves.plus(Fits.features(rows)), W).times(Fits.labels(rows))))
        .subjectTo(ball(moves, 0.2).rowWise());
  }

  private static Expression groupLoss(List<double[]> rows, Expression margins) {
    return dot(matmul(Fits.groups(rows), P), softplus(margins.negate())).times(1.0 / 30);
  }

  @Test
  void otherSolversSeeTheSameOracle() {
    double expected = Fits.PRICED_ATTACK.onOneMachine(ROWS).solve(PRECISE).value();
    for (MinimaxSolver solver :
        List.of(
            ProximalBundle.builder().build(),
            ProximalGradient.builder().build(),
            AutoSolver.builder().starts(3).build())) {
      Solution solution = new InProcess(Fits.PRICED_ATTACK, 3).solve(solver);
      assertThat(solution.status()).isEqualTo(Status.STATIONARY);
      assertThat(solution.value()).isCloseTo(expected, within(1e-6));
    }
  }

  @Test
  void startsOnThreadsKeepAnchorsOfTheirOwn() {
    Solution many =
        new InProcess(Fits.HINGE, 3).solve(AutoSolver.builder().starts(4).tolerance(1e-10).build());
    assertThat(many.value())
        .isCloseTo(Fits.HINGE.onOneMachine(ROWS).solve(PRECISE).value(), within(1e-8));
  }

  @Test
  void aWarmStartNeedsFewerTrips() {
    InProcess partitions = new InProcess(Fits.LOGISTIC, 3);
    Solution warm = Fits.LOGISTIC.onOneMachine(ROWS).solve(PRECISE);
    assertThat(partitions.problem.solve(PRECISE, warm).counts().iterations())
        .isLessThan(warm.counts().iterations() / 2);
  }

  @Test
  void aPartitionMayDeclareSomeOfTheSharedVariablesInAnyOrder() {
    Variable a = Variable.scalar("a");
    Variable b = Variable.scalar("b");
    Function<List<double[]>, Minimax> declare =
        rows -> {
          boolean both = rows.stream().anyMatch(row -> row[0] > 0);
          Minimax sum = both ? Minimax.minimize(b, a) : Minimax.minimize(a);
          for (double[] row : rows) {
            sum = sum.plus(squaredNorm((row[0] > 0 ? b : a).minus(row[1])));
          }
          return sum;
        };
    List<double[]> rows =
        List.of(new double[] {0, 1}, new double[] {0, 2}, new double[] {0, 6}, new double[] {1, 7});
    Solution solution = new InProcess(Minimax.minimize(a, b), rows, 2, declare).solve(PRECISE);
    assertThat(solution.result().x()).containsExactly(new double[] {3, 7}, within(1e-9));
  }

  @Test
  void aConvexKinkThatIsNotLiftedNeedsAProofToCountAsSuccess() {
    Function<List<double[]>, Minimax> squaredHinge =
        rows ->
            Minimax.minimize(W)
                .plus(1.0 / N, squaredNorm(relu(Fits.margins(rows).negate().plus(1))));
    Solution proven = new InProcess(Fits.ridged(), ROWS, 3, squaredHinge).solve(PRECISE);
    assertThat(proven.status()).isEqualTo(Status.STATIONARY);
    assertThat(proven.isOptimal()).isTrue();
    Solution open = new InProcess(Minimax.minimize(W), ROWS, 3, squaredHinge).solve(PRECISE);
    assertThat(open.status()).isEqualTo(Status.STALLED);
    assertThat(open.message()).contains("relu", "subgradients");
  }

  @Test
  void aValueThatIsNotFiniteNamesItsTerm() {
    Solution solution =
        new InProcess(
                Fits.ridged().startAt(W, 1, 1, 1, 1),
                ROWS,
                3,
                rows -> Minimax.minimize(W).plus(sum(log(Fits.margins(rows)))))
            .solve(PRECISE);
    assertThat(solution.status()).isEqualTo(Status.NON_FINITE);
    assertThat(solution.message()).contains("log");
  }

  @Test
  void whatWouldDependOnThePartitioningIsRefused() {
    String reason = "not a sum over its rows";
    refuses(rows -> Minimax.minimize(W).plus(mean(softplus(Fits.margins(rows)))), reason);
    refuses(rows -> Fits.LOGISTIC.partition(rows).plus(1e-6, squaredNorm(W)), reason);
    refuses(rows -> Fits.LOGISTIC.partition(rows).plus(1e-3, l1(W)), reason);
    refuses(rows -> Minimax.minimize(W).plus(max(softplus(Fits.margins(rows)))), reason);
    refuses(
        rows -> {
          Variable moves = Variable.matrix("moves", rows.size(), D);
          return Minimax.minimize(W)
              .maximize(moves)
              .plus(sum(matmul(moves, W)))
              .subjectTo(ball(moves, 1));
        },
        reason);
  }

  @Test
  void aDeclarationThatDoesNotFitIsRefused() {
    Variable longer = Variable.vector("w", D + 1);
    Variable other = Variable.scalar("other");
    refuses(rows -> Minimax.minimize(longer), "one shape everywhere");
    refuses(
        rows -> Minimax.minimize(W, other), "other, which is not among the shared variables [w]");
    refuses(rows -> Minimax.minimize(other).maximize(W), "other");
    refuses(rows -> Minimax.minimize(W).subjectTo(box(W, 0, 1)), "state it in the shared problem");
    refuses(
        rows -> Minimax.minimize(W).startAt(W, 1, 1, 1, 1), "give its start in the shared problem");
    refuses(
        rows -> Minimax.minimize(W).maximize(other).subjectTo(sin(other).atMost(0.5)),
        "has no exact prox");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                new InProcess(Fits.GROUP_WEIGHTS.shared(), ROWS, 2, rows -> Minimax.minimize(W, P)))
        .withMessageContaining("gives p to the other player");
  }

  private static void refuses(Function<List<double[]>, Minimax> declare, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new InProcess(Fits.ridged(), ROWS, 2, declare))
        .withMessageContaining(reason);
  }
}
