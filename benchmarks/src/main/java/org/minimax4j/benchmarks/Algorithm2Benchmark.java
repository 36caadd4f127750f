package org.minimax4j.benchmarks;

import java.util.function.DoubleSupplier;
import org.minimax4j.dsl.Problem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A whole run of Algorithm 2 on (35), of the paper's length. */
@State(Scope.Thread)
public class Algorithm2Benchmark {
  static final int ITERATIONS = 10_000;

  @Param("300")
  public int size;

  @Param({"library", "fused"})
  public String way;

  private DoubleSupplier solve;

  @Setup
  public void prepare() {
    HadamardData data = HadamardData.random(size, 1);
    if (way.equals("fused")) {
      FusedAlgorithm2 fused = new FusedAlgorithm2(data);
      solve = () -> fused.solve(ITERATIONS);
    } else {
      Problem problem = data.compile();
      solve = () -> problem.solve(HadamardData.algorithm2(ITERATIONS).build()).value();
    }
  }

  @Benchmark
  public double run() {
    return solve.getAsDouble();
  }
}
