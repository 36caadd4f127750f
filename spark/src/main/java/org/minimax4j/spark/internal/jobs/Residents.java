package org.minimax4j.spark.internal.jobs;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.internal.linear.NativeMemory;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.spark.internal.partition.Additivity;
import org.minimax4j.spark.internal.partition.CompiledPartition;
import org.minimax4j.spark.internal.partition.SharedVariables;

/**
 * The partitions of one problem that an executor has compiled. This is the value of a broadcast, so
 * each executor has one copy, and Spark closes it when the broadcast or the application ends.
 */
final class Residents implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1;

  /** The user's function and the shared variables. */
  private final byte[] recipe;

  private transient @Nullable Map<Integer, CompiledPartition> compiled;

  private record Recipe(Function<?, Minimax> declare, SharedVariables shared)
      implements Serializable {}

  /** Refuses a function that cannot be serialised. */
  Residents(Function<?, Minimax> declare, SharedVariables shared) {
    recipe = Shipping.pack("the function of a partition", new Recipe(declare, shared));
  }

  synchronized @Nullable CompiledPartition get(int partition) {
    return compiled == null ? null : compiled.get(partition);
  }

  /** Compiles a partition that has rows, and keeps it. */
  <T> CompiledPartition compile(int partition, List<T> rows, boolean checked) {
    Recipe own = Shipping.unpack(recipe, Recipe.class);
    CompiledPartition result;
    try {
      List<T> first = new ArrayList<>(rows.subList(0, Math.min(2, rows.size())));
      result = new CompiledPartition(declare(own, rows), own.shared);
      if (!checked) {
        Additivity.require(first, some -> declare(own, some), own.shared);
      }
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("partition " + partition + ": " + e.getMessage(), e);
    }
    Checkpoint.poll();
    synchronized (this) {
      compiled = compiled == null ? new HashMap<>() : compiled;
      compiled.put(partition, result);
    }
    return result;
  }

  @SuppressWarnings("unchecked") // The driver took the function and the rows with one type.
  private static <T> Minimax declare(Recipe recipe, List<T> rows) {
    return Shipping.call(() -> ((Function<List<T>, Minimax>) recipe.declare).call(rows));
  }

  /** Frees the matrices. One that a task is still reading is freed at a later collection. */
  @Override
  public void close() {
    synchronized (this) {
      if (compiled == null) {
        return;
      }
      compiled = null;
    }
    NativeMemory.collect();
  }
}
