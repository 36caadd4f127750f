package org.minimax4j.dsl.internal.analysis;

import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.ops.Dot;
import org.minimax4j.dsl.internal.ops.Elementwise;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.dsl.internal.ops.Multiply;
import org.minimax4j.dsl.internal.ops.Product;

/** One side of the problem. x pays f and y pays -f, and each would like its cost to be convex. */
public enum PlayerRole {
  X,
  Y;

  /** Returns whether f is affine in this player's variables, by its operations alone. */
  public boolean seesAffine(Graph graph) {
    return graph.vertices().stream().filter(this::moves).allMatch(v -> isAffineStep(graph, v));
  }

  /** Returns whether a vertex is affine in those of its arguments that this player moves. */
  public boolean isAffineStep(Graph graph, Graph.Vertex vertex) {
    if (vertex.what() instanceof Leaf || vertex.what() instanceof Linear) {
      return true;
    }
    Op op = (Op) vertex.what();
    if (op instanceof Multiply || op instanceof Dot || op instanceof Product) {
      return !moves(graph.argument(vertex, 0)) || !moves(graph.argument(vertex, 1));
    }
    return op instanceof Add
        || (op instanceof Elementwise each
            && each.function().curvature(Interval.ENTIRE).magnitude() == 0);
  }

  boolean moves(Graph.Vertex vertex) {
    return this == X ? vertex.onX() : vertex.onY();
  }

  int size(Graph graph) {
    return (this == X ? graph.x() : graph.y()).size();
  }

  /** Turns a quantity of f into the same of this player's cost. */
  Interval cost(Interval ofF) {
    return this == X ? ofF : ofF.negate();
  }
}
