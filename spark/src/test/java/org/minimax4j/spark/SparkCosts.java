package org.minimax4j.spark;

import static org.minimax4j.dsl.Terms.*;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.Utils;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Variable;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.Status;

/**
 * Measures the figures of docs/spark.md, on two executor JVMs of one core each. Start it with the
 * {@code run} script and the argument {@code trips}, or {@code rows} and some numbers of rows.
 */
public final class SparkCosts {
  private static final int EXECUTORS = 2;
  private static final int FEATURES = 100;
  private static final int ROWS_PER_SEED = 1000;

  /** A median, and the processor time that this JVM took on average, in milliseconds. */
  private record Timing(double elapsed, double processor) {}

  private SparkCosts() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    if (!String.join(" ", args).matches("trips|rows( [1-9]\\d{0,3}0000)+")) {
      System.err.println("usage: SparkCosts.java trips | rows N..., with multiples of 10000");
      System.exit(2);
    }
    // The master and the workers of a local cluster take their address from here.
    Utils.setCustomHostname("127.0.0.1");
    SparkConf conf =
        new SparkConf()
            .setAppName("SparkCosts")
            .setMaster("local-cluster[" + EXECUTORS + ",1,6144]")
            .set("spark.driver.host", "127.0.0.1")
            .set("spark.ui.enabled", "false")
            .set("spark.cores.max", "" + EXECUTORS)
            .set("spark.executor.memory", "6g")
            .set("spark.scheduler.minRegisteredResourcesRatio", "1")
            .set(
                "spark.executor.extraJavaOptions",
                "-XX:ActiveProcessorCount=1 -Dlog4j2.configurationFile="
                    + System.getProperty("log4j2.configurationFile"));
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      if (args[0].equals("trips")) {
        trips(spark);
      } else {
        warmUp(spark);
        System.out.println("rows | trial point, ms: one core, Spark | solve, s: one core, Spark");
        Arrays.stream(args).skip(1).forEach(rows -> compare(spark, Integer.parseInt(rows)));
      }
    }
  }

  /** With two rows in a partition, a trial point is nothing but its round trip. */
  private static void trips(JavaSparkContext spark) {
    warmUp(spark);
    System.out.println("partitions, variables | ms: trip, driver's processor, job with no work");
    for (int[] size : new int[][] {{2, 100}, {20, 100}, {100, 100}, {2, 100_000}}) {
      int partitions = size[0];
      int features = size[1];
      JavaRDD<Integer> seeds = seeds(spark, partitions, partitions);
      try (SparkProblem problem = spread(seeds, 2, features)) {
        int count = Math.max(15, 300 / partitions);
        Timing trip = time(count, trialPoints(problem.oracle()));
        Timing bare = time(count, seeds::count);
        System.out.printf(
            "%d, %d | %.1f, %.1f, %.1f%n",
            partitions, features, trip.elapsed, trip.processor, bare.elapsed);
      }
    }
  }

  private static void warmUp(JavaSparkContext spark) {
    try (SparkProblem problem = spread(seeds(spark, 10, 10), 2, FEATURES)) {
      time(250, trialPoints(problem.oracle()));
    }
  }

  /** The single core is one of the executors, which holds all rows and is timed from within. */
  private static void compare(JavaSparkContext spark, int rows) {
    int seeds = rows / ROWS_PER_SEED;
    double[] alone = seeds(spark, 1, 1).map(none -> onOneCore(seeds)).first();
    long began = System.nanoTime();
    try (SparkProblem problem = spread(seeds(spark, seeds, EXECUTORS), ROWS_PER_SEED, FEATURES)) {
      double value = optimum(problem.solve());
      double seconds = (System.nanoTime() - began) / 1e9;
      long trips = problem.roundTrips();
      if (Math.abs(value - alone[2]) > 1e-8) {
        throw new IllegalStateException(value + " on Spark, but " + alone[2] + " on one core");
      }
      double trial = time(21, trialPoints(problem.oracle())).elapsed;
      System.out.printf(
          "%d | %.1f, %.1f | %.2f, %.2f in %d trips%n",
          rows, alone[0], trial, alone[1], seconds, trips);
    }
  }

  private static double[] onOneCore(int seeds) {
    long began = System.nanoTime();
    List<double[]> rows = new ArrayList<>();
    IntStream.range(0, seeds).forEach(seed -> rows.addAll(draw(seed, ROWS_PER_SEED, FEATURES)));
    Variable w = Variable.vector("w", FEATURES);
    Problem problem = plusLoss(ridged(w), w, rows, rows.size()).compile();
    double value = optimum(problem.solve(AutoSolver.builder().build()));
    double seconds = (System.nanoTime() - began) / 1e9;
    return new double[] {time(21, trialPoints(problem.oracle())).elapsed, seconds, value};
  }

  private static double optimum(Solution solution) {
    if (solution.status() != Status.STATIONARY) {
      throw new IllegalStateException(solution.message());
    }
    return solution.value();
  }

  private static JavaRDD<Integer> seeds(JavaSparkContext spark, int count, int partitions) {
    return spark.parallelize(IntStream.range(0, count).boxed().toList(), partitions);
  }

  private static SparkProblem spread(JavaRDD<Integer> seeds, int rowsPerSeed, int features) {
    Variable w = Variable.vector("w", features);
    long total = seeds.count() * rowsPerSeed;
    return SparkProblem.of(
        ridged(w),
        seeds.flatMap(seed -> draw(seed, rowsPerSeed, features).iterator()),
        rows -> plusLoss(Minimax.minimize(w), w, rows, total));
  }

  private static Minimax ridged(Variable w) {
    return Minimax.minimize(w).plus(0.001, squaredNorm(w));
  }

  private static Minimax plusLoss(Minimax problem, Variable w, List<double[]> rows, long total) {
    return problem.plus(1.0 / total, sum(softplus(matmul(rows.toArray(double[][]::new), w))));
  }

  /** Returns features that are already multiplied by their labels, in units from 1 to 10. */
  private static List<double[]> draw(int seed, int count, int features) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows = new double[count][features];
    for (double[] row : rows) {
      Arrays.setAll(row, j -> (random.nextDouble() - 0.48) * (1 + j % 10));
    }
    return List.of(rows);
  }

  /** Returns a task that takes the value and the gradient at a new point each time. */
  private static Runnable trialPoints(MinimaxOracle oracle) {
    Slice slice = oracle.newSlice();
    SplittableRandom random = new SplittableRandom(0);
    double[] x = random.doubles(oracle.p().dimension(), -0.1, 0.1).toArray();
    double[] gradient = new double[x.length];
    double[] y = {};
    return () -> {
      x[0] = random.nextDouble();
      slice.moveTo(x);
      slice.value(y);
      slice.gradientX(y, gradient);
    };
  }

  private static Timing time(int count, Runnable task) {
    IntStream.range(0, count / 3).forEach(k -> task.run());
    double[] millis = new double[count];
    Duration before = processorTime();
    for (int k = 0; k < count; k++) {
      long began = System.nanoTime();
      task.run();
      millis[k] = (System.nanoTime() - began) / 1e6;
    }
    Duration used = processorTime().minus(before);
    Arrays.sort(millis);
    return new Timing(millis[count / 2], used.toNanos() / 1e6 / count);
  }

  private static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }
}
