package org.minimax4j.benchmarks;

import org.minimax4j.solver.internal.Cores;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The value and both gradients of (35) at a new x and y. */
@State(Scope.Thread)
public class OracleBenchmark {
  @Param({"100", "300", "3000"})
  public int size;

  @Param({"library", "blasOne", "blasAll", "chain", "sameDiff"})
  public String way;

  private AlternatingPairs points;
  private Evaluator evaluator;

  @Setup
  public void prepare() {
    HadamardData data = HadamardData.random(size, 1);
    points = new AlternatingPairs(size, size);
    evaluator =
        switch (way) {
          case "library" -> library(data);
          case "blasOne" -> BareMatrix.products(1, data.a(), data.b());
          case "blasAll" -> BareMatrix.products(Cores.all(), data.a(), data.b());
          case "chain" -> checked(Nd4jBaselines.chain(data), data);
          case "sameDiff" -> checked(Nd4jBaselines.sameDiff(data), data);
          default -> throw new IllegalArgumentException(way);
        };
  }

  private static Evaluator library(HadamardData data) {
    return Evaluator.of(data.compile().oracle().newSlice());
  }

  /** A baseline gets the BLAS threads that suit it: more than one slow small products down. */
  private Evaluator checked(Evaluator baseline, HadamardData data) {
    points.requireAgreement(baseline, library(data));
    BareMatrix.useThreads(size < 1000 ? 1 : Cores.all());
    return baseline;
  }

  @Benchmark
  public double run() {
    return points.visit(evaluator);
  }
}
