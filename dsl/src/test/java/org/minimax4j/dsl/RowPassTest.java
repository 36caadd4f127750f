package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.*;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.rows.Banding;
import org.minimax4j.dsl.internal.rows.RowPlan;
import org.minimax4j.dsl.internal.rows.RowRegion;
import org.minimax4j.dsl.internal.tape.Tape;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Cores;
import org.minimax4j.solver.internal.Vectors;

/** Sums over rows, evaluated in bands, against a tape that holds every value whole. */
class RowPassTest {
  /** Bands of a few rows: for all that splits, and leaving light work on the tape. */
  private static final List<Banding> TINY =
      List.of(new Banding(1, 200, 0), new Banding(100, 400, 6), new Banding(20, 300, 14));

  private static final int ROWS = 20_011;
  private static final int COLUMNS = 40;
  private static final SplittableRandom RANDOM = new SplittableRandom(1);
  private static final double[][] DATA =
      IntStream.range(0, ROWS).mapToObj(i -> numbers(RANDOM, COLUMNS)).toArray(double[][]::new);
  private static final double[] TARGETS = numbers(RANDOM, ROWS);
  private static final Variable W = Variable.vector("w", COLUMNS);
  private static final Variable Y = Variable.vector("y", ROWS);
  private static final Expression SCORES = matmul(DATA, W);

  private static double[] numbers(SplittableRandom random, int count) {
    return random.doubles(count, -1, 1).toArray();
  }

  private static Tape tape(Graph graph, Banding banding) {
    return new Tape(graph, RowPlan.of(graph, banding), unused -> Optional.empty());
  }

  private static Tape tape(Expression objective) {
    return tape(RowFormula.graph(objective, List.of(W), List.of(Y)), Banding.USUAL);
  }

  /** Returns the value, the gradient in x or that in y. */
  private static double[] ask(Tape tape, int question, double[] y) {
    double[] answer = new double[question == 0 ? 1 : question == 1 ? tape.x().length : y.length];
    switch (question) {
      case 0 -> answer[0] = tape.value(y);
      case 1 -> tape.gradientX(y, answer);
      default -> tape.gradientY(y, answer);
    }
    return answer;
  }

  private static void round(Tape tape, double[] x, double[] y, double[] inX, double[] inY) {
    tape.moveTo(x);
    tape.value(y);
    tape.gradientX(y, inX);
    tape.gradientY(y, inY);
  }

  private static void assertClose(double[] actual, double[] expected, Object what) {
    assertThat(Vectors.distance(actual, expected))
        .as("%s", what)
        .isLessThanOrEqualTo(1e-12 * (1 + Vectors.norm(expected)));
  }

  /** Runs work as if every processor had a solve of its own. */
  private static <T> T onOneThread(int solves, Supplier<T> work) {
    return solves == 0 ? work.get() : Cores.occupy(() -> onOneThread(solves - 1, work));
  }

  @Test
  void generatedGraphsAgreeWithThePlainTapeWhateverTheCallsAndThreads() {
    int[] kinds = new int[4];
    for (int seed = 0; seed < 400; seed++) {
      RowFormula formula = new RowFormula(seed);
      Graph graph = formula.graph();
      for (Banding banding : TINY) {
        compare(formula, graph, banding, seed);
        for (RowPlan.Stage stage : RowPlan.of(graph, banding)) {
          for (RowRegion region : stage.regions()) {
            boolean repeated = region.members().stream().anyMatch(stage.vertices()::contains);
            boolean onY = region.members().stream().anyMatch(Graph.Vertex::onY);
            kinds[!region.isOnePass() ? 0 : !onY ? 1 : repeated ? 2 : 3]++;
          }
        }
      }
    }
    assertThat(Arrays.stream(kinds).min().orElseThrow())
        .as("regions of each kind: %s", Arrays.toString(kinds))
        .isGreaterThan(20);
  }

