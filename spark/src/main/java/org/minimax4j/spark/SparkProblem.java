package org.minimax4j.spark;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.internal.access.DslAccess;
import org.minimax4j.dsl.internal.reduce.CompiledModel;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.spark.internal.jobs.SparkPartitions;
import org.minimax4j.spark.internal.partition.SharedVariables;
import org.minimax4j.spark.internal.sum.RemoteSum;
import org.minimax4j.spark.internal.sum.SummedProblem;

/**
 * A shared problem plus a sum over the rows of an RDD. The solver runs on the driver, and each
 * partition is compiled once, on an executor.
 *
 * <pre>{@code
 * Variable w = Variable.vector("w", d);
 * Minimax shared = Minimax.minimize(w).plus(0.01, squaredNorm(w));
 * try (SparkProblem problem = SparkProblem.of(shared, data, rows ->
 *     Minimax.minimize(w).plus(1.0 / n, hinge(matmul(rows.toArray(double[][]::new), w))))) {
 *   INDArray weights = problem.solve().get(w);
 * }
 * }</pre>
 *
 * <p>What the shared problem states is counted once. What the function returns is added up over the
 * partitions, so it has to be a sum over their rows. Any number of threads may solve at once.
 */
public final class SparkProblem implements AutoCloseable {
  private final SparkPartitions<?> partitions;
  private final SummedProblem problem;

  private SparkProblem(SparkPartitions<?> partitions, SummedProblem problem) {
    this.partitions = partitions;
    this.problem = problem;
  }

  /**
   * Compiles the shared problem here, and each partition on an executor.
   *
   * @param shared declares the variables that partitions have in common, with their penalties,
   *     constraints and starts
   * @param rows the data; a partition that is lost is computed again, and must have the same rows
   * @param partition declares the terms of some rows, and is never given none. A variable with the
   *     name of a shared one is that variable. Any other belongs to the partition, and must be
   *     maximised. The function may capture {@code Variable}s, and is also tried on one and on two
   *     rows, to test that it is a sum over them.
   * @throws IllegalArgumentException if there are no rows, or the function cannot be serialised, is
   *     not a sum over rows, or does not fit the shared problem
   * @throws IllegalStateException if Spark gives up on a task
   */
  public static <T> SparkProblem of(
      Minimax shared, JavaRDD<T> rows, Function<List<T>, Minimax> partition) {
    Require.present("rows", rows);
    Require.present("partition", partition);
    CompiledModel compiled = DslAccess.ACCESS.compiled(Require.present("shared", shared).compile());
    SparkPartitions<T> partitions =
        new SparkPartitions<>(rows, partition, SharedVariables.of(compiled));
    try {
      RemoteSum sum = new RemoteSum(partitions, compiled, partitions.compile());
      return new SparkProblem(partitions, new SummedProblem(sum));
    } catch (Stop.Signal unbounded) {
      partitions.close();
      throw new IllegalArgumentException("in a partition, " + unbounded.getMessage(), unbounded);
    } catch (RuntimeException | Error e) {
      partitions.close();
      throw e;
    }
  }

  /** Solves from one start, with {@link AutoSolver} and its defaults. */
  public Solution solve() {
    return solve(AutoSolver.builder().build());
  }

  /** Solves from the shared problem's start. The solution has the shared variables. */
  public Solution solve(MinimaxSolver solver) {
    return problem.solve(Require.present("solver", solver), null);
  }

  /** Solves from an earlier solution of any problem with the same shared variables. */
  public Solution solve(MinimaxSolver solver, Solution warmStart) {
    return problem.solve(
        Require.present("solver", solver), Require.present("warmStart", warmStart));
  }

  /**
   * Fetches a variable that belongs to the partitions, at their best response to a solution. Their
   * values lie end to end in the order of the partitions, each matrix row by row.
   */
  public double[] collect(Solution solution, String name) {
    double[] values =
        problem
            .responses(Require.present("solution", solution), Require.present("name", name))
            .stream()
            .flatMapToDouble(Arrays::stream)
            .toArray();
    if (values.length == 0) {
      throw Require.refuse(
          "name", name, "that of a variable that a partition maximises and does not share");
    }
    return values;
  }

  /**
   * Returns the problem as solvers see it, already maximised over the partitions' own variables.
   */
  public MinimaxOracle oracle() {
    return problem.oracle();
  }

  /** Returns the number of Spark jobs that this problem has run. */
  public long roundTrips() {
    return partitions.jobs();
  }

  /** Makes the executors free the partitions and their native memory. */
  @Override
  public void close() {
    partitions.close();
  }
}
