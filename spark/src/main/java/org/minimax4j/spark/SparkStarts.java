package org.minimax4j.spark;

import java.lang.ref.Reference;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function0;
import org.apache.spark.broadcast.Broadcast;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.spark.internal.jobs.Shipping;
import org.minimax4j.spark.internal.jobs.SparkJob;
import org.minimax4j.spark.internal.search.SpreadStarts;

/** Runs the starts of one solve on executors, for a problem that fits on one machine. */
public final class SparkStarts {
  private SparkStarts() {}

  /**
   * Returns what {@code problem.call().solve(solver)} does, for a solver that is given its {@code
   * starts}. Listeners hear of the beginning and the end, but of no step. A problem with a {@code
   * forAll} constraint is solved on the driver.
   *
   * @param problem builds the same problem on the driver and in each task. It may capture {@code
   *     Variable}s, by which the solution is then read.
   * @throws IllegalArgumentException if the function cannot be serialised or is not deterministic,
   *     or the solver has one start
   * @throws IllegalStateException if Spark gives up on a task
   */
  public static Solution solve(
      JavaSparkContext context, Function0<Problem> problem, AutoSolver solver) {
    Require.present("context", context);
    int starts = Api.ACCESS.plan(Require.present("solver", solver)).starts();
    if (starts < 2) {
      throw Require.refuse(
          "the solver's starts", starts, "2 or more, set by AutoSolver.builder().starts(...)");
    }
    byte[] packed = Shipping.pack("problem", Require.present("problem", problem));
    Problem own = Shipping.call(problem::call);
    Broadcast<byte[]> recipe = context.broadcast(packed);
    try {
      return own.solve(new SpreadStarts(context.sc(), recipe, own, solver));
    } finally {
      SparkJob.release(context.sc(), recipe);
      Reference.reachabilityFence(problem);
    }
  }
}
