package org.minimax4j.dsl.internal.prox;

import java.util.List;

/**
 * A convex function or set before it has a size or a place. Each is {@link Coordinatewise} or
 * {@link Joint}, or reduces to terms that are.
 */
public interface Family {
  /** Refuses a shape that does not fit. A vector is 1 x n. */
  default void check(int rows, int columns) {}

  /** Returns whether this is the indicator of a set, which no weight changes. */
  default boolean isSet() {
    return false;
  }

  /** Returns coordinatewise and joint terms that add up to a placement of this family. */
  default List<Placement> reduce(Placement placement) {
    return List.of(placement);
  }
}
