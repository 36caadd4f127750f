package org.minimax4j.dsl.internal.inner;

import java.util.function.Predicate;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.linear.MatrixProduct;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.dsl.internal.ops.Product;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.Result;

/** Counts the arithmetic in a graph. */
public final class Work {
  /** What a solver spends around a call of the oracle, and on each vertex and entry in it. */
  private static final double PER_CALL = 2000;

  private static final double PER_VERTEX = 200;
  private static final double PER_ENTRY = 8;

  /** Evaluations that the interval arithmetic of an audit is worth. */
  private static final double PER_AUDIT = 50;

  private Work() {}

  /** Returns about the operations of one evaluation. */
  public static double of(Graph graph) {
    return of(graph, vertex -> true);
  }

  private static double of(Graph graph, Predicate<Graph.Vertex> wanted) {
    double work = 0;
    for (Graph.Vertex vertex : graph.vertices().stream().filter(wanted).toList()) {
      work += vertex.size();
      if (vertex.what() instanceof Linear linear && linear.map() instanceof MatrixProduct product) {
        work += (double) product.matrix().stored() * product.width();
      } else if (vertex.what() instanceof Product product) {
        work += (double) vertex.size() * product.inner();
      }
    }
    return work;
  }

  /** Returns about the operations of a solve, from its counts alone. */
  public static double ofSolve(Graph graph, Result result) {
    double entries = (double) graph.entries();
    double perSearch =
        switch (result.enclosure().structure()) {
          case SEPARABLE -> 200;
          case SMALL_BLOCKS -> 5000;
          default -> 0;
        };
    Counts counts = result.counts();
    // A product with what depends on x alone is taken once for each x, not at every call.
    return (double) counts.oracleCalls()
            * (PER_CALL
                + PER_VERTEX * graph.size()
                + PER_ENTRY * entries
                + of(graph, Graph.Vertex::onY))
        + (2.0 * (double) counts.gradientsX() + PER_AUDIT) * of(graph)
        + (double) counts.innerSolves() * perSearch * entries;
  }
}
