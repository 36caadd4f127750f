package org.minimax4j.dsl.internal.analysis;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.solver.LipschitzBound;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;

/**
 * Upper bounds on L_f and L_∇f over the feasible set.
 *
 * <p>The gradient's norm is bounded along the reverse pass, at each vertex by the lesser of its
 * entries' ranges and the norms of the Jacobians above it. The Hessian is the sum over operations
 * of {@code Jᵀ H J}, where H is the operation's own Hessian weighted by its adjoint and J the
 * Jacobian of its arguments. Its xx, xy and yy blocks are bounded one by one.
 */
public final class Lipschitz {
  private final IntervalSweep sweep;
  private final Graph graph;
  private final IntervalVector[] adjoints;

  /** For a vertex with an unbounded adjoint, the operation above it that first made it so. */
  private final Graph.Vertex[] blame;

  /** Takes a sweep over the feasible set. */
  public Lipschitz(IntervalSweep sweep) {
    this.sweep = sweep;
    graph = sweep.graph();
    adjoints = sweep.adjoints(Lipschitz::varies);
    blame = new Graph.Vertex[graph.size()];
    double[] norms = new double[graph.size()];
    norms[graph.root().index()] = 1;
    for (int index = graph.size() - 1; index >= 0; index--) {
      if (varies(graph.vertex(index))) {
        adjoints[index].limitNorm(norms[index]);
        passDown(graph.vertex(index), norms);
      }
    }
  }

  private static boolean varies(Graph.Vertex vertex) {
    return vertex.onX() || vertex.onY();
  }

  private void passDown(Graph.Vertex vertex, double[] norms) {
    Checkpoint.poll();
    double norm = adjoints[vertex.index()].norm();
    for (int k = 0; k < vertex.arguments().size(); k++) {
      int target = vertex.arguments().get(k);
      if (varies(graph.vertex(target))) {
        double share = productUp(norm, ((Op) vertex.what()).gain(k, sweep.arguments(vertex)));
        norms[target] = sumUp(norms[target], share);
        if (!Double.isFinite(norms[target]) && blame[target] == null) {
          blame[target] = culprit(vertex);
        }
      }
    }
  }

  private Graph.Vertex culprit(Graph.Vertex vertex) {
    boolean inherited = !Double.isFinite(adjoints[vertex.index()].norm());
    return inherited && blame[vertex.index()] != null ? blame[vertex.index()] : vertex;
  }

  /** Returns a bound on {@code ||∇ₓf||}. */
  public LipschitzBound ofValue() {
    double total = 0;
    for (Graph.Vertex vertex : graph.vertices()) {
      if (vertex.onX() && vertex.what() instanceof Leaf) {
        double norm = adjoints[vertex.index()].norm();
        total = total == 0 ? norm : Math.nextUp(Math.hypot(total, norm));
        if (!Double.isFinite(total)) {
          return explain(culprit(vertex));
        }
      }
    }
    return LipschitzBound.of(total);
  }

  /** Returns a bound on the norm of the Hessian in x and y together. */
  public LipschitzBound ofGradient() {
    double[] inX = sweep.jacobianNorms(Graph.Vertex::onX);
    double[] inY = sweep.jacobianNorms(Graph.Vertex::onY);
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (Graph.Vertex vertex : graph.vertices()) {
      if (varies(vertex) && vertex.what() instanceof Op op) {
        Checkpoint.poll();
        IntervalVector[] in = sweep.arguments(vertex);
        IntervalVector adjoint = adjoints[vertex.index()];
        HessianBound hessian =
            new HessianBound(
                vertex, op.curvature(in, adjoint).magnitude(), op.coupling(in, adjoint));
        xx = sumUp(xx, hessian.between(inX, inX));
        xy = sumUp(xy, hessian.between(inX, inY));
        yy = sumUp(yy, hessian.between(inY, inY));
        if (!Double.isFinite(2 * (xx + xy + yy))) {
          return op.hasKink(in)
              ? LipschitzBound.infinite(vertex.source() + " has a kink, where the gradient jumps")
              : explain(culprit(vertex));
        }
      }
    }
    double largest = (xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy);
    return LipschitzBound.of(xy == 0 ? Math.max(xx, yy) : largest * (1 + 4 * Vectors.EPSILON));
  }

  private LipschitzBound explain(Graph.Vertex culprit) {
    Graph.Vertex source = culprit;
    for (Graph.Vertex below = unbounded(source); below != null; below = unbounded(source)) {
      source = below;
    }
    if (source.what() instanceof Leaf.Input input) {
      return LipschitzBound.infinite(
          Text.format(
              "the variable %s is unbounded in %s, and needs a box or a ball",
              input.name(), culprit.source()));
    }
    return LipschitzBound.infinite(
        Text.format(
            "no bound holds for the derivatives of %s on the feasible set, which has to stay away"
                + " from any pole (a function of your own has to state its constants)",
            source.source()));
  }

  /** Returns an argument with an unbounded range, if there is one. */
  private Graph.@Nullable Vertex unbounded(Graph.Vertex vertex) {
    return vertex.arguments().stream()
        .filter(argument -> !Double.isFinite(sweep.of(argument).norm()))
        .map(graph::vertex)
        .findFirst()
        .orElse(null);
  }
}
