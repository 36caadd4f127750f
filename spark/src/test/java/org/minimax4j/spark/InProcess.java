package org.minimax4j.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.internal.access.DslAccess;
import org.minimax4j.dsl.internal.reduce.CompiledModel;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.spark.internal.partition.Additivity;
import org.minimax4j.spark.internal.partition.AnchorHistory;
import org.minimax4j.spark.internal.partition.CompiledPartition;
import org.minimax4j.spark.internal.partition.Question;
import org.minimax4j.spark.internal.partition.SharedVariables;
import org.minimax4j.spark.internal.partition.Traits;
import org.minimax4j.spark.internal.sum.Partitions;
import org.minimax4j.spark.internal.sum.RemoteSum;
import org.minimax4j.spark.internal.sum.SummedProblem;

/** Partitions in this JVM, so that tests of the mathematics pay for no round trip. */
final class InProcess implements Partitions {
  final SummedProblem problem;
  int trips;

  /** Every so many trips, all partitions are thrown away and compiled again. */
  int losesEvery = Integer.MAX_VALUE;

  private final Supplier<List<CompiledPartition>> compile;
  private List<CompiledPartition> partitions;

  InProcess(
      Minimax shared, List<double[]> rows, int count, Function<List<double[]>, Minimax> declare) {
    this(shared, rows, count, declare, UnaryOperator.identity());
  }

  InProcess(
      Minimax shared,
      List<double[]> rows,
      int count,
      Function<List<double[]>, Minimax> declare,
      UnaryOperator<Traits> seen) {
    CompiledModel compiled = DslAccess.ACCESS.compiled(shared.compile());
    SharedVariables variables = SharedVariables.of(compiled);
    Additivity.require(rows, declare, variables);
    compile =
        () ->
            IntStream.range(0, count)
                .mapToObj(k -> rows.subList(k * rows.size() / count, (k + 1) * rows.size() / count))
                .map(some -> new CompiledPartition(declare.apply(some), variables))
                .toList();
    partitions = compile.get();
    Traits traits =
        partitions.stream().map(p -> p.proofs().traits()).reduce(Traits.EMPTY, Traits::plus);
    problem = new SummedProblem(new RemoteSum(this, compiled, seen.apply(traits)));
  }

  InProcess(Fits fit, int count) {
    this(fit.shared(), Fits.ROWS, count, fit::partition);
  }

  Solution solve(MinimaxSolver solver) {
    return problem.solve(solver, null);
  }

  @Override
  public synchronized <R extends Serializable> List<R> ask(
      Question<R> question, @Nullable AnchorHistory history) {
    if (++trips % losesEvery == 0) {
      partitions = compile.get();
    }
    return partitions.stream()
        .map(partition -> Objects.requireNonNull(partition.answer(question, history)))
        .toList();
  }

  @Override
  public void requireOpen() {}
}
