package org.minimax4j.benchmarks;

import static org.minimax4j.dsl.Terms.*;

import java.util.Random;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Variable;
import org.minimax4j.solver.internal.Cores;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The value and both gradients of distributionally robust logistic regression. */
@State(Scope.Thread)
public class LogisticBenchmark {
  private static final int FEATURES = 100;

  /** The number of samples. */
  @Param("100000")
  public int size;

  @Param({"library", "blasOne", "blasAll"})
  public String way;

  private AlternatingPairs points;
  private Evaluator evaluator;

  @Setup
  public void prepare() {
    Random random = new Random(1);
    double[][] features = HadamardData.matrix(random, size, FEATURES);
    double[] labels = random.ints(size, 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray();
    points = new AlternatingPairs(FEATURES, size);
    evaluator =
        way.equals("library")
            ? Evaluator.of(compile(features, labels).oracle().newSlice())
            : BareMatrix.products(way.equals("blasOne") ? 1 : Cores.all(), features);
  }

  private Problem compile(double[][] features, double[] labels) {
    Variable model = Variable.vector("model", FEATURES);
    Variable weights = Variable.vector("weights", size);
    Expression squares = model.pow(2);
    return Minimax.minimize(model)
        .maximize(weights)
        .plus(dot(weights, softplus(matmul(features, model).times(labels).negate())))
        .minus(size / 2.0, squaredNorm(weights.minus(1.0 / size)))
        .plus(0.01, sum(squares.dividedBy(squares.plus(1))))
        .subjectTo(simplex(weights))
        .compile();
  }

  @Benchmark
  public double run() {
    return points.visit(evaluator);
  }
}
