package org.minimax4j.spark.internal.partition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Text;

/**
 * Tests that a function of rows is a sum over them, which is what makes the answer independent of
 * the partitioning. It catches a mean, a regulariser, and a set that joins a partition's rows.
 */
public final class Additivity {
  /** The relative error that rounding explains, and that an inner search does. */
  private static final double ROUNDING = 1e-11;

  private static final double SEARCH = 1e-7;

  private Additivity() {}

  /** Refuses a function whose value on the first two rows is not the sum of its values on each. */
  public static <T> void require(
      List<T> rows, Function<List<T>, Minimax> declare, SharedVariables shared) {
    if (rows.size() < 2) {
      return;
    }
    List<CompiledPartition> parts = new ArrayList<>();
    try {
      for (List<T> some : List.of(rows.subList(0, 2), rows.subList(0, 1), rows.subList(1, 2))) {
        parts.add(new CompiledPartition(declare.apply(new ArrayList<>(some)), shared));
      }
    } catch (RuntimeException needsMoreRows) {
      Checkpoint.poll();
      return;
    }
    boolean global =
        parts.stream().allMatch(part -> part.proofs().structure() != InnerStructure.GENERAL);
    double[] values = parts.stream().mapToDouble(part -> value(part, global)).toArray();
    double error = parts.get(0).plain.q().dimension() == 0 ? ROUNDING : SEARCH;
    double apart = values[1] + values[2];
    double size = Math.abs(values[1]) + Math.abs(values[2]) + largestTerms(parts.get(0));
    if (Math.abs(values[0] - apart) > error * size) {
      throw new IllegalArgumentException(
          Text.format(
              "its terms are not a sum over its rows, so the answer would depend on the"
                  + " partitioning: at a test point, two rows give %s together and %s apart; use"
                  + " sum(...) over the total number of rows in place of mean(...), put penalties"
                  + " on shared variables in the shared problem, and make sets rowWise()",
              Text.number(values[0]), Text.number(apart)));
    }
  }

  private static double value(CompiledPartition part, boolean global) {
    return global ? part.evaluate(part.probe(), null, false).value() : part.fingerprint();
  }

  /** Returns the size of the terms that may have cancelled in the value. */
  private static double largestTerms(CompiledPartition part) {
    double[] point = part.probe();
    double[] gradient =
        part.evaluate(false, point, part.model.plain().start(), 0, 0, false).gradient();
    return IntStream.range(0, point.length)
        .mapToDouble(i -> Math.abs(point[i] * gradient[i]))
        .sum();
  }
}
