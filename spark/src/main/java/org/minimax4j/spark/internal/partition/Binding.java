package org.minimax4j.spark.internal.partition;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.minimax4j.dsl.internal.compile.Model;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.prox.calculus.Composer;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.sets.Box;
import org.minimax4j.solver.internal.Text;

/**
 * Matches a partition's variables with the shared ones, by name. The partition sees all shared
 * variables as its x, those that the outer player minimises first, and its own as its y.
 */
final class Binding {
  /** The partition's problem in those roles. */
  final Model model;

  /** The shared variables that it declares, by player. */
  final List<Leaf.Input> minimised;

  final List<Leaf.Input> maximised;

  /** The place in a point of each coordinate of the partition's x. */
  private final int[] places;

  final SharedVariables shared;

  /** Refuses a declaration that does not fit the shared problem. */
  Binding(Model declared, SharedVariables shared) {
    this.shared = shared;
    minimised = List.copyOf(declared.x().variables());
    Map<Boolean, List<Leaf.Input>> isShared =
        declared.y().variables().stream()
            .collect(Collectors.partitioningBy(v -> shared.slots().containsKey(v.name())));
    maximised = isShared.getOrDefault(true, List.of());
    places =
        IntStream.concat(
                minimised.stream().flatMapToInt(v -> placesOf(v, true)),
                maximised.stream().flatMapToInt(v -> placesOf(v, false)))
            .toArray();
    Layout outer = new Layout(Stream.concat(minimised.stream(), maximised.stream()).toList());
    for (Map.Entry<Leaf.Input, double[]> start : declared.starts()) {
      if (outer.has(start.getKey())) {
        throw new IllegalArgumentException(
            "startAt names the shared variable "
                + start.getKey().name()
                + "; give its start in the shared problem");
      }
    }
    Layout own = new Layout(isShared.getOrDefault(false, List.of()));
    model = new Model(declared.objective(), declared.constraints(), outer, own, declared.starts());
  }

  private IntStream placesOf(Leaf.Input variable, boolean minimises) {
    SharedVariables.Slot slot = shared.slots().get(variable.name());
    if (slot == null) {
      throw new IllegalArgumentException(
          Text.format(
              "it minimises %s, which is not among the shared variables %s; declare it in the"
                  + " shared problem too",
              variable.name(), shared.slots().keySet()));
    }
    if ((slot.offset() < shared.sizeOfX()) != minimises) {
      throw new IllegalArgumentException(
          "it gives "
              + variable.name()
              + " to the other player than the shared problem does; declare it alike in both");
    }
    if (!slot.shape().equals(variable.shape())) {
      throw new IllegalArgumentException(
          Text.format(
              "it declares %s as %s, and the shared problem as %s; give it one shape everywhere",
              variable.name(), variable.shape(), slot.shape()));
    }
    return IntStream.range(slot.offset(), slot.offset() + variable.shape().size());
  }

  /** Returns the place in a point of each coordinate, for reading. */
  int[] places() {
    return places;
  }

  /** Returns how many of the coordinates the outer player minimises. */
  int sizeOfX() {
    return minimised.stream().mapToInt(v -> v.shape().size()).sum();
  }

  /** Returns the partition's x at a point. */
  double[] gather(double[] point) {
    return Arrays.stream(places).mapToDouble(i -> point[i]).toArray();
  }

  /** Spreads numbers for the leading coordinates over a point, with zeros elsewhere. */
  double[] scatter(int count, IntToDoubleFunction entry) {
    double[] point = new double[shared.size()];
    for (int i = 0; i < count; i++) {
      point[places[i]] = entry.applyAsDouble(i);
    }
    return point;
  }

  /** Returns the shared box around the partition's x. */
  ConvexSum box() {
    return box(gather(shared.low()), gather(shared.high()));
  }

  static ConvexSum box(double[] low, double[] high) {
    int size = low.length;
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    int[] all = IntStream.range(0, size).toArray();
    return Composer.compose(
        size,
        List.of(
            new Placement(
                () -> "the shared bounds",
                new Box(low, high),
                1,
                size,
                all,
                ones,
                new double[size],
                1)));
  }
}
