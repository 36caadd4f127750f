package org.minimax4j.dsl.internal.prox.calculus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.numeric.UnionFind;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.functions.L2Norm;
import org.minimax4j.dsl.internal.prox.separable.SeparableSum;
import org.minimax4j.dsl.internal.prox.sets.Ball;

/**
 * Some coordinates of a sum, numbered from 0, with all the terms on them.
 *
 * @param scalars the coordinatewise terms
 * @param terms the joint terms
 * @param metricClass equal for two coordinates if the multipliers around this part give them the
 *     same metric, whatever their values
 */
record PartialSum(SeparableSum scalars, List<Placement> terms, int[] metricClass) {
  /** Coordinates that joint terms connect, in ascending order, and those terms. */
  record Component(int[] coordinates, List<Placement> terms) {}

  int size() {
    return scalars.size();
  }

  /** Returns the connected components that have a joint term, by union-find. */
  List<Component> components() {
    if (terms.isEmpty()) {
      return List.of();
    }
    UnionFind connected = new UnionFind(size());
    for (Placement term : terms) {
      for (int i : term.indices()) {
        connected.union(i, term.indices()[0]);
      }
    }
    int[] count = new int[size()];
    for (int i = 0; i < size(); i++) {
      count[connected.find(i)]++;
    }
    @Nullable Component[] byRoot = new Component[size()];
    for (Placement term : terms) {
      int root = connected.find(term.indices()[0]);
      if (byRoot[root] == null) {
        byRoot[root] = new Component(new int[count[root]], new ArrayList<>(1));
      }
      Objects.requireNonNull(byRoot[root]).terms().add(term);
    }
    for (int i = size() - 1; i >= 0; i--) {
      Component component = byRoot[connected.find(i)];
      if (component != null) {
        component.coordinates()[--count[connected.find(i)]] = i;
      }
    }
    return Arrays.stream(byRoot).filter(Objects::nonNull).toList();
  }

  /** Returns one component, renumbered. */
  PartialSum select(Component component) {
    int[] at = component.coordinates();
    if (at.length == size()) {
      return this;
    }
    return new PartialSum(
        scalars.select(at),
        component.terms().stream()
            .map(term -> term.withIndices(positions(term.indices(), at)))
            .toList(),
        Arrays.stream(at).map(i -> metricClass[i]).toArray());
  }

  /** Returns where each coordinate stands in an ascending list; negative if it is missing. */
  static int[] positions(int[] coordinates, int[] ascending) {
    int[] positions = new int[coordinates.length];
    Arrays.setAll(positions, k -> Arrays.binarySearch(ascending, coordinates[k]));
    return positions;
  }

  /** Returns what is left inside the multipliers of some terms. */
  PartialSum without(List<Placement> relaxed) {
    int[] refined = metricClass.clone();
    int fresh = Arrays.stream(refined).max().orElse(0) + 1;
    IdentityHashMap<Placement, Boolean> gone = new IdentityHashMap<>();
    for (Placement term : relaxed) {
      gone.put(term, true);
      if (term.function() instanceof Ball || term.function() instanceof L2Norm) {
        fresh = refine(refined, term, fresh);
      }
    }
    return new PartialSum(
        scalars, terms.stream().filter(t -> !gone.containsKey(t)).toList(), refined);
  }

  /** Tells apart the coordinates that a quadratic multiplier weighs differently. */
  private static int refine(int[] metricClass, Placement term, int fresh) {
    record Kind(int before, double scale) {}

    Map<Kind, Integer> kinds = new HashMap<>();
    for (int k = 0; k < term.size(); k++) {
      int i = term.indices()[k];
      Kind kind = new Kind(metricClass[i], Math.abs(term.scale()[k]));
      metricClass[i] = kinds.computeIfAbsent(kind, unused -> fresh + kinds.size());
    }
    return fresh + kinds.size();
  }

  /** Returns whether the metric and the quadratics leave all coordinates the same step. */
  boolean hasOneStep() {
    double curvature = scalars.at(0).curvature();
    return IntStream.range(0, size())
        .allMatch(i -> metricClass[i] == metricClass[0] && scalars.at(i).curvature() == curvature);
  }

  /** Returns whether another part is the same function, as the rows of a matrix often are. */
  boolean isSameAs(PartialSum other) {
    if (size() != other.size() || terms.size() != other.terms.size()) {
      return false;
    }
    for (int j = 0; j < terms.size(); j++) {
      Placement a = terms.get(j);
      Placement b = other.terms.get(j);
      if (!a.function().equals(b.function()) || a.weight() != b.weight() || !a.hasArgumentOf(b)) {
        return false;
      }
    }
    return IntStream.range(0, size()).allMatch(i -> scalars.at(i).isSameAs(other.scalars.at(i)));
  }
}
