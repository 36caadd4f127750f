package org.minimax4j.dsl.internal.prox.core;

import java.util.List;
import org.minimax4j.solver.internal.Require;

/**
 * A convex function or set before it has a size or a place. Each is a sum over its entries or a
 * {@link NonseparableTerm}, or reduces to terms that are. Its constructor checks and copies its
 * arguments.
 */
public interface ConvexTerm {
  /** Refuses a shape that does not fit. A vector is 1 x n. */
  default void check(int rows, int columns) {}

  /** Returns whether this is the indicator of a set, which no weight changes. */
  default boolean isSet() {
    return false;
  }

  /** Returns coordinatewise and joint terms that add up to a placement of this function. */
  default List<Placement> reduce(Placement placement) {
    return List.of(placement);
  }

  /** Returns whether the value may be infinite. */
  default boolean hasDomain() {
    return isSet();
  }

  /** Refuses a shape that is not square. */
  static void requireSquare(int rows, int columns) {
    if (rows != columns) {
      throw Require.refuse("the shape", rows + " x " + columns, "a square matrix");
    }
  }
}
