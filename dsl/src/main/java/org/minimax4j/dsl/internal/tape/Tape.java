package org.minimax4j.dsl.internal.tape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Kernel;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.solver.Maximizer;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Lazy;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Vectors;

/**
 * Evaluates a graph in stages: constants once, what depends on x alone at {@link #moveTo}, and the
 * rest for each y. Calls at one y share their work. Nothing is allocated after construction.
 */
public final class Tape implements Slice {
  private final double[][] values;
  private final double[] x;
  private final double[] y;
  private final double[] result;
  private final Runnable[] forwardX;
  private final Runnable[] forwardY;
  private final Adjoints adjoints;
  private final Lazy<Optional<Maximizer>> maximizer;
  private boolean placed;
  private boolean evaluated;
  private boolean differentiated;

  /** Takes a factory for the maximizer, which may read this tape once it has been moved. */
  public Tape(Graph graph, Function<Tape, Optional<Maximizer>> maximizers) {
    values = new double[graph.size()][];
    x = new double[graph.x().size()];
    y = new double[graph.y().size()];
    Kernel[] kernels = new Kernel[graph.size()];
    List<Runnable> onX = new ArrayList<>();
    List<Runnable> onY = new ArrayList<>();
    for (Graph.Vertex vertex : graph.vertices()) {
      Runnable step = place(graph, vertex, kernels);
      if (step != null && (vertex.onX() || vertex.onY())) {
        (vertex.onY() ? onY : onX).add(step);
      } else if (step != null) {
        step.run();
      }
    }
    result = values[graph.root().index()];
    forwardX = onX.toArray(Runnable[]::new);
    forwardY = onY.toArray(Runnable[]::new);
    adjoints = new Adjoints(graph, kernels, values);
    maximizer = new Lazy<>(() -> maximizers.apply(this));
  }

  /** Gives a vertex its array, and returns the step that fills it, if one is needed. */
  private @Nullable Runnable place(Graph graph, Graph.Vertex vertex, Kernel[] kernels) {
    int index = vertex.index();
    if (vertex.what() instanceof Leaf.Constant constant) {
      values[index] = constant.values();
      return null;
    }
    if (vertex.what() instanceof Leaf.Input input) {
      double[] player = vertex.onY() ? y : x;
      if (vertex.size() == player.length) {
        values[index] = player;
        return null;
      }
      double[] part = new double[vertex.size()];
      int offset = graph.offset(input);
      values[index] = part;
      return () -> System.arraycopy(player, offset, part, 0, part.length);
    }
    Kernel kernel = ((Op) vertex.what()).newKernel();
    double[][] in = vertex.gather(values);
    double[] out = new double[vertex.size()];
    kernels[index] = kernel;
    values[index] = out;
    return () -> kernel.forward(in, out);
  }

  /** Returns the current x itself, for reading. */
  public double[] x() {
    return x;
  }

  /** Returns the entries of a vertex that does not depend on y, for reading. */
  public double[] entries(int vertex) {
    return values[vertex];
  }

  @Override
  public void moveTo(double[] to) {
    Vectors.copy(Require.length("x", to, x.length), x);
    placed = false;
    evaluated = false;
    run(forwardX);
    placed = true;
  }

  @Override
  public double value(double[] at) {
    evaluate(at);
    return result[0];
  }

  @Override
  public void gradientX(double[] at, double[] out) {
    differentiate(at);
    adjoints.finishX(Require.length("out", out, x.length));
  }

  @Override
  public void gradientY(double[] at, double[] out) {
    differentiate(at);
    adjoints.finishY(Require.length("out", out, y.length));
  }

  @Override
  public Optional<Maximizer> maximizer() {
    return maximizer.get();
  }

  private void evaluate(double[] at) {
    if (evaluated && Arrays.equals(at, y)) {
      return;
    }
    if (!placed) {
      throw new IllegalStateException("x is not set; call moveTo(x) first");
    }
    Vectors.copy(Require.length("y", at, y.length), y);
    evaluated = false;
    differentiated = false;
    run(forwardY);
    evaluated = true;
  }

  private void differentiate(double[] at) {
    evaluate(at);
    if (!differentiated) {
      adjoints.start();
      differentiated = true;
    }
  }

  static void run(Runnable[] steps) {
    for (Runnable step : steps) {
      step.run();
    }
  }
}
