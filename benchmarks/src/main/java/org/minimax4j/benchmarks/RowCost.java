package org.minimax4j.benchmarks;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.minimax4j.dsl.Problem;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.internal.Cores;

/**
 * Times the value and gradients of a sum over rows beside its baselines. Memory bandwidth drifts on
 * a shared machine, so all that is compared takes turns in one JVM.
 */
final class RowCost {
  /** The places of the times that the methods return: on one core, and on all. */
  static final int ONE = 0;

  static final int ALL = 1;
  static final int BARE_ONE = 2;
  static final int BARE_ALL = 3;
  static final int READ_ALL = 4;

  private static final int WARM_UPS = 3;
  private static final int ROUNDS = 11;

  private RowCost() {}

  /** Times a loss, its two bare products, and one read of the matrix. */
  static double[] againstBlas(Function<RowData, Problem> loss, int rows) {
    RowData data = RowData.random(rows);
    Runnable library = evaluation(loss.apply(data));
    BareMatrix bare = new BareMatrix(data.features());
    return medians(
        onOneCore(library),
        library,
        () -> products(bare, 1),
        () -> products(bare, Cores.all()),
        () -> bare.read(Cores.all()));
  }

  private static void products(BareMatrix matrix, int threads) {
    BareMatrix.useThreads(threads);
    matrix.multiply();
    matrix.multiplyTransposed();
    BareMatrix.useThreads(1);
  }

  /** Times a loss alone. */
  static double[] alone(Function<RowData, Problem> loss, int rows) {
    Runnable library = evaluation(loss.apply(RowData.random(rows)));
    return medians(onOneCore(library), library);
  }

  /** Times the sparse logistic loss, and its two bare products on one core. */
  static double[] sparse(int rows) {
    SparseRowData data = SparseRowData.random(rows);
    Runnable library = evaluation(data.logistic());
    return medians(onOneCore(library), library, data.products());
  }

  /** Times the logistic loss on all cores, on these rows and on a tenth of them. */
  static double[] growth(int rows) {
    return medians(
        evaluation(RowData.random(rows).logistic()),
        evaluation(RowData.random(rows / 10).logistic()));
  }

  private static Runnable evaluation(Problem problem) {
    MinimaxOracle oracle = problem.oracle();
    AlternatingPairs points = new AlternatingPairs(oracle.p().dimension(), oracle.q().dimension());
    Evaluator evaluator = Evaluator.of(oracle.newSlice());
    return () -> points.visit(evaluator);
  }

  /** Counts a solve for each core, which leaves the work only its own thread. */
  private static Runnable onOneCore(Runnable work) {
    Runnable crowded = work;
    for (int i = 0; i < Cores.all(); i++) {
      Runnable inner = crowded;
      crowded =
          () ->
              Cores.occupy(
                  () -> {
                    inner.run();
                    return inner;
                  });
    }
    return crowded;
  }

  /** Each timed call follows an untimed one, in which the last way's threads come to rest. */
  private static double[] medians(Runnable... ways) {
    double[][] seconds = new double[ways.length][WARM_UPS + ROUNDS];
    for (int round = 0; round < WARM_UPS + ROUNDS; round++) {
      for (int i = 0; i < ways.length; i++) {
        ways[i].run();
        long began = System.nanoTime();
        ways[i].run();
        seconds[i][round] = (System.nanoTime() - began) / 1e9;
      }
    }
    return Stream.of(seconds)
        .mapToDouble(way -> Arrays.stream(way).skip(WARM_UPS).sorted().toArray()[ROUNDS / 2])
        .toArray();
  }
}
