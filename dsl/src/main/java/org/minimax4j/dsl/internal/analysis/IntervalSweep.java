package org.minimax4j.dsl.internal.analysis;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;

/**
 * Enclosures of a graph's vertices, and of their adjoints, while the variables range over sets.
 *
 * <p>These are the natural interval extensions of Moore, "Interval Analysis" (1966).
 */
public final class IntervalSweep {
  /** What a vertex costs beside its entries, in entries. */
  private static final int OVERHEAD = 16;

  private final WorkMeter meter = new WorkMeter();
  private final Graph graph;
  private final IntervalVector[] values;

  private final boolean spectral;

  private IntervalSweep(
      Graph graph,
      boolean spectral,
      Predicate<Graph.Vertex> wanted,
      Function<Leaf.Input, IntervalVector> inputs) {
    this.spectral = spectral;
    this.graph = graph;
    values = new IntervalVector[graph.size()];
    for (Graph.Vertex vertex : graph.vertices()) {
      if (wanted.test(vertex)) {
        meter.add(OVERHEAD + vertex.size());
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
  public static IntervalSweep over(Graph graph, ConvexSum p, ConvexSum q, boolean spectral) {
    return new IntervalSweep(
        graph,
        spectral,
        vertex -> true,
        input -> {
          ConvexSum term = graph.x().has(input) ? p : q;
          int offset = graph.offset(input);
          IntervalVector ranges = new IntervalVector(input.shape().size());
          ranges.setAll(i -> new Interval(term.low(offset + i), term.high(offset + i)));
          ranges.limitNorm(term.radius(offset, offset + ranges.size()));
          return ranges;
        });
  }

  /** Encloses the exact values at one pair, which rounding makes uncertain. */
  public static IntervalSweep at(Graph graph, double[] x, double[] y) {
    return new IntervalSweep(
        graph,
        false,
        vertex -> true,
        input -> point(graph.x().has(input) ? x : y, graph.offset(input), input.shape().size()));
  }

  /** Encloses the values at one x, while each coordinate of y ranges over an interval. */
  public static IntervalSweep at(Graph graph, double[] x, IntFunction<Interval> y) {
    return new IntervalSweep(
        graph,
        false,
        vertex -> true,
        input -> {
          int offset = graph.offset(input);
          IntervalVector ranges = new IntervalVector(input.shape().size());
          ranges.setAll(
              i -> graph.x().has(input) ? Interval.of(x[offset + i]) : y.apply(offset + i));
          return ranges;
        });
  }

  /** Encloses, at one x, only the vertices that do not depend on y. */
  public static IntervalSweep at(Graph graph, double[] x) {
    return new IntervalSweep(
        graph,
        false,
        vertex -> !vertex.onY(),
        input -> point(x, graph.offset(input), input.shape().size()));
  }

  private static IntervalVector point(double[] entries, int offset, int size) {
    IntervalVector ranges = new IntervalVector(size);
    ranges.setAll(i -> Interval.of(entries[offset + i]));
    return ranges;
  }

  private IntervalVector enclose(Graph.Vertex vertex) {
    if (vertex.what() instanceof Leaf.Constant constant) {
      return point(constant.values(), 0, vertex.size());
    }
    IntervalVector out = new IntervalVector(vertex.size());
    ((Op) vertex.what()).range(arguments(vertex), out);
    if (spectral && vertex.what() instanceof Linear linear) {
      out.limitNorm(productUp(linear.gain(0, arguments(vertex)), arguments(vertex)[0].norm()));
    }
    return out;
  }

  /** Returns the enclosure of a vertex, given its index. */
  public IntervalVector of(int vertex) {
    return values[vertex];
  }

  /** Returns the enclosure of f. */
  public Interval value() {
    return values[graph.root().index()].get(0);
  }

  Graph graph() {
    return graph;
  }

  IntervalVector[] arguments(Graph.Vertex vertex) {
    return vertex.gather(values);
  }

  /** Returns the adjoints of the wanted vertices, which must include all that depend on them. */
  IntervalVector[] adjoints(Predicate<Graph.Vertex> wanted) {
    IntervalVector[] adjoints = new IntervalVector[graph.size()];
    graph.vertices().stream()
        .filter(wanted)
        .forEach(v -> adjoints[v.index()] = new IntervalVector(v.size()));
    adjoints[graph.root().index()] = point(new double[] {1}, 0, 1);
    for (int index = graph.size() - 1; index >= 0; index--) {
      Graph.Vertex vertex = graph.vertex(index);
      for (int k = 0; k < vertex.arguments().size(); k++) {
        Graph.Vertex target = graph.argument(vertex, k);
        if (wanted.test(target)) {
          meter.add(OVERHEAD + vertex.size());
          ((Op) vertex.what())
              .pullback(k, arguments(vertex), adjoints[index], adjoints[target.index()]);
        }
      }
    }
    return adjoints;
  }

  /** Encloses ∇ₓf. */
  public IntervalVector gradientX() {
    return gradient(PlayerRole.X);
  }

  /** Encloses ∇ᵧf. */
  public IntervalVector gradientY() {
    return gradient(PlayerRole.Y);
  }

  private IntervalVector gradient(PlayerRole player) {
    IntervalVector[] adjoints = adjoints(player::moves);
    IntervalVector gradient = new IntervalVector(player.size(graph));
    for (Graph.Vertex vertex : graph.vertices()) {
      if (player.moves(vertex) && vertex.what() instanceof Leaf.Input input) {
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
    return jacobianNorms(dependsOnPlayer, false);
  }

  /** Returns at most what {@link #jacobianNorms(Predicate)} does, with no eigenproblem. */
  double[] understatedJacobianNorms(Predicate<Graph.Vertex> dependsOnPlayer) {
    return jacobianNorms(dependsOnPlayer, true);
  }

  private double[] jacobianNorms(Predicate<Graph.Vertex> dependsOnPlayer, boolean understated) {
    double[] norms = new double[graph.size()];
    for (Graph.Vertex vertex : graph.vertices()) {
      double norm = vertex.what() instanceof Leaf && dependsOnPlayer.test(vertex) ? 1 : 0;
      for (int k = 0; k < vertex.arguments().size(); k++) {
        double below = norms[vertex.arguments().get(k)];
        if (below > 0) {
          meter.add(OVERHEAD + vertex.size());
          double gain =
              understated && vertex.what() instanceof Linear linear
                  ? linear.understatedGain(Math.min(vertex.size(), arguments(vertex)[0].size()))
                  : ((Op) vertex.what()).gain(k, arguments(vertex));
          norm = sumUp(norm, productUp(gain, below));
        }
      }
      norms[vertex.index()] = norm;
    }
    return norms;
  }
}
