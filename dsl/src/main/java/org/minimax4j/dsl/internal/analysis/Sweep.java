package org.minimax4j.dsl.internal.analysis;

import java.util.function.Function;
import java.util.function.Predicate;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.graph.Ranges;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.dsl.internal.prox.ConvexSum;

/** Enclosures of a graph's vertices, and of their adjoints, while the variables range over sets. */
public final class Sweep {
  private final Graph graph;
  private final Ranges[] values;

  private final boolean spectral;

  private Sweep(
      Graph graph,
      boolean spectral,
      Predicate<Graph.Vertex> wanted,
      Function<Leaf.Input, Ranges> inputs) {
    this.spectral = spectral;
    this.graph = graph;
    values = new Ranges[graph.size()];
    for (Graph.Vertex vertex : graph.vertices()) {
      if (wanted.test(vertex)) {
        values[vertex.index()] =
            vertex.what() instanceof Leaf.Input input ? inputs.apply(input) : enclose(vertex);
      }
    }
  }

  /**
   * Ranges over the domains of p and q.
   *
   * @param spectral whether to pay for the spectral norms of matrices, for tighter bounds on norms
   */
  public static Sweep over(Graph graph, ConvexSum p, ConvexSum q, boolean spectral) {
    return new Sweep(
        graph,
        spectral,
        vertex -> true,
        input -> {
          ConvexSum term = graph.x().has(input) ? p : q;
          int offset = graph.offset(input);
          Ranges ranges = new Ranges(input.shape().size());
          ranges.setAll(i -> new Interval(term.low(offset + i), term.high(offset + i)));
          ranges.limitNorm(term.radius(offset, offset + ranges.size()));
          return ranges;
        });
  }

  /** Encloses the exact values at one pair, which rounding makes uncertain. */
  public static Sweep at(Graph graph, double[] x, double[] y) {
    return new Sweep(
        graph,
        false,
        vertex -> true,
        input -> point(graph.x().has(input) ? x : y, graph.offset(input), input.shape().size()));
  }

  /** Encloses, at one x, only the vertices that do not depend on y. */
  public static Sweep at(Graph graph, double[] x) {
    return new Sweep(
        graph,
        false,
        vertex -> !vertex.onY(),
        input -> point(x, graph.offset(input), input.shape().size()));
  }

  private static Ranges point(double[] entries, int offset, int size) {
    Ranges ranges = new Ranges(size);
    ranges.setAll(i -> Interval.of(entries[offset + i]));
    return ranges;
  }

  private Ranges enclose(Graph.Vertex vertex) {
    if (vertex.what() instanceof Leaf.Constant constant) {
      return point(constant.values(), 0, vertex.size());
    }
    Ranges out = new Ranges(vertex.size());
    ((Op) vertex.what()).range(arguments(vertex), out);
    if (spectral && vertex.what() instanceof Linear linear) {
      out.limitNorm(Interval.productUp(linear.map().norm(), arguments(vertex)[0].norm()));
    }
    return out;
  }

  /** Returns the enclosure of a vertex, given its index. */
  public Ranges of(int vertex) {
    return values[vertex];
  }

  /** Returns the enclosure of f. */
  public Interval value() {
    return values[graph.root().index()].get(0);
  }

  Graph graph() {
    return graph;
  }

  Ranges[] arguments(Graph.Vertex vertex) {
    return vertex.gather(values);
  }

  /** Returns the adjoints of the wanted vertices, which must include all that depend on them. */
  Ranges[] adjoints(Predicate<Graph.Vertex> wanted) {
    Ranges[] adjoints = new Ranges[graph.size()];
    graph.vertices().stream()
        .filter(wanted)
        .forEach(v -> adjoints[v.index()] = new Ranges(v.size()));
    adjoints[graph.root().index()] = point(new double[] {1}, 0, 1);
    for (int index = graph.size() - 1; index >= 0; index--) {
      Graph.Vertex vertex = graph.vertex(index);
      for (int k = 0; k < vertex.arguments().size(); k++) {
        Graph.Vertex target = graph.argument(vertex, k);
        if (wanted.test(target)) {
          ((Op) vertex.what())
              .pull(k, arguments(vertex), adjoints[index], adjoints[target.index()]);
        }
      }
    }
    return adjoints;
  }

  /** Encloses ∇ᵧf. */
  public Ranges gradientY() {
    Ranges[] adjoints = adjoints(Graph.Vertex::onY);
    Ranges gradient = new Ranges(graph.y().size());
    for (Graph.Vertex vertex : graph.vertices()) {
      if (vertex.onY() && vertex.what() instanceof Leaf.Input input) {
        int offset = graph.offset(input);
        for (int i = 0; i < vertex.size(); i++) {
          gradient.set(offset + i, adjoints[vertex.index()].get(i));
        }
      }
    }
    return gradient;
  }

  /** Bounds the spectral norm of each vertex's Jacobian in one player's variables. */
  double[] jacobianNorms(Predicate<Graph.Vertex> dependsOnPlayer) {
    double[] norms = new double[graph.size()];
    for (Graph.Vertex vertex : graph.vertices()) {
      double norm = vertex.what() instanceof Leaf && dependsOnPlayer.test(vertex) ? 1 : 0;
      for (int k = 0; k < vertex.arguments().size(); k++) {
        double below = norms[vertex.arguments().get(k)];
        if (below > 0) {
          double gain = ((Op) vertex.what()).gain(k, arguments(vertex));
          norm = Interval.sumUp(norm, Interval.productUp(gain, below));
        }
      }
      norms[vertex.index()] = norm;
    }
    return norms;
  }
}
