package org.minimax4j.dsl.internal.prox;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Vectors;

/** One thread's working arrays. What is given back is lent again, so use soon stops allocating. */
final class Scratch {
  /** The spare arrays of one length, chained to the other lengths with the same hash. */
  private record Shelf(int length, List<double[]> spare, @Nullable Shelf next) {}

  private static final int BUCKETS = 61;

  private final @Nullable Shelf[] shelves = new Shelf[BUCKETS];
  private final List<Search> searches = new ArrayList<>();

  private @Nullable DualNewton newton;

  /** Lends an array with any contents. */
  double[] take(int length) {
    List<double[]> spare = spare(length);
    return spare.isEmpty() ? new double[length] : spare.remove(spare.size() - 1);
  }

  /** Lends a copy. */
  double[] copy(double[] original) {
    double[] copy = take(original.length);
    Vectors.copy(original, copy);
    return copy;
  }

  /** Lends a copy of a metric, in which null stands for all ones. */
  double[] copyMetric(double @Nullable [] metric, int length) {
    if (metric != null) {
      return copy(metric);
    }
    double[] ones = take(length);
    Arrays.fill(ones, 1);
    return ones;
  }

  void give(double[] array) {
    spare(array.length).add(array);
  }

  Search takeSearch() {
    return searches.isEmpty() ? new Search(this) : searches.remove(searches.size() - 1);
  }

  void giveSearch(Search search) {
    searches.add(search);
  }

  /** Returns the one solver for crowds, which do not nest. */
  DualNewton newton() {
    if (newton == null) {
      newton = new DualNewton(this);
    }
    return newton;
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
