package org.minimax4j.dsl.internal.tape;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.minimax4j.dsl.internal.graph.AdjointTable;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Kernel;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.rows.RowPass;
import org.minimax4j.dsl.internal.rows.RowPlan;
import org.minimax4j.dsl.internal.rows.RowRegion;

/**
 * The reverse pass of a tape, in three stages by where each step delivers: the operations on y,
 * which both gradients need, then either y itself or everything that depends on x alone.
 *
 * <p>For reverse-mode differentiation, see Griewank and Walther, "Evaluating Derivatives" (2008).
 */
final class Adjoints {
  private final AdjointTable adjoints;
  private final Runnable[] shared;
  private final Gradient ofX;
  private final Gradient ofY;

  Adjoints(
      Graph graph,
      List<RowPlan.Stage> stages,
      Map<RowRegion, RowPass> passes,
      Kernel[] kernels,
      double[][] values) {
    adjoints = new AdjointTable(graph.size());
    int root = graph.root().index();
    adjoints.pass(root, new double[] {1}, List.of());
    List<Runnable> both = new ArrayList<>();
    List<Runnable> towardX = new ArrayList<>();
    List<Runnable> towardY = new ArrayList<>();
    Function<Graph.Vertex, List<Runnable>> stepsFor =
        target -> !target.onY() ? towardX : target.what() instanceof Op ? both : towardY;
    // Where the tape repeats an operation of a region, the region delivers toward x.
    boolean[] inRegion = new boolean[graph.size()];
    passes.keySet().forEach(region -> region.members().forEach(v -> inRegion[v.index()] = true));
    for (int stage = stages.size() - 1; stage >= 0; stage--) {
      List<Graph.Vertex> vertices = stages.get(stage).vertices();
      for (int i = vertices.size() - 1; i >= 0; i--) {
        Graph.Vertex vertex = vertices.get(i);
        int index = vertex.index();
        for (int k = 0; k < vertex.arguments().size(); k++) {
          Graph.Vertex target = graph.argument(vertex, k);
          if (target.onY() || (target.onX() && !inRegion[index])) {
            adjoints.pull(
                target.index(),
                kernels[index],
                k,
                vertex.gather(values),
                values[index],
                adjoints.of(index),
                stepsFor.apply(target));
          }
        }
      }
      for (RowRegion region : stages.get(stage).regions()) {
        Objects.requireNonNull(passes.get(region)).deliver(adjoints, root, stepsFor);
      }
    }
    shared = both.toArray(Runnable[]::new);
    ofX = new Gradient(graph, graph.x(), towardX);
    ofY = new Gradient(graph, graph.y(), towardY);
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
          used.put(input, adjoints.of(vertex.index()));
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
