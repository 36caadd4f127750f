package org.minimax4j.dsl.internal.analysis;

import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;

/**
 * The size of one operation's own Hessian.
 *
 * @param curvature bounds it in the first argument
 * @param coupling bounds it between the first and the second
 */
record Bend(Graph.Vertex vertex, double curvature, double coupling) {
  /** Bounds its share of a block of f's Hessian, given the Jacobian norms on the block's sides. */
  double between(double[] left, double[] right) {
    int first = vertex.arguments().get(0);
    int last = vertex.arguments().get(vertex.arguments().size() - 1);
    double own = Interval.productUp(left[first], right[first]);
    double cross =
        Interval.sumUp(
            Interval.productUp(left[first], right[last]),
            Interval.productUp(left[last], right[first]));
    return Interval.sumUp(Interval.productUp(curvature, own), Interval.productUp(coupling, cross));
  }
}
