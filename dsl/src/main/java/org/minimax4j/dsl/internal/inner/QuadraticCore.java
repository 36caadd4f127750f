package org.minimax4j.dsl.internal.inner;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
import org.minimax4j.dsl.internal.atoms.EuclideanLength;
import org.minimax4j.dsl.internal.atoms.PerRun;
import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.ops.Affine;
import org.minimax4j.dsl.internal.ops.Dot;
import org.minimax4j.dsl.internal.ops.Elementwise;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.dsl.internal.ops.Multiply;
import org.minimax4j.dsl.internal.ops.Power;
import org.minimax4j.dsl.internal.ops.Product;
import org.minimax4j.dsl.internal.ops.Quotient;
import org.minimax4j.dsl.internal.ops.SquaredNorm;

/** An f that rises with one quadratic in y, such as the quadratic itself or a residual's norm. */
final class QuadraticCore {
  /** Stands for every higher degree, and for what is no polynomial. */
  private static final int HIGHER = 3;

  /** The quadratic. */
  final Graph graph;

  /** Whether its Hessian in y is the same at every x. */
  final boolean hasFixedHessian;

  private final Graph whole;

  /** The scalars from f down to the last one above the quadratic, or down to a norm. */
  private final List<Graph.Vertex> chain;

  private final boolean isNorm;

  private QuadraticCore(
      Graph whole,
      List<Graph.Vertex> chain,
      ExpressionNode quadratic,
      boolean isNorm,
      boolean fixed) {
    this.whole = whole;
    this.chain = chain;
    this.isNorm = isNorm;
    graph = new Graph(quadratic, whole.x(), whole.y());
    hasFixedHessian = fixed;
  }

  /** Takes a sweep over the feasible set. Returns null if f has another form. */
  static @Nullable QuadraticCore of(Graph graph, IntervalSweep sweep) {
    int[] degrees = new int[graph.size()];
    boolean[] varies = new boolean[graph.size()];
    for (Graph.Vertex vertex : graph.vertices()) {
      int degree = Math.min(HIGHER, degree(vertex, degrees));
      degrees[vertex.index()] = degree;
      // Whether the terms of the highest degree depend on x.
      varies[vertex.index()] =
          degree == 0
              ? vertex.onX()
              : vertex.arguments().stream()
                  .anyMatch(v -> varies[v] && (isProduct(vertex) || degrees[v] == degree));
    }
    List<Graph.Vertex> chain = new ArrayList<>();
    Graph.Vertex vertex = graph.root();
    while (degrees[vertex.index()] == HIGHER) {
      int moving = moving(graph, vertex);
      if (moving < 0) {
        return null;
      }
      Graph.Vertex below = graph.argument(vertex, moving);
      if (vertex.what() instanceof PerRun each
          && each.function() instanceof EuclideanLength
          && degrees[below.index()] == 1) {
        ExpressionNode squares =
            new ExpressionNode(new SquaredNorm(), Shape.SCALAR, below.source());
        return new QuadraticCore(graph, chain, squares, true, !varies[below.index()]);
      }
      if (below.size() != 1 || !rises(vertex, moving, sweep)) {
        return null;
      }
      chain.add(vertex);
      vertex = below;
    }
    return new QuadraticCore(graph, chain, vertex.source(), false, !varies[vertex.index()]);
  }

  private static boolean isProduct(Graph.Vertex vertex) {
    Object what = vertex.what();
    return what instanceof Dot || what instanceof Multiply || what instanceof Product;
  }

  private static int degree(Graph.Vertex vertex, int[] degrees) {
    if (!vertex.onY() || vertex.what() instanceof Leaf) {
      return vertex.onY() ? 1 : 0;
    }
    int first = degrees[vertex.arguments().get(0)];
    int last = degrees[vertex.arguments().get(vertex.arguments().size() - 1)];
    if (isProduct(vertex) || vertex.what() instanceof SquaredNorm) {
      return first + last;
    }
    if (vertex.what() instanceof Elementwise each) {
      Elementary function = each.function();
      boolean affine = function instanceof Affine || function instanceof Quotient;
      return affine ? first : function.power() == 2 ? 2 * first : HIGHER;
    }
    boolean affine = vertex.what() instanceof Add || vertex.what() instanceof Linear;
    return affine ? Math.max(first, last) : HIGHER;
  }

  /** Returns the one argument that depends on y, or -1. */
  private static int moving(Graph graph, Graph.Vertex vertex) {
    boolean first = graph.argument(vertex, 0).onY();
    boolean second = vertex.arguments().size() > 1 && graph.argument(vertex, 1).onY();
    return first == second ? -1 : first ? 0 : 1;
  }

  private static IntervalVector[] arguments(Graph.Vertex vertex, IntervalSweep sweep) {
    return vertex.arguments().stream().map(sweep::of).toArray(IntervalVector[]::new);
  }

  private static boolean rises(Graph.Vertex vertex, int argument, IntervalSweep sweep) {
    IntervalVector slope = new IntervalVector(1);
    ((Op) vertex.what()).pullback(argument, arguments(vertex, sweep), scalar(Interval.ONE), slope);
    return slope.low(0) >= 0;
  }

  private static IntervalVector scalar(Interval value) {
    IntervalVector vector = new IntervalVector(1);
    vector.set(0, value);
    return vector;
  }

  /** Bounds f at x from above, given a bound above the quadratic. */
  double whole(double[] x, double quadratic) {
    IntervalSweep sweep = IntervalSweep.at(whole, x);
    Interval value = Interval.of(quadratic);
    value = isNorm ? new Power(0.5).range(value) : value;
    for (int k = chain.size() - 1; k >= 0; k--) {
      Graph.Vertex vertex = chain.get(k);
      IntervalVector[] in = arguments(vertex, sweep);
      in[moving(whole, vertex)] = scalar(value);
      IntervalVector out = new IntervalVector(1);
      ((Op) vertex.what()).range(in, out);
      value = out.get(0);
    }
    return value.high();
  }
}
