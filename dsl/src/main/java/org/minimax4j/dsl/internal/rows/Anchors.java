package org.minimax4j.dsl.internal.rows;

import java.util.Arrays;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.ops.Affine;
import org.minimax4j.dsl.internal.ops.Elementwise;
import org.minimax4j.dsl.internal.ops.Quotient;

/**
 * Writes the adjoint of each scalar as a constant times that of its anchor: the last scalar that it
 * reaches by sums and constant factors alone. In {@code sqrt(a + 2b)}, a and b share the anchor
 * {@code a + 2b}, so one reverse sweep serves both before the square root's slope is known.
 */
final class Anchors {
  private static final int UNKNOWN = -1;

  private final int[] anchors;
  private final double[] factors;

  Anchors(Graph graph) {
    anchors = new int[graph.size()];
    factors = new double[graph.size()];
    Arrays.fill(anchors, UNKNOWN);
    for (int v = graph.size() - 1; v >= 0; v--) {
      if (anchors[v] == UNKNOWN || anchors[v] == v) {
        anchors[v] = v;
        factors[v] = 1;
      }
      Graph.Vertex vertex = graph.vertex(v);
      for (int k = 0; k < vertex.arguments().size(); k++) {
        int argument = vertex.arguments().get(k);
        double factor = factors[v] * slope(vertex, k);
        boolean agrees = anchors[argument] == UNKNOWN || anchors[argument] == anchors[v];
        anchors[argument] = agrees && Double.isFinite(factor) ? anchors[v] : argument;
        factors[argument] += factor;
      }
    }
  }

  /** Returns the constant derivative of a scalar in one argument, or NaN if there is none. */
  private static double slope(Graph.Vertex vertex, int argument) {
    if (vertex.size() > 1) {
      return Double.NaN;
    }
    if (vertex.what() instanceof Add add) {
      return add.sign(argument);
    }
    Object function = vertex.what() instanceof Elementwise each ? each.function() : vertex.what();
    return function instanceof Affine affine
        ? affine.factor()
        : function instanceof Quotient quotient ? 1 / quotient.divisor() : Double.NaN;
  }

  int of(Graph.Vertex vertex) {
    return anchors[vertex.index()];
  }

  double factor(Graph.Vertex vertex) {
    return factors[vertex.index()];
  }
}
