package org.minimax4j.dsl.internal.linear;

import static org.minimax4j.dsl.Terms.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Variable;
import org.minimax4j.solver.Slice;
import org.nd4j.linalg.factory.Nd4j;

/** Programs that need a JVM of their own, for its flags or because they might crash it. */
final class LoadScenarios {
  private LoadScenarios() {}

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "sweep" -> sweep(Integer.parseInt(args[1]));
      case "hoard" -> hoard();
      case "threads" -> threads();
      case "host" -> host();
      default -> throw new IllegalArgumentException(args[0]);
    }
  }

  /** Returns the problem whose value at the start is the sum of the squared row sums. */
  private static Problem problem(double[][] a, double entry) {
    int size = a.length;
    Arrays.stream(a).forEach(row -> Arrays.fill(row, entry));
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    Variable x = Variable.vector("x", size);
    return Minimax.minimize(x).plus(squaredNorm(matmul(a, x))).startAt(x, ones).compile();
  }

  /** Prints the growth of resident memory, in matrices, and the tasks left in the common pool. */
  private static void sweep(int size) {
    problem(new double[100][100], 1).initialValue();
    // One array is refilled, so that the figure leaves out how the JVM sizes its heap for garbage.
    double[][] a = new double[size][size];
    long before = Pointer.physicalBytes();
    long peak = before;
    for (int round = 1; round <= 80; round++) {
      if (problem(a, round).initialValue() != Math.pow(size, 3) * round * round) {
        throw new AssertionError("a wrong value in round " + round);
      }
      peak = Math.max(peak, Pointer.physicalBytes());
    }
    System.out.println((peak - before) / ((double) Double.BYTES * size * size));
    System.out.println(ForkJoinPool.commonPool().getQueuedSubmissionCount());
  }

  /** Keeps every problem until one is refused, then checks that none has lost its matrix. */
  private static void hoard() {
    double[][] a = new double[2000][2000];
    List<Problem> kept = new ArrayList<>();
    try {
      while (kept.size() < 100) {
        kept.add(problem(a, 1));
      }
    } catch (IllegalArgumentException e) {
      System.out.println(e.getMessage());
    }
    System.out.println("intact: " + kept.stream().allMatch(p -> p.initialValue() == 8e9));
  }

  /** Prints how many of 1,000 threads get the bits that one thread gets alone. */
  private static void threads() throws Exception {
    int size = 128;
    Random random = new Random(1);
    double[][] a = new double[size][];
    Arrays.setAll(a, i -> random.doubles(size, -0.1, 0.1).toArray());
    Variable w = Variable.matrix("w", size, size);
    Problem problem = Minimax.minimize(w).plus(squaredNorm(matmul(matmul(a, w), w))).compile();
    double[] x = random.doubles(w.size(), -1, 1).toArray();
    double alone = value(problem.oracle().newSlice(), x);

    int count = 1000;
    CyclicBarrier together = new CyclicBarrier(count);
    Callable<Boolean> same =
        () -> {
          Slice slice = problem.oracle().newSlice();
          together.await();
          boolean agrees = true;
          for (int i = 0; i < 10; i++) {
            agrees &= value(slice, x) == alone;
          }
          return agrees;
        };
    ExecutorService pool = Executors.newFixedThreadPool(count);
    int agreeing = 0;
    try {
      for (Future<Boolean> result : pool.invokeAll(Collections.nCopies(count, same))) {
        agreeing += result.get() ? 1 : 0;
      }
    } finally {
      pool.shutdown();
    }
    System.out.println(agreeing);
  }

  private static double value(Slice slice, double[] x) {
    slice.moveTo(x);
    return slice.value(new double[0]);
  }

  /** Prints OpenBLAS's thread count after the program's own first product. */
  private static void host() {
    problem(new double[100][100], 1).initialValue();
    Nd4j.ones(50, 50).mmul(Nd4j.ones(50, 50));
    System.out.println(openblas_nolapack.blas_get_num_threads());
  }
}
