package org.minimax4j.dsl.internal.tape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Kernel;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.solver.internal.Vectors;

/**
 * The reverse pass of a tape, in three stages by where each step delivers: the operations on y,
 * which both gradients need, then either y itself or everything that depends on x alone.
 *
 * <p>For reverse-mode differentiation, see Griewank and Walther, "Evaluating Derivatives" (2008).
 */
final class Adjoints {
  private final double[][] adjoints;

  /** Whether a vertex's adjoint is an array of its own, not one that was passed through to it. */
  private final boolean[] owned;

  private final Map<Integer, double[]> scratch = new HashMap<>();
  private final Runnable[] shared;
  private final Gradient ofX;
  private final Gradient ofY;

  Adjoints(Graph graph, Kernel[] kernels, double[][] values) {
    adjoints = new double[graph.size()][];
    owned = new boolean[graph.size()];
    adjoints[graph.root().index()] = new double[] {1};
    List<Runnable> both = new ArrayList<>();
    List<Runnable> towardX = new ArrayList<>();
    List<Runnable> towardY = new ArrayList<>();
    for (int index = graph.size() - 1; index >= 0; index--) {
      Graph.Vertex vertex = graph.vertex(index);
      for (int k = 0; k < vertex.arguments().size(); k++) {
        Graph.Vertex target = graph.argument(vertex, k);
        if (target.onY()) {
          deliver(
              vertex,
              k,
              target,
              kernels[index],
              values,
              target.what() instanceof Op ? both : towardY);
        } else if (target.onX()) {
          deliver(vertex, k, target, kernels[index], values, towardX);
        }
      }
    }
    shared = both.toArray(Runnable[]::new);
    ofX = new Gradient(graph, graph.x(), towardX);
    ofY = new Gradient(graph, graph.y(), towardY);
  }

  /** Adds the steps that take one argument's share of a vertex's adjoint to that argument. */
  private void deliver(
      Graph.Vertex vertex,
      int argument,
      Graph.Vertex target,
      Kernel kernel,
      double[][] values,
      List<Runnable> steps) {
    Kernel.Flow flow = kernel.flow(argument);
    double[] adjoint = adjoints[vertex.index()];
    double[] earlier = adjoints[target.index()];
    if (earlier == null && flow == Kernel.Flow.PASSES) {
      adjoints[target.index()] = adjoint;
      return;
    }
    boolean inPlace = owned[target.index()];
    double[] total = inPlace ? earlier : new double[target.size()];
    adjoints[target.index()] = total;
    owned[target.index()] = true;
    if (flow == Kernel.Flow.ADDS && !inPlace) {
      steps.add(earlier == null ? () -> Arrays.fill(total, 0) : () -> Vectors.copy(earlier, total));
    }
    boolean direct = earlier == null || flow == Kernel.Flow.ADDS;
    double[] share =
        flow == Kernel.Flow.PASSES
            ? adjoint
            : direct ? total : scratch.computeIfAbsent(total.length, double[]::new);
    if (flow != Kernel.Flow.PASSES) {
      double[][] in = vertex.gather(values);
      double[] out = values[vertex.index()];
      steps.add(() -> kernel.backward(argument, in, out, adjoint, share));
    }
    if (!direct) {
      steps.add(() -> Vectors.addScaled(earlier, 1, share, total));
    }
  }

  void start() {
    Tape.run(shared);
  }

  void finishX(double[] out) {
    ofX.finish(out);
  }

  void finishY(double[] out) {
    ofY.finish(out);
  }

  /** The last stage for one player. */
  private final class Gradient {
    private final Runnable[] steps;
    private final double[][] parts;

    Gradient(Graph graph, Layout player, List<Runnable> steps) {
      this.steps = steps.toArray(Runnable[]::new);
      Map<Leaf.Input, double[]> used = new HashMap<>();
      for (Graph.Vertex vertex : graph.vertices()) {
        if (vertex.what() instanceof Leaf.Input input) {
          used.put(input, adjoints[vertex.index()]);
        }
      }
      parts =
          player.variables().stream()
              .map(v -> used.computeIfAbsent(v, unused -> new double[v.shape().size()]))
              .toArray(double[][]::new);
    }

    void finish(double[] out) {
      Tape.run(steps);
      int offset = 0;
      for (double[] part : parts) {
        System.arraycopy(part, 0, out, offset, part.length);
        offset += part.length;
      }
    }
  }
}
