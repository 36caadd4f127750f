package org.minimax4j.dsl.internal.graph;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.minimax4j.solver.internal.Require;

/** Where one player's variables lie in that player's vector. */
public final class Layout {
  private final Map<Leaf.Input, Integer> offsets = new LinkedHashMap<>();
  private final int size;

  /** Lays distinct variables end to end. */
  public Layout(List<Leaf.Input> variables) {
    long total = 0;
    for (Leaf.Input variable : variables) {
      offsets.put(variable, (int) total);
      total += variable.shape().size();
    }
    if (total > Integer.MAX_VALUE) {
      throw Require.refuse("the size of one player's variables", total, "fewer than 2^31 entries");
    }
    size = (int) total;
  }

  /** Returns the length of the vector. */
  public int size() {
    return size;
  }

  /** Returns the variables, in order. */
  public Set<Leaf.Input> variables() {
    return Collections.unmodifiableSet(offsets.keySet());
  }

  /** Returns whether a variable is this player's. */
  public boolean has(Leaf.Input variable) {
    return offsets.containsKey(variable);
  }

  /** Returns where one of this player's variables starts. */
  public int offset(Leaf.Input variable) {
    return Objects.requireNonNull(offsets.get(variable));
  }

  /** Returns the name of one coordinate, such as {@code t}, {@code w[3]} or {@code P[1, 2]}. */
  public String name(int coordinate) {
    for (Map.Entry<Leaf.Input, Integer> entry : offsets.entrySet()) {
      Shape shape = entry.getKey().shape();
      int i = coordinate - entry.getValue();
      if (i < shape.size()) {
        return entry.getKey().name()
            + switch (shape.rank()) {
              case 0 -> "";
              case 1 -> "[" + i + "]";
              default -> "[" + i / shape.columns() + ", " + i % shape.columns() + "]";
            };
      }
    }
    throw new IndexOutOfBoundsException(coordinate);
  }

  @Override
  public String toString() {
    return offsets.keySet().stream().map(Leaf.Input::name).collect(Collectors.joining(", "));
  }
}
