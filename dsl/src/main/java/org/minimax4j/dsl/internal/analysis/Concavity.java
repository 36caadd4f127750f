package org.minimax4j.dsl.internal.analysis;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.linear.Selection;
import org.minimax4j.dsl.internal.ops.Dot;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Lazy;

/**
 * How concave f is in y over the whole feasible set: {@code ∇ᵧᵧf ⪯ -modulus I}.
 *
 * <p>That Hessian is a sum of terms {@code Jᵀ H J}, one per operation, with H weighted by the
 * adjoint. If no H has a positive eigenvalue, f is concave; this covers the usual composition
 * rules, as the adjoint's sign is the monotonicity of all above it. Where one has, a strongly
 * concave term elsewhere may still outweigh it.
 *
 * @param modulus negative if f may be convex in some direction
 * @param rounding the part of a negative modulus that only covers the error of an eigensolver
 */
public record Concavity(double modulus, double rounding) {
  /** How many operations deep to look for the variable that a concave term pins down. */
  private static final int DEEPEST = 32;

  /** An eigenvalue this small beside the largest cannot be told from 0. */
  private static final double SINGULAR = 1e-9;

  /** Takes a sweep over the feasible set. */
  public static Concavity of(IntervalSweep sweep) {
    Graph graph = sweep.graph();
    IntervalVector[] adjoints = sweep.adjoints(Graph.Vertex::onY);
    Lazy<double[]> norms = new Lazy<>(() -> sweep.jacobianNorms(Graph.Vertex::onY));
    double[] gained = new double[graph.y().size()];
    double lost = 0;
    double rounding = 0;
    for (Graph.Vertex vertex : graph.vertices()) {
      if (!(vertex.what() instanceof Op op) || !graph.argument(vertex, 0).onY()) {
        continue;
      }
      Checkpoint.poll();
      IntervalVector[] in = sweep.arguments(vertex);
      Interval curvature = op.curvature(in, adjoints[vertex.index()]);
      double coupling =
          graph.argument(vertex, in.length - 1).onY()
              ? op.coupling(in, adjoints[vertex.index()])
              : 0;
      if (curvature.high() < 0) {
        credit(sweep, graph.argument(vertex, 0), -curvature.high(), gained);
      }
      if (curvature.high() > 0 || coupling > 0) {
        HessianBound hessian = new HessianBound(vertex, Math.max(0, curvature.high()), coupling);
        double loss = hessian.between(norms.get(), norms.get());
        lost = sumUp(lost, loss);
        if (op instanceof Dot && coupling == 0 && curvature.high() < -SINGULAR * curvature.low()) {
          rounding = sumUp(rounding, loss);
        }
      }
    }
    double least = Arrays.stream(gained).min().orElse(0);
    return new Concavity(-sumUp(lost, -least), rounding);
  }

  /** Credits the coordinates of y that a vertex with this much concavity is one-to-one in. */
  private static void credit(
      IntervalSweep sweep, Graph.Vertex top, double concavity, double[] gained) {
    Graph graph = sweep.graph();
    Graph.Vertex vertex = top;
    double share = concavity;
    for (int depth = 0; depth < DEEPEST && share > 0; depth++) {
      if (vertex.what() instanceof Leaf.Input input) {
        int size = vertex.size();
        credit(new Selection(size, 0, 1, size, size, 1), graph.offset(input), share, gained);
        return;
      }
      int argument = graph.argument(vertex, 0).onY() ? 0 : 1;
      Graph.Vertex below = graph.argument(vertex, argument);
      if (vertex.what() instanceof Linear linear
          && linear.map() instanceof Selection selection
          && below.what() instanceof Leaf.Input input) {
        credit(selection, graph.offset(input), share, gained);
        return;
      }
      if (argument == 0 && vertex.arguments().size() > 1 && graph.argument(vertex, 1).onY()) {
        return;
      }
      double gain = ((Op) vertex.what()).leastGain(argument, sweep.arguments(vertex));
      share = Interval.of(gain).square().times(share).low();
      vertex = below;
    }
  }

  private static void credit(Selection selection, int offset, double share, double[] gained) {
    selection.entries(
        (output, input, one) -> gained[offset + input] = -sumUp(-gained[offset + input], -share));
  }
}
