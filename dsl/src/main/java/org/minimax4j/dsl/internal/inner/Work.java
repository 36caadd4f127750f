package org.minimax4j.dsl.internal.inner;

import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.linear.MatrixProduct;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.dsl.internal.ops.Product;

/** Counts the arithmetic in a graph. */
public final class Work {
  private Work() {}

  /** Returns about the operations of one evaluation. */
  public static double of(Graph graph) {
    double work = (double) graph.entries();
    for (Graph.Vertex vertex : graph.vertices()) {
      if (vertex.what() instanceof Linear linear && linear.map() instanceof MatrixProduct product) {
        work += (double) product.matrix().stored() * product.width();
      } else if (vertex.what() instanceof Product product) {
        work += (double) vertex.size() * product.inner();
      }
    }
    return work;
  }
}