  /** Asks in a random order. A second tape, on one thread, moves anew for every question. */
  private static void compare(RowFormula formula, Graph graph, Banding banding, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Tape banded = tape(graph, banding);
    Tape alone = tape(graph, banding);
    Tape plain = Tape.plain(graph);
    double[] y = formula.numbers(graph.y().size());
    for (int call = 0; call < 40; call++) {
      if (call == 0 || random.nextInt(5) == 0) {
        plain.moveTo(formula.numbers(graph.x().size()));
        banded.moveTo(plain.x());
      }
      y = random.nextInt(4) == 0 ? formula.numbers(y.length) : y;
      String what = "call " + call + " of graph " + seed;
      Graph.Vertex any = graph.vertex(random.nextInt(graph.size()));
      if (!any.onY() && random.nextInt(4) == 0) {
        assertClose(banded.entries(any.index()), plain.entries(any.index()), what);
      }
      int question = random.nextInt(3);
      double[] at = y;
      double[] answer = ask(banded, question, at);
      assertClose(answer, ask(plain, question, at), what);
      alone.moveTo(plain.x());
      assertThat(Arrays.equals(onOneThread(Cores.all(), () -> ask(alone, question, at)), answer))
          .as("the same bits in %s", what)
          .isTrue();
    }
  }

  @Test
  void weightedLogisticLossMatchesPlainLoopsOnAnyNumberOfThreads() {
    SplittableRandom random = new SplittableRandom(2);
    double[] w = numbers(random, COLUMNS);
    double[] y = numbers(random, ROWS);
    double[][] expected = {new double[1], new double[COLUMNS], new double[ROWS]};
    for (int i = 0; i < ROWS; i++) {
      double margin = TARGETS[i] * Vectors.dot(DATA[i], w);
      expected[2][i] = Math.log1p(Math.exp(margin));
      expected[0][0] += y[i] * expected[2][i];
      for (int j = 0; j < COLUMNS; j++) {
        expected[1][j] += y[i] * TARGETS[i] * DATA[i][j] / (1 + Math.exp(-margin));
      }
    }
    Tape tape = tape(dot(Y, softplus(SCORES.times(TARGETS))));
    for (int question : new int[] {0, 1, 2}) {
      tape.moveTo(w);
      double[] answer = ask(tape, question, y);
      assertClose(answer, expected[question], question);
      tape.moveTo(w);
      assertThat(onOneThread(Cores.all(), () -> ask(tape, question, y))).isEqualTo(answer);
    }
    assertThat(tape.sweeps()).isEqualTo(6);
  }

