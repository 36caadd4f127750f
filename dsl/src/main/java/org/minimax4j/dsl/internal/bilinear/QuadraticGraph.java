package org.minimax4j.dsl.internal.bilinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.bilinear.LinearCircuit.Edge;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.linear.Selection;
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
import org.minimax4j.dsl.internal.tape.Tape;

/**
 * A graph that is a polynomial of degree at most 2. It is a weighted sum of products of two affine
 * factors, so a block of its Hessian leads up to one factor, across the product, and down from the
 * other.
 */
final class QuadraticGraph {
  private final Graph graph;
  private final int[] degrees;
  private final Tape origin;

  /** The gradient of f in each vertex of degree 2, which is constant. */
  private final double[][] weights;

  private QuadraticGraph(Graph graph, int[] degrees) {
    this.graph = graph;
    this.degrees = degrees;
    origin = new Tape(graph, tape -> Optional.empty());
    origin.moveTo(new double[graph.x().size()]);
    weights = new double[graph.size()][];
    Arrays.setAll(weights, v -> new double[degrees[v] == 2 ? graph.vertex(v).size() : 0]);
    Arrays.fill(weights[graph.root().index()], 1);
    for (int v = graph.size() - 1; v >= 0; v--) {
      WorkMeter.pollAt(v);
      List<Integer> arguments = graph.vertex(v).arguments();
      for (int k = 0; k < arguments.size(); k++) {
        if (degrees[arguments.get(k)] == 2) {
          link(graph.vertex(v), k)
              .newMultiplier(false)
              .addTransposed(weights[v], weights[arguments.get(k)]);
        }
      }
    }
  }

  /** Returns null if the graph has a higher degree, or is no polynomial. */
  static @Nullable QuadraticGraph of(Graph graph) {
    int[] degrees = new int[graph.size()];
    for (Graph.Vertex vertex : graph.vertices()) {
      degrees[vertex.index()] = degree(vertex, degrees);
      if (degrees[vertex.index()] > 2) {
        return null;
      }
    }
    return new QuadraticGraph(graph, degrees);
  }

  private static int degree(Graph.Vertex vertex, int[] degrees) {
    if (!vertex.onX() && !vertex.onY()) {
      return 0;
    }
    if (vertex.what() instanceof Leaf) {
      return 1;
    }
    if (productOf(vertex) != null) {
      return degrees[factor(vertex, 0)] + degrees[factor(vertex, 1)];
    }
    return fixedLink(vertex, 0) == null
        ? Integer.MAX_VALUE
        : vertex.arguments().stream().mapToInt(v -> degrees[v]).max().orElseThrow();
  }

  /** Returns the operation that multiplies a vertex's two factors, or null if it is no product. */
  private static @Nullable Op productOf(Graph.Vertex vertex) {
    Object what = vertex.what();
    if (what instanceof Dot || what instanceof Multiply || what instanceof Product) {
      return (Op) what;
    }
    if (what instanceof SquaredNorm) {
      return new Dot(null);
    }
    return what.equals(new Elementwise(new Power(2))) ? new Multiply() : null;
  }

  /** A square has its one argument as both factors. */
  private static int factor(Graph.Vertex product, int which) {
    return product.arguments().get(Math.min(which, product.arguments().size() - 1));
  }

  /** Returns the Jacobian in one argument of an affine operation, or null for any other. */
  private static @Nullable Link fixedLink(Graph.Vertex vertex, int argument) {
    if (vertex.what() instanceof Add add) {
      return new Link.Multiple(add.sign(argument));
    }
    if (vertex.what() instanceof Linear linear) {
      return Link.of(linear.map());
    }
    if (vertex.what() instanceof Elementwise each) {
      if (each.function() instanceof Affine affine) {
        return new Link.Multiple(affine.factor());
      }
      if (each.function() instanceof Quotient quotient) {
        return new Link.Multiple(1 / quotient.divisor());
      }
    }
    return null;
  }

  /** Returns the Jacobian of a vertex in an argument of the same degree. */
  private Link link(Graph.Vertex vertex, int argument) {
    Link fixed = fixedLink(vertex, argument);
    return fixed != null
        ? fixed
        : Link.ofFactor(
            (Op) vertex.what(),
            argument,
            graph.argument(vertex, argument).size(),
            origin.entries(factor(vertex, 1 - argument)));
  }

  /** Returns f at x = 0. */
  Tape origin() {
    return origin;
  }

  /** Returns the derivative, in the variables {@code from}, of the gradient in those {@code to}. */
  LinearCircuit hessian(Layout from, Layout to) {
    int[] sizes = new int[2 + 2 * graph.size()];
    Arrays.setAll(
        sizes, n -> n >= 2 ? graph.vertex(n / 2 - 1).size() : (n == 0 ? from : to).size());
    List<Edge> edges = affineEdges(from, LinearCircuit.SOURCE);
    for (Graph.Vertex vertex : graph.vertices()) {
      Op product = productOf(vertex);
      if (product != null && degrees[factor(vertex, 0)] == 1 && degrees[factor(vertex, 1)] == 1) {
        double[] weight = weights[vertex.index()];
        boolean uniform =
            !(product instanceof Product) && Arrays.stream(weight).allMatch(w -> w == weight[0]);
        for (int k = 0; k < 2; k++) {
          int start = node(factor(vertex, k), LinearCircuit.SOURCE);
          Link across =
              uniform
                  ? new Link.Multiple(weight[0])
                  : Link.acrossProduct(product, k, sizes[start], weight);
          edges.add(
              new Edge(start, node(factor(vertex, 1 - k), LinearCircuit.SINK), across, false));
        }
      }
    }
    List<Edge> down = affineEdges(to, LinearCircuit.SINK);
    for (int k = down.size() - 1; k >= 0; k--) {
      edges.add(down.get(k).reversed());
    }
    return new LinearCircuit(sizes, edges);
  }

  /** Each vertex has one node on the side of the source, and one on the side of the sink. */
  private static int node(int vertex, int side) {
    return 2 + 2 * vertex + side;
  }

  /** Returns the edges that lead from one player's vector up to every affine vertex. */
  private List<Edge> affineEdges(Layout player, int side) {
    List<Edge> edges = new ArrayList<>();
    for (Graph.Vertex vertex : graph.vertices()) {
      WorkMeter.pollAt(vertex.index());
      int node = node(vertex.index(), side);
      if (vertex.what() instanceof Leaf.Input input && player.has(input)) {
        int size = vertex.size();
        Link part =
            size == player.size()
                ? new Link.Multiple(1)
                : Link.of(new Selection(player.size(), player.offset(input), 1, size, size, 1));
        edges.add(new Edge(side, node, part, false));
      }
      for (int k = 0; degrees[vertex.index()] == 1 && k < vertex.arguments().size(); k++) {
        int argument = vertex.arguments().get(k);
        if (degrees[argument] == 1) {
          edges.add(new Edge(node(argument, side), node, link(vertex, k), false));
        }
      }
    }
    return edges;
  }
}
