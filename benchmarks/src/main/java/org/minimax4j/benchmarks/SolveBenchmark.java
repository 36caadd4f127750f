package org.minimax4j.benchmarks;

import java.util.stream.IntStream;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.Status;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Default solves of ten instances of (35), proof included. */
@State(Scope.Thread)
public class SolveBenchmark {
  static final int INSTANCES = 10;

  @Param("300")
  public int size;

  @Param("library")
  public String way;

  private Problem[] problems;

  @Setup
  public void prepare() {
    problems =
        IntStream.rangeClosed(1, INSTANCES)
            .mapToObj(seed -> HadamardData.random(size, seed).compile())
            .toArray(Problem[]::new);
  }

  @Benchmark
  public double run() {
    double sum = 0;
    for (Problem problem : problems) {
      Solution solution = problem.solve(AutoSolver.builder().starts(1).build());
      if (solution.status() != Status.STATIONARY) {
        throw new IllegalStateException(solution.toString());
      }
      sum += solution.upperBound();
    }
    return sum;
  }
}
