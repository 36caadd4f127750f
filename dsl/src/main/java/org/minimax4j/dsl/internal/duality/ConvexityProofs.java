package org.minimax4j.dsl.internal.duality;

import java.util.Arrays;
import java.util.List;
import org.minimax4j.dsl.internal.analysis.Curvature;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Lazy;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.structure.ConvexityOracle;

/** What the graph of a problem proves about its convexity, each part when first asked. */
public final class ConvexityProofs implements ConvexityOracle {
  private final Graph graph;
  private final Lazy<Boolean> convex;
  private final Lazy<Boolean> concave;
  private final Lazy<Boolean> stronglyConcave;
  private final Lazy<TangentBound> tangent;

  /** Does no work yet. */
  public ConvexityProofs(Graph graph, ConvexSum p, ConvexSum q) {
    this.graph = graph;
    convex = new Lazy<>(() -> isConvex(graph, p, q, PlayerRole.X));
    concave = new Lazy<>(() -> isConvex(graph, p, q, PlayerRole.Y));
    stronglyConcave =
        new Lazy<>(
            () ->
                Arrays.stream(
                        new Curvature(IntervalSweep.over(graph, p, q, false), PlayerRole.Y)
                            .moduli())
                    .allMatch(modulus -> modulus + q.strongConvexity() > 0));
    tangent = new Lazy<>(() -> tangentBound(graph, p, q));
  }

  private static boolean isConvex(Graph graph, ConvexSum p, ConvexSum q, PlayerRole player) {
    return player.seesAffine(graph)
        || new Curvature(IntervalSweep.over(graph, p, q, false), player)
            .isConvexWith((player == PlayerRole.X ? p : q).strongConvexity());
  }

  private static TangentBound tangentBound(Graph graph, ConvexSum p, ConvexSum q) {
    if (PlayerRole.X.seesAffine(graph)) {
      return new TangentBound(graph, p, q, new double[p.dimension()], Double.NEGATIVE_INFINITY);
    }
    IntervalSweep sweep = IntervalSweep.over(graph, p, q, false);
    double[] moduli = new Curvature(sweep, PlayerRole.X).moduli();
    return new TangentBound(graph, p, q, moduli, sweep.value().low());
  }

  @Override
  public boolean isConvexInX() {
    return convex.get();
  }

  @Override
  public boolean isConcaveInY() {
    return concave.get();
  }

  @Override
  public boolean isStronglyConcaveInY() {
    return stronglyConcave.get();
  }

  @Override
  public boolean isAffineInX() {
    return PlayerRole.X.seesAffine(graph);
  }

  @Override
  public boolean isAffineInY() {
    return PlayerRole.Y.seesAffine(graph);
  }

  @Override
  public double lowerBound(double[] x, List<double[]> ys, double[] weights, Runnable checkpoint) {
    if (ys.isEmpty() && graph.y().size() == 0) {
      return lowerBound(x, List.of(new double[0]), new double[] {1}, checkpoint);
    }
    return lowerBound(x, ys, weights, List.of(), checkpoint);
  }

  /** The same for f plus a function of which {@code added} has a tangent at each inner point. */
  public double lowerBound(
      double[] x, List<double[]> ys, double[] weights, List<Tangent> added, Runnable checkpoint) {
    Require.length("x", x, graph.x().size());
    ys.forEach(y -> Require.length("each inner point", y, graph.y().size()));
    for (double weight : Require.length("weights", weights, ys.size())) {
      Require.nonnegative("each weight", weight);
    }
    return Checkpoint.during(
        checkpoint,
        () -> isConvexInX() ? tangent.get().at(x, ys, weights, added) : Double.NEGATIVE_INFINITY);
  }
}
