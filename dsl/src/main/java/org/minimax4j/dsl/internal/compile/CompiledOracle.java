package org.minimax4j.dsl.internal.compile;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
import org.minimax4j.dsl.internal.analysis.Lipschitz;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.inner.InnerStrategy;
import org.minimax4j.dsl.internal.linear.MatrixProduct;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.dsl.internal.prox.calculus.Composer;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.tape.Tape;
import org.minimax4j.solver.LipschitzBound;
import org.minimax4j.solver.Maximizer;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Lazy;
import org.minimax4j.solver.internal.Text;

/** A problem as a graph and two convex sums. Its analyses run once, when first needed. */
public final class CompiledOracle implements MinimaxOracle {
  /**
   * Doubles per entry of the graph in a solve: values and adjoints of two tapes, and enclosures.
   */
  private static final int PER_ENTRY = 8;

  /** Doubles per coordinate: the iterates, a few witnesses and the convex terms' own arrays. */
  private static final int PER_COORDINATE = 24;

  private final Graph graph;
  private final ConvexSum p;
  private final ConvexSum q;
  private final Lazy<Function<Tape, Optional<Maximizer>>> strategy;
  private final Lazy<List<LipschitzBound>> constants;

  /** Compiles a scalar objective, or refuses it with the term at fault and the remedy. */
  public CompiledOracle(
      ExpressionNode objective, List<ExpressionNode> constraints, Layout x, Layout y) {
    check(objective, constraints, x, y);
    Sorter sorter = new Sorter(objective, constraints, x, y);
    graph = new Graph(sorter.smooth(), x, y);
    requireHeap(graph.entries(), x, y);
    p = Composer.compose(x.size(), sorter.onX);
    q = Composer.compose(y.size(), sorter.onY);
    strategy = new Lazy<>(() -> InnerStrategy.choose(graph, p, q));
    constants =
        new Lazy<>(
            () -> {
              Lipschitz bounds = new Lipschitz(IntervalSweep.over(graph, p, q, true));
              return List.of(bounds.ofValue(), bounds.ofGradient());
            });
  }

  private static void check(
      ExpressionNode objective, List<ExpressionNode> constraints, Layout x, Layout y) {
    requireHeap(0, x, y);
    for (ExpressionNode root : Stream.concat(Stream.of(objective), constraints.stream()).toList()) {
      for (ExpressionNode node : root.inOrder()) {
        if (node.what() instanceof Leaf.Input input && !x.has(input) && !y.has(input)) {
          throw new IllegalArgumentException(
              Text.format(
                  "the variable %s in %s is not declared; pass that very Variable to minimize(...)"
                      + " or maximize(...)",
                  input.name(), root));
        }
        if (node.what() instanceof Linear linear && linear.map() instanceof MatrixProduct product) {
          product.matrix().requireStored();
        }
      }
    }
  }

  private static void requireHeap(long entries, Layout x, Layout y) {
    long coordinates = (long) x.size() + y.size();
    long bytes = Double.BYTES * (PER_ENTRY * entries + PER_COORDINATE * coordinates);
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new IllegalArgumentException(
          Text.format(
              "the problem has %,d variables and needs at least %,d MB of heap, but the JVM allows"
                  + " %,d MB; raise -Xmx",
              coordinates, bytes >> 20, heap >> 20));
    }
  }

  @Override
  public ConvexSum p() {
    return p;
  }

  @Override
  public ConvexSum q() {
    return q;
  }

  @Override
  public Slice newSlice() {
    return new Tape(graph, tape -> strategy.get().apply(tape));
  }

  @Override
  public LipschitzBound lipschitz() {
    return constants.get().get(0);
  }

  @Override
  public LipschitzBound smoothness() {
    return constants.get().get(1);
  }

  /** Encloses f over the feasible set. */
  public Interval range() {
    return IntervalSweep.over(graph, p, q, true).value();
  }
}
