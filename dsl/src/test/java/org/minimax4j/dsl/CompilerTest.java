package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.box;
import static org.minimax4j.dsl.Terms.constant;
import static org.minimax4j.dsl.Terms.dot;
import static org.minimax4j.dsl.Terms.elementwise;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.squaredNorm;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.InexactProximalGradient;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.ProximalBundle;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.Step;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;

class CompilerTest {
  private static final double[] X = {0.6, -0.3, 0.5};
  private static final double[] Y = {0.5, -1.0, 0.0, 1.5};

  private static void assertMatches(double[] actual, double... expected) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual[i]).isCloseTo(expected[i], within(1e-9 * Math.abs(expected[i])));
    }
  }

  @Test
  void theSmallInstanceMatchesItsReferenceFigures() {
    Problem problem = Instance.SMALL.problem();
    Evaluation actual = Evaluation.of(problem, X, Y);
    assertMatches(new double[] {actual.value()}, -200.22101484375003);
    assertMatches(actual.inX(), -799.370984375, -60.206132812499995, -29.309304687500013);
    assertMatches(actual.inY(), 3.9269999999999987, 11.061562499999997, 0.8246875, -210.4930625);
    Enclosure psi = problem.enclose(X);
    assertMatches(
        new double[] {psi.lowerBound(), psi.upperBound()},
        -0.23896386747533038,
        -0.23896386747533038);
    assertMatches(
        psi.y(), 0.8440177260461398, 0.0328822193347596, 0.15915174647081087, -1.790179730859325);
    assertMatches(Instance.SMALL.constants37(), 12766.37533571657, 27667.358473661745);
  }

  @Test
  void algorithm2OnTheCompiledOracleEndsWhereTheReferenceDoes() {
    Solution solution =
        Instance.SMALL
            .problem()
            .solve(
                InexactProximalGradient.builder()
                    .lipschitz(0.005)
                    .smoothness(0.08)
                    .iterations(10)
                    .build());
    assertMatches(
        solution.array(Instance.SMALL.x()),
        0.9927954929973533,
        0.07737201443495113,
        0.09149142291176884);
    assertMatches(
        solution.array(Instance.SMALL.y()),
        1.85278762307599,
        -1.3984433243165628,
        -0.4618525328404207,
        -2);
  }

  /** The sizes cross the thresholds for BLAS and for splitting a product among threads. */
  @ParameterizedTest
  @CsvSource({"3, 5, 1", "40, 30, 1", "700, 1601, 1", "30, 40, 7", "90, 1301, 11"})
  void productsMatchPlainLoops(int columns, int rows, int width) {
    Random random = new Random(1);
    double[][] a = Instance.gaussian(random, rows, columns);
    double[] x = Instance.gaussian(random, columns * width);
    double[] y = Instance.gaussian(random, rows * width);
    double[] inX = new double[x.length];
    double[] inY = new double[y.length];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        for (int k = 0; k < width; k++) {
          inY[i * width + k] += a[i][j] * x[j * width + k];
          inX[j * width + k] += a[i][j] * y[i * width + k];
        }
      }
    }
    Variable u = Variable.matrix("U", columns, width);
    Variable v = Variable.matrix("V", rows, width);
    for (Expression product : List.of(matmul(a, u), matmul(constant(a).times(1), u))) {
      Evaluation actual =
          Evaluation.of(Minimax.minimize(u).maximize(v).plus(dot(v, product)).compile(), x, y);
      assertThat(actual.inX()).containsExactly(inX, within(1e-11));
      assertThat(actual.inY()).containsExactly(inY, within(1e-11));
    }
  }

  static Stream<UnaryOperator<INDArray>> disguises() {
    return Stream.of(
        array -> array.castTo(DataType.FLOAT),
        array -> array.castTo(DataType.HALF),
        array -> array.dup('f'),
        array -> array.castTo(DataType.FLOAT).dup('f'),
        array -> array.rank() == 1 ? array.reshape(1, -1) : array.transpose().dup().transpose(),
        array -> array.rank() == 1 ? array.reshape(-1, 1) : array,
        array ->
            array.rank() == 1
                ? Nd4j.stack(1, array.neg(), array).getColumn(1)
                : Nd4j.hstack(array.neg(), array)
                    .get(
                        NDArrayIndex.all(),
                        NDArrayIndex.interval(array.columns(), 2 * array.columns())));
  }

  @ParameterizedTest
  @MethodSource("disguises")
  void anyKindOfArrayGivesTheSameResultAndIsCopied(UnaryOperator<INDArray> disguise) {
    for (int n : new int[] {3, 30}) {
      Random random = new Random(n);
      // Quarters are exact in every type.
      Supplier<double[]> row = () -> random.ints(n, -8, 9).mapToDouble(k -> k / 4.0).toArray();
      double[][] a = Stream.generate(row).limit(n + 1).toArray(double[][]::new);
      double[][] b = Stream.generate(row).limit(n + 1).toArray(double[][]::new);
      Instance clean = new Instance(a, b, row.get());
      List<INDArray> arrays =
          Stream.of(
                  Nd4j.createFromArray(a), Nd4j.createFromArray(b), Nd4j.createFromArray(clean.c()))
              .map(disguise)
              .toList();
      Variable x = clean.x();
      Problem problem =
          clean
              .declare(
                  matmul(arrays.get(0), x), matmul(arrays.get(1), x), x.minus(arrays.get(2)), 1)
              .compile();
      Problem expected = clean.problem();
      arrays.forEach(array -> array.assign(7));
      a[0][0] = 7;
      clean.c()[0] = 7;
      double[] atX = Instance.gaussian(random, n);
      double[] atY = Instance.gaussian(random, n + 1);
      assertThat(Evaluation.of(problem, atX, atY).flat())
          .containsExactly(Evaluation.of(expected, atX, atY).flat());
    }
  }

  @Test
  void solutionsComeBackByVariableInTheirOwnShapes() {
    Variable s = Variable.scalar("s");
    Variable m = Variable.matrix("M", 2, 3);
    Variable u = Variable.vector("u", 2);
    Variable idle = Variable.scalar("idle");
    double[][] target = {{1, 2, 3}, {4, 5, 0.1}};
    Solution solution =
        Minimax.minimize(s, m)
            .maximize(idle, u)
            .plus(squaredNorm(m.minus(target)))
            .plus(s.minus(7).pow(2))
            .minus(squaredNorm(u.minus(m.column(1))))
            .subjectTo(box(idle, 3, 4))
            .compile()
            .solve();
    assertThat(solution.get(m).dataType()).isEqualTo(DataType.DOUBLE);
    assertThat(solution.get(m).toDoubleMatrix()[1]).containsExactly(target[1], within(1e-7));
    assertThat(solution.get(u).shape()).containsExactly(2);
    assertThat(solution.get(u).toDoubleVector()).containsExactly(new double[] {2, 5}, within(1e-7));
    assertThat(solution.get(s).isScalar()).isTrue();
    assertThat(solution.get(s).getDouble(0))
        .isEqualTo(solution.array(s)[0])
        .isCloseTo(7, within(1e-7));
    assertThat(solution.array(idle)).containsExactly(3);
    assertThat(solution.toString()).contains("STATIONARY", "idle", "[3]");
  }

  @Test
  void aSharedSubexpressionIsComputedOnceAndOnlyWhenItsVariableMoves() {
    AtomicInteger calls = new AtomicInteger();
    ElementwiseFunction counted =
        ElementwiseFunction.of(t -> t + 0 * calls.incrementAndGet(), t -> 1);
    Variable x = Variable.scalar("x");
    Variable y = Variable.scalar("y");
    Expression shared = elementwise("counted", counted, x);
    Slice slice =
        Minimax.minimize(x)
            .maximize(y)
            .plus(shared.times(y))
            .plus(shared)
            .compile()
            .oracle()
            .newSlice();
    slice.moveTo(new double[] {2});
    double[] at = {3};
    assertThat(slice.value(at)).isEqualTo(8);
    at[0] = 4;
    assertThat(slice.value(at)).isEqualTo(10);
    assertThat(calls).hasValue(1);
    slice.moveTo(new double[] {1});
    assertThat(slice.value(at)).isEqualTo(5);
  }

  /** A quadratic cost or a recursion would not finish, so the limit is a guard against hanging. */
  @Test
  @Timeout(120)
  void aHundredThousandTermsCompileSolveAndPrint() {
    int count = 100_000;
    Variable x = Variable.vector("x", count);
    Minimax builder = Minimax.minimize(x);
    Expression nested = constant(0);
    for (int i = 0; i < count; i++) {
      builder = builder.plus(x.get(i).minus(i % 7).pow(2));
      nested = nested.plus(x.get(i).times(2));
    }
    Problem problem = builder.minus(nested).compile();
    Solution solution = problem.solve();
    assertThat(solution.status()).isEqualTo(Status.STATIONARY);
    assertThat(solution.array(x)[count - 1]).isCloseTo((count - 1) % 7 + 1, within(1e-6));
    assertThat(problem.toString()).contains("...").hasSizeLessThan(20_000);
  }

  @Test
  void steadyIterationsOfAlgorithm2AllocateNothing() {
    Problem problem = Instance.random(40, 40, 1).problem();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] allocated = new long[2];
    Listener meter =
        step ->
            allocated[step.iteration() <= 500 ? 0 : 1] =
                step.kind() == Step.Kind.OUTER
                    ? threads.getCurrentThreadAllocatedBytes()
                    : allocated[1];
    problem.solve(
        InexactProximalGradient.builder()
            .lipschitz(1)
            .smoothness(1)
            .iterations(1500)
            .listener(meter)
            .build());
    // The least object takes 16 bytes, so no iteration can have made one of its own.
    assertThat(allocated[0]).isPositive();
    assertThat((allocated[1] - allocated[0]) / 1000.0).isBetween(0.0, 8.0);
  }

  @Test
  void eightThreadsGetTheResultOfOne() throws InterruptedException, ExecutionException {
    Problem problem = Instance.random(1100, 1000, 1).problem();
    Callable<double[]> solve =
        () -> problem.solve(ProximalBundle.builder().iterations(6).build()).result().x();
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try {
      List<Future<double[]>> together = pool.invokeAll(Collections.nCopies(8, solve));
      double[] alone = pool.submit(solve).get();
      assertThat(Instance.norm(alone)).isPositive();
      for (Future<double[]> result : together) {
        assertThat(result.get()).containsExactly(alone);
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
