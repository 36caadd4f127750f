package org.minimax4j.benchmarks;

import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.ProximalBundle;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The same number of iterations on (35) at two sizes, with the final audit. */
@State(Scope.Thread)
public class IterationBenchmark {
  @Param({"1000", "3162"})
  public int size;

  @Param({"default", "algorithm2"})
  public String way;

  private Problem problem;
  private MinimaxSolver solver;
  private int iterations;

  @Setup
  public void prepare() {
    problem = HadamardData.random(size, 1).compile();
    iterations = way.equals("default") ? 8 : 50;
    solver =
        way.equals("default")
            ? ProximalBundle.builder().iterations(iterations).build()
            : HadamardData.algorithm2(iterations).build();
  }

  @Benchmark
  public double run() {
    Solution solution = problem.solve(solver);
    if (solution.counts().iterations() != iterations) {
      throw new IllegalStateException("the solve ended early: " + solution);
    }
    return solution.value();
  }
}
