package org.minimax4j.dsl.internal.tape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Kernel;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.rows.Banding;
import org.minimax4j.dsl.internal.rows.RowPass;
import org.minimax4j.dsl.internal.rows.RowPlan;
import org.minimax4j.dsl.internal.rows.RowRegion;
import org.minimax4j.solver.Maximizer;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Lazy;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Vectors;

/**
 * Evaluates a graph in stages: constants once, what depends on x alone once for each x, and the
 * rest for each y. Calls at one y share their work. They allocate nothing.
 *
 * <p>Large row-wise regions go to a {@link RowPass} each. Such a tape puts off the work of {@link
 * #moveTo} until the next call, so that one sweep of the rows can serve both x and y.
 */
public final class Tape implements Slice {
  private final Graph graph;
  private final double[][] values;
  private final double[] x;
  private final double[] y;
  private final double[] result;
  private final Runnable[] forwardX;
  private final Runnable[] forwardY;
  private final Runnable[] forwardBoth;
  private final RowPass[] passes;
  private final Adjoints adjoints;
  private final Lazy<Optional<Maximizer>> maximizer;

  /** Has all the rows of the values that exist here only band by band. */
  private @Nullable Tape twin;

  private boolean twinPlaced;
  private boolean placed;
  private boolean putOff;
  private boolean evaluated;
  private boolean differentiated;

  /** Takes a factory for the maximizer, which may read this tape once it has been moved. */
  public Tape(Graph graph, Function<Tape, Optional<Maximizer>> maximizers) {
    this(graph, RowPlan.of(graph, Banding.USUAL), maximizers);
  }

  /** Follows a given plan. */
  public Tape(
      Graph graph, List<RowPlan.Stage> stages, Function<Tape, Optional<Maximizer>> maximizers) {
    this.graph = graph;
    values = new double[graph.size()][];
    x = new double[graph.x().size()];
    y = new double[graph.y().size()];
    Kernel[] kernels = new Kernel[graph.size()];
    Map<RowRegion, RowPass> byRegion = new LinkedHashMap<>();
    List<Runnable> onX = new ArrayList<>();
    List<Runnable> onY = new ArrayList<>();
    List<Runnable> onEither = new ArrayList<>();
    for (RowPlan.Stage stage : stages) {
      for (RowRegion region : stage.regions()) {
        RowPass pass = new RowPass(region, values);
        byRegion.put(region, pass);
        onX.add(pass::evaluateX);
        onY.add(pass::evaluate);
        onEither.add(pass::evaluate);
      }
      for (Graph.Vertex vertex : stage.vertices()) {
        Runnable step = place(vertex, kernels);
        if (step != null && (vertex.onX() || vertex.onY())) {
          (vertex.onY() ? onY : onX).add(step);
          onEither.add(step);
        } else if (step != null) {
          step.run();
        }
      }
    }
    result = values[graph.root().index()];
    forwardX = onX.toArray(Runnable[]::new);
    forwardY = onY.toArray(Runnable[]::new);
    forwardBoth = onEither.toArray(Runnable[]::new);
    passes = byRegion.values().toArray(RowPass[]::new);
    adjoints = new Adjoints(graph, stages, byRegion, kernels, values);
    maximizer = new Lazy<>(() -> maximizers.apply(this));
  }

  /** Returns a tape without regions, which holds every value whole. */
  public static Tape plain(Graph graph) {
    return new Tape(graph, RowPlan.plain(graph), unused -> Optional.empty());
  }

  /** Gives a vertex its array, and returns the step that fills it, if one is needed. */
  private @Nullable Runnable place(Graph.Vertex vertex, Kernel[] kernels) {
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

  /**
   * Returns the entries of a vertex, for reading until the next move. One that depends on y has
   * them from the latest call.
   */
  public double[] entries(int vertex) {
    if (putOff) {
      run(forwardX);
      putOff = false;
    }
    return values[vertex] != null ? values[vertex] : fromTwin(vertex);
  }

  private double[] fromTwin(int vertex) {
    if (twin == null) {
      twin = plain(graph);
    }
    if (!twinPlaced) {
      twin.moveTo(x);
      twinPlaced = true;
    }
    if (graph.vertex(vertex).onY()) {
      twin.value(y);
    }
    return twin.entries(vertex);
  }

  /** Returns how often its regions have swept their rows. */
  public long sweeps() {
    return Arrays.stream(passes).mapToLong(RowPass::sweeps).sum();
  }

  @Override
  public void moveTo(double[] to) {
    Vectors.copy(Require.length("x", to, x.length), x);
    placed = false;
    twinPlaced = false;
    evaluated = false;
    for (RowPass pass : passes) {
      pass.forgetX();
    }
    putOff = passes.length > 0;
    if (!putOff) {
      run(forwardX);
    }
    placed = true;
  }

  @Override
  public double value(double[] at) {
    evaluate(at, false, false);
    return result[0];
  }

  @Override
  public void gradientX(double[] at, double[] out) {
    evaluate(at, true, false);
    differentiate();
    adjoints.finishX(Require.length("out", out, x.length));
  }

  @Override
  public void gradientY(double[] at, double[] out) {
    evaluate(at, false, true);
    differentiate();
    adjoints.finishY(Require.length("out", out, y.length));
  }

  @Override
  public Optional<Maximizer> maximizer() {
    return maximizer.get();
  }

  private void evaluate(double[] at, boolean forGradientX, boolean forGradientY) {
    if (evaluated && Arrays.equals(at, y)) {
      return;
    }
    if (!placed) {
      throw new IllegalStateException("x is not set; call moveTo(x) first");
    }
    Vectors.copy(Require.length("y", at, y.length), y);
    evaluated = false;
    differentiated = false;
    for (RowPass pass : passes) {
      pass.forgetY(forGradientX, forGradientY);
    }
    run(putOff ? forwardBoth : forwardY);
    putOff = false;
    evaluated = true;
  }

  private void differentiate() {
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
