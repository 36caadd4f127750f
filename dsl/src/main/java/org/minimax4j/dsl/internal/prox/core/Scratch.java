package org.minimax4j.dsl.internal.prox.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.solver.internal.Vectors;

/**
 * One thread's working arrays. What is given back is lent again, so use soon stops allocating.
 * After an exception, such as the end of a time limit, the whole scratch is dropped.
 */
public final class Scratch {
  /** The spare arrays of one length, chained to the other lengths with the same hash. */
  private record Shelf(int length, List<double[]> spare, @Nullable Shelf next) {}

  private static final int BUCKETS = 61;

  private final @Nullable Shelf[] shelves = new Shelf[BUCKETS];

  private final IdentityHashMap<Class<?>, List<Object>> solvers = new IdentityHashMap<>();
  private final WorkMeter meter = new WorkMeter();

  /** Counts work on some entries, and throws if the solve has to stop. */
  public void spend(long entries) {
    meter.add(entries);
  }

  /** Lends an array with any contents. */
  public double[] take(int length) {
    List<double[]> spare = spare(length);
    return spare.isEmpty() ? new double[length] : spare.remove(spare.size() - 1);
  }

  /** Lends a copy. */
  public double[] copy(double[] original) {
    double[] copy = take(original.length);
    Vectors.copy(original, copy);
    return copy;
  }

  /** Lends a copy of a metric, in which null stands for all ones. */
  public double[] copyMetric(double @Nullable [] metric, int length) {
    if (metric != null) {
      return copy(metric);
    }
    double[] ones = take(length);
    Arrays.fill(ones, 1);
    return ones;
  }

  public void give(double[] array) {
    spare(array.length).add(array);
  }

  /** Lends a solver that keeps state between its steps, and makes one if none is spare. */
  public <T> T takeSolver(Class<T> type, Function<Scratch, T> factory) {
    List<Object> spare = solvers.get(type);
    return spare == null || spare.isEmpty()
        ? factory.apply(this)
        : type.cast(spare.remove(spare.size() - 1));
  }

  /** Takes back a solver. */
  public void giveSolver(Object solver) {
    solvers.computeIfAbsent(solver.getClass(), type -> new ArrayList<>()).add(solver);
  }

  private List<double[]> spare(int length) {
    int bucket = length % BUCKETS;
    for (Shelf shelf = shelves[bucket]; shelf != null; shelf = shelf.next()) {
      if (shelf.length() == length) {
        return shelf.spare();
      }
    }
    Shelf added = new Shelf(length, new ArrayList<>(), shelves[bucket]);
    shelves[bucket] = added;
    return added.spare();
  }
}
