package org.minimax4j.benchmarks;

import static org.minimax4j.dsl.Terms.*;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.Pointer;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.SparseMatrix;
import org.minimax4j.dsl.Variable;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.ProximalBundle;
import org.minimax4j.solver.SolverBuilder;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.Step;

/** Measurements of memory and of a cold start, run by {@link Processes#probe}. */
public final class Probes {
  private static final int NONZEROS_PER_ROW = 5;

  private Probes() {}

  public static void main(String[] arguments) {
    int size = Integer.parseInt(arguments[1]);
    double[] figures =
        switch (arguments[0]) {
          case "allocation" -> allocation(size);
          case "first" -> firstSolve(size);
          case "memory" -> memory(HadamardData.random(size, 1)::compile);
          case "sparse" -> sparse(size);
          case "rounds" -> rounds(size);
          case "rows:squares" -> RowCost.againstBlas(RowData::leastSquares, size);
          case "rows:logistic" -> RowCost.againstBlas(RowData::logistic, size);
          case "rows:weighted" -> RowCost.againstBlas(RowData::weighted, size);
          case "rows:softmax" -> RowCost.alone(RowData::softmax, size);
          case "rows:network" -> RowCost.alone(RowData::network, size);
          case "rows:sparse" -> RowCost.sparse(size);
          case "rows:growth" -> RowCost.growth(size);
          case "rows:memory" -> memory(RowData.random(size)::logistic);
          default -> throw new IllegalArgumentException(arguments[0]);
        };
    System.out.println(
        Arrays.stream(figures).mapToObj(Double::toString).collect(Collectors.joining(" ")));
  }

  /** Returns the seconds that this JVM takes for its first compile of (35), and its first solve. */
  private static double[] firstSolve(int size) {
    HadamardData data = HadamardData.random(size, 1);
    long began = System.nanoTime();
    Problem problem = data.compile();
    long compiled = System.nanoTime();
    Solution solution = problem.solve();
    long solved = System.nanoTime();
    if (solution.status() != Status.STATIONARY) {
      throw new IllegalStateException(solution.toString());
    }
    return new double[] {(compiled - began) / 1e9, (solved - compiled) / 1e9};
  }

  /** Returns the median bytes allocated per iteration by Algorithm 2 and by the default solver. */
  private static double[] allocation(int size) {
    Problem problem = HadamardData.random(size, 1).compile();
    return new double[] {
      allocation(problem, HadamardData.algorithm2(0)), allocation(problem, ProximalBundle.builder())
    };
  }

  private static double allocation(Problem problem, SolverBuilder<?> solver) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] total = new long[1001];
    solver.iterations(total.length - 1);
    solver.listener(
        step -> total[(int) step.iteration()] = threads.getCurrentThreadAllocatedBytes());
    int taken = (int) problem.solve(solver.build()).counts().iterations();
    return IntStream.range(1, taken)
        .mapToLong(k -> total[k] - total[k - 1])
        .sorted()
        .toArray()[taken / 2];
  }

  /** Returns the bytes that compiling and solving add, at the solve's fifth iteration. */
  private static double[] memory(Supplier<Problem> compiler) {
    for (int seed = 0; seed < 20; seed++) {
      HadamardData.random(60, seed).compile().solve();
    }
    double before = Arrays.stream(footprint()).sum();
    double[] during = {Double.NaN};
    Listener meter =
        step -> {
          if (step.kind() == Step.Kind.OUTER && step.iteration() == 5) {
            during[0] = Arrays.stream(footprint()).sum();
            // Cancelling spares the final test and proof, which are long on many rows.
            Thread.currentThread().interrupt();
          }
        };
    compiler.get().solve(ProximalBundle.builder().iterations(5).listener(meter).build());
    Reference.reachabilityFence(compiler);
    return new double[] {during[0] - before};
  }

  /**
   * Solves an elastic-net regression in its saddle form, with this many x and as many y. Returns
   * the seconds to compile and to solve, the iterations, and 1 if it ended as stationary.
   */
  private static double[] sparse(int size) {
    Random random = new Random(1);
    int nonzeros = NONZEROS_PER_ROW * size;
    int[] rows = IntStream.range(0, nonzeros).map(k -> k / NONZEROS_PER_ROW).toArray();
    int[] columns = random.ints(nonzeros, 0, size).toArray();
    double[] entries = HadamardData.vector(random, nonzeros, 1 / Math.sqrt(NONZEROS_PER_ROW));
    double[] targets = HadamardData.vector(random, size, 1);

    long began = System.nanoTime();
    Variable x = Variable.vector("x", size);
    Variable y = Variable.vector("y", size);
    SparseMatrix design = SparseMatrix.of(size, size, rows, columns, entries);
    Problem problem =
        Minimax.minimize(x)
            .maximize(y)
            .plus(dot(y, matmul(design, x).minus(targets)))
            .minus(0.5, squaredNorm(y))
            .plus(0.5, squaredNorm(x))
            .plus(0.1, l1(x))
            .compile();
    long compiled = System.nanoTime();
    Solution solution = problem.solve();
    return new double[] {
      (compiled - began) / 1e9,
      (System.nanoTime() - compiled) / 1e9,
      solution.counts().iterations(),
      solution.status() == Status.STATIONARY ? 1 : 0
    };
  }

  /** Returns heap and native bytes after a fifth of the rounds, and both after all of them. */
  private static double[] rounds(int count) {
    // The first reading loads the classes that take it, which must not count as growth.
    double[] early = footprint();
    for (int round = 1; round <= count; round++) {
      // Matrices of this size are the smallest that go into native memory.
      HadamardData.random(17, round)
          .compile()
          .solve(ProximalBundle.builder().iterations(10).build());
      if (round == count / 5) {
        early = footprint();
      }
    }
    double[] late = footprint();
    return new double[] {early[0], early[1], late[0], late[1]};
  }

  /** Returns the live bytes of the heap, and the process's resident bytes outside it. */
  private static double[] footprint() {
    for (int i = 0; i < 3; i++) {
      System.gc();
      // Native buffers are freed by other threads, once the collector has found them.
      LockSupport.parkNanos(200_000_000);
    }
    System.gc();
    Runtime runtime = Runtime.getRuntime();
    long heap = runtime.totalMemory();
    return new double[] {heap - runtime.freeMemory(), Pointer.physicalBytes() - heap};
  }
}