  @Test
  void usualLossesTakeOneSweepAPointAndAllocateNothing() {
    Expression residuals = SCORES.minus(TARGETS);
    Expression squares = residuals.pow(2);
    Expression hidden = tanh(matmul(DATA, reshape(concat(W, sin(W)), COLUMNS, 2)));
    int[] rows = IntStream.range(0, 10 * ROWS).map(k -> k / 10).toArray();
    SplittableRandom random = new SplittableRandom(3);
    int[] columns = random.ints(rows.length, 0, COLUMNS).toArray();
    SparseMatrix sparse =
        SparseMatrix.of(ROWS, COLUMNS, rows, columns, numbers(random, rows.length));
    List<Expression> objectives =
        List.of(
            squaredNorm(residuals),
            sqrt(dot(residuals, residuals)),
            dot(TARGETS, squares),
            huber(residuals, 1),
            sum(softplus(SCORES)).minus(dot(TARGETS, SCORES)),
            mean(squares).plus(sqrt(mean(squares.pow(2)).minus(mean(squares).pow(2)))),
            mean(softplus(matmul(sparse, W).plus(W.get(0)))),
            dot(Y, softplus(SCORES)),
            sum(softplus(SCORES.plus(Y))),
            sum(rowLogSumExp(hidden).minus(matmul(hidden, W.slice(0, 2)))));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] w = numbers(random, COLUMNS);
    double[] y = numbers(random, ROWS);
    double[] inX = new double[COLUMNS];
    double[] inY = new double[ROWS];
    for (Expression objective : objectives) {
      Tape tape = tape(objective);
      long[] bytes = new long[9];
      long sweeps = 0;
      for (int i = 0; i < bytes.length; i++) {
        sweeps = tape.sweeps();
        long before = threads.getCurrentThreadAllocatedBytes();
        round(tape, w, y, inX, inY);
        bytes[i] = threads.getCurrentThreadAllocatedBytes() - before;
      }
      assertThat(tape.sweeps() - sweeps).as("sweeps of %s", objective).isEqualTo(1);
      Arrays.sort(bytes);
      assertThat(bytes[bytes.length / 2]).as("bytes of %s", objective).isZero();
    }
  }

  /** Returns the sine, counting its values and its slopes. */
  private static Expression counted(Expression u, LongAdder values, LongAdder slopes) {
    ElementwiseFunction sine =
        ElementwiseFunction.of(
            t -> {
              values.increment();
              return Math.sin(t);
            },
            t -> {
              slopes.increment();
              return Math.cos(t);
            });
    return elementwise("sine", sine, u);
  }

  @Test
  void innerEvaluationsSkipWhatDependsOnXAlone() {
    LongAdder values = new LongAdder();
    LongAdder slopes = new LongAdder();
    Expression ofX = counted(SCORES, values, slopes);
    for (Expression objective : List.of(dot(Y, ofX), sum(tanh(softplus(ofX.plus(Y)))))) {
      Tape tape = tape(objective);
      tape.moveTo(new double[COLUMNS]);
      for (int i = 0; i < 6; i++) {
        double[] y = numbers(new SplittableRandom(i), ROWS);
        ask(tape, 0, y);
        ask(tape, 2, y);
      }
      assertThat(tape.sweeps()).isPositive();
      assertThat(values.sumThenReset()).isEqualTo(ROWS);
      assertThat(slopes.sum()).isZero();
    }
  }

  @Test
  void valuesAloneSoonFindNoGradient() {
    LongAdder slopes = new LongAdder();
    Tape tape = tape(sum(counted(SCORES, new LongAdder(), slopes)));
    double[] w = new double[COLUMNS];
    double[] y = new double[ROWS];
    for (int i = 0; i < 10; i++) {
      round(tape, w, y, w.clone(), y.clone());
    }
    slopes.reset();
    for (int i = 0; i < 10; i++) {
      tape.moveTo(w);
      tape.value(y);
    }
    assertThat(slopes.sum()).isBetween((long) ROWS, 2L * ROWS);
  }

  @Test
  void smallOrShortDataHasNoRegion() {
    Variable many = Variable.vector("many", 10_000);
    Expression small = sum(softplus(matmul(Arrays.copyOf(DATA, 2000), W)));
    Expression wide = sum(softplus(matmul(new double[200][10_000], many)));
    for (Expression loss : List.of(small, wide)) {
      assertThat(RowPlan.of(RowFormula.graph(loss, List.of(W, many), List.of()), Banding.USUAL))
          .allMatch(stage -> stage.regions().isEmpty());
    }
  }

  @Test
  void perturbedRowsMatchPlainLoops() {
    SplittableRandom random = new SplittableRandom(7);
    double[] w = numbers(random, COLUMNS);
    double[] y = numbers(random, ROWS * COLUMNS);
    double[][] expected = {new double[1], new double[COLUMNS], new double[y.length]};
    for (int i = 0; i < ROWS; i++) {
      double[] row = Arrays.copyOfRange(y, i * COLUMNS, (i + 1) * COLUMNS);
      Vectors.addScaled(row, 1, DATA[i], row);
      double score = Vectors.dot(row, w);
      expected[0][0] += Math.log1p(Math.exp(score));
      for (int j = 0; j < COLUMNS; j++) {
        expected[1][j] += row[j] / (1 + Math.exp(-score));
        expected[2][i * COLUMNS + j] = w[j] / (1 + Math.exp(-score));
      }
    }
    Variable moves = Variable.matrix("moves", ROWS, COLUMNS);
    Expression loss = sum(softplus(matmul(moves.plus(DATA), W)));
    Tape tape = tape(RowFormula.graph(loss, List.of(W), List.of(moves)), Banding.USUAL);
    tape.moveTo(w);
    for (int question : new int[] {0, 1, 2}) {
      assertClose(ask(tape, question, y), expected[question], question);
    }
    assertThat(tape.sweeps()).isPositive();
  }

  /** Least absolute deviations fit exactly when only a few rows are wrong. */
  @Test
  void liftedLossIgnoresOutliersWithTheSameBitsOnOneThread() {
    double[] truth = numbers(new SplittableRandom(8), COLUMNS);
    double[] errors =
        IntStream.range(0, ROWS).mapToDouble(i -> i % 10 == 0 ? 5 * TARGETS[i] : 0).toArray();
    double[] seen =
        IntStream.range(0, ROWS)
            .mapToDouble(i -> Vectors.dot(DATA[i], truth) + errors[i])
            .toArray();
    Problem problem = Minimax.minimize(W).plus(l1(SCORES.minus(seen))).compile();
    Solution solution = problem.solve();
    assertThat(solution.status()).isEqualTo(Status.STATIONARY);
    assertThat(solution.array(W)).containsExactly(truth, within(1e-6));
    assertThat(onOneThread(Cores.all(), problem::solve).array(W)).isEqualTo(solution.array(W));
  }

  @Test
  void functionThatThrowsReachesTheCallerAndSpoilsNothing() {
    AtomicBoolean broken = new AtomicBoolean();
    RuntimeException failure = new ArithmeticException("the user's own");
    ElementwiseFunction square =
        ElementwiseFunction.of(
            t -> t * t,
            t -> {
              if (t > 7 && broken.get()) {
                throw failure;
              }
              return 2 * t;
            });
    Tape tape = tape(sum(elementwise("square", square, SCORES)));
    double[] w = numbers(new SplittableRandom(4), COLUMNS);
    double[] y = new double[ROWS];
    tape.moveTo(w);
    double[] expected = ask(tape, 1, y);
    broken.set(true);
    tape.moveTo(w);
    assertThatThrownBy(() -> ask(tape, 1, y)).isSameAs(failure);
    broken.set(false);
    assertThat(ask(tape, 1, y)).isEqualTo(expected);
  }

  @Test
  void aThousandThreadsGetTheBitsOfOne() throws Exception {
    MinimaxOracle oracle =
        Minimax.minimize(W).plus(sum(softplus(SCORES.times(TARGETS)))).compile().oracle();
    double[] w = numbers(new SplittableRandom(6), COLUMNS);
    Callable<double[]> gradient =
        () -> {
          Slice slice = oracle.newSlice();
          double[] out = new double[COLUMNS];
          slice.moveTo(w);
          slice.gradientX(new double[oracle.q().dimension()], out);
          return out;
        };
    double[] alone = gradient.call();
    int count = 1000;
    CyclicBarrier start = new CyclicBarrier(count);
    Callable<double[]> together =
        () -> {
          start.await();
          return gradient.call();
        };
    ExecutorService threads = Executors.newFixedThreadPool(count);
    try {
      for (Future<double[]> answer : threads.invokeAll(Collections.nCopies(count, together))) {
        assertThat(answer.get()).isEqualTo(alone);
      }
    } finally {
      threads.shutdownNow();
    }
  }

  @Test
  void interruptDuringASweepCancelsTheSolve() {
    Thread caller = Thread.currentThread();
    AtomicLong calls = new AtomicLong();
    ElementwiseFunction cosh =
        ElementwiseFunction.of(
            t -> {
              if (calls.incrementAndGet() == 5L * ROWS / 2) {
                caller.interrupt();
              }
              return Math.cosh(t);
            },
            Math::sinh);
    Problem problem =
        Minimax.minimize(W).plus(mean(elementwise("cosh", cosh, SCORES.minus(TARGETS)))).compile();
    Solution solution = problem.solve();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(solution.status()).isEqualTo(Status.CANCELLED);
    assertThat(calls.get()).isLessThanOrEqualTo(5L * ROWS);
  }

  @Test
  void rowOutsideTheDomainIsNamed() {
    double[] offsets = new double[ROWS];
    Arrays.fill(offsets, 1);
    offsets[12_345] = -100;
    Solution solution = Minimax.minimize(W).minus(sum(log(SCORES.plus(offsets)))).compile().solve();
    assertThat(solution.status()).isEqualTo(Status.NON_FINITE);
    assertThat(solution.toString()).contains("entry 12345 of");
  }

  @Test
  void regressionRecoversItsCoefficientsAndObeysATimeLimit() {
    double[] truth = numbers(new SplittableRandom(5), COLUMNS);
    double[] exact = Arrays.stream(DATA).mapToDouble(row -> Vectors.dot(row, truth)).toArray();
    Expression residuals = SCORES.minus(exact);
    Problem problem =
        Minimax.minimize(W)
            .plus(mean(softplus(residuals).plus(softplus(residuals.negate()))))
            .compile();
    Solution solution = problem.solve();
    assertThat(solution.status()).isEqualTo(Status.STATIONARY);
    assertThat(solution.array(W)).containsExactly(truth, within(1e-5));
    Solution stopped = problem.solve(AutoSolver.builder().timeLimit(Duration.ofMillis(1)).build());
    assertThat(stopped.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(stopped.value()).isFinite();
  }
}
