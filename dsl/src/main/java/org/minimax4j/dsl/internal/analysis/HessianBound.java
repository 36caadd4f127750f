package org.minimax4j.dsl.internal.analysis;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import org.minimax4j.dsl.internal.graph.Graph;

/**
 * The size of one operation's own Hessian.
 *
 * @param curvature bounds it in the first argument
 * @param coupling bounds it between the first and the second
 */
record HessianBound(Graph.Vertex vertex, double curvature, double coupling) {
  /** Bounds its share of a block of f's Hessian, given the Jacobian norms on the block's sides. */
  double between(double[] left, double[] right) {
    int first = vertex.arguments().get(0);
    int last = vertex.arguments().get(vertex.arguments().size() - 1);
    double own = productUp(left[first], right[first]);
    double cross = sumUp(productUp(left[first], right[last]), productUp(left[last], right[first]));
    return sumUp(productUp(curvature, own), productUp(coupling, cross));
  }
}
