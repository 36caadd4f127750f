package org.minimax4j.dsl.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.linear.Blas;
import org.minimax4j.dsl.internal.linear.LinearMap;
import org.minimax4j.dsl.internal.linear.Selection;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.ops.Elementwise;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.dsl.internal.ops.Multiply;
import org.minimax4j.solver.internal.Vectors;

/**
 * A diagonal below {@code JᵀJ}, for the constant Jacobian J of an expression such as {@code Aw + b
 * - t}. It is the least eigenvalue with J's columns scaled to length 1, times their squared
 * lengths. By van der Sluis, "Condition numbers and equilibration of matrices" (1969), no other
 * scaling is much better conditioned.
 */
final class GramBound {
  // The largest J that is written out: a fraction of a second, and 64 MB.
  private static final int MOST_COLUMNS = 500;
  private static final int MOST_ENTRIES = 8_000_000;

  /** The most vertices on all paths down to the variables. */
  private static final int MOST_STEPS = 256;

  /** Columns this far from 1 might overflow or underflow when squared. */
  private static final double EXTREME = 1e100;

  /** The widest relative enclosure of a factor that counts as a constant. */
  private static final double CONSTANT = 4 * Vectors.EPSILON;

  private record Coefficient(int coordinate, double value) {}

  private final IntervalSweep sweep;
  private final Graph graph;
  private final PlayerRole player;
  private final WorkMeter meter = new WorkMeter();
  private int steps;
  private boolean mixes;

  private GramBound(IntervalSweep sweep, PlayerRole player) {
    this.sweep = sweep;
    this.player = player;
    graph = sweep.graph();
  }

  /** Returns null if J is not constant, is too large, or never adds one coordinate to another. */
  static double @Nullable [] of(IntervalSweep sweep, PlayerRole player, Graph.Vertex vertex) {
    GramBound bound = new GramBound(sweep, player);
    int columns = player.size(sweep.graph());
    boolean small = columns <= MOST_COLUMNS && (long) columns * vertex.size() <= MOST_ENTRIES;
    return small && bound.isConstant(vertex, 0) && bound.mixes
        ? bound.diagonal(vertex, columns)
        : null;
  }

  private boolean isConstant(Graph.Vertex vertex, int matrices) {
    if (++steps > MOST_STEPS || !player.isAffineStep(graph, vertex)) {
      return false;
    }
    boolean matrix = vertex.what() instanceof Linear map && !(map.map() instanceof Selection);
    List<Graph.Vertex> moved =
        vertex.arguments().stream().map(graph::vertex).filter(player::moves).toList();
    mixes |= matrix || moved.size() > 1;
    boolean known =
        vertex.what() instanceof Leaf
            || vertex.what() instanceof Add
            || (vertex.what() instanceof Linear && !(matrix && matrices > 0))
            || ((vertex.what() instanceof Elementwise || vertex.what() instanceof Multiply)
                && IntStream.range(0, vertex.size())
                    .mapToObj(factors(vertex))
                    .allMatch(t -> t.isBounded() && t.radius() <= CONSTANT * t.magnitude()));
    return known && moved.stream().allMatch(v -> isConstant(v, matrices + (matrix ? 1 : 0)));
  }

  /** Encloses the derivative of each entry of an elementwise function or product. */
  private IntFunction<Interval> factors(Graph.Vertex vertex) {
    if (vertex.what() instanceof Elementwise each) {
      Interval slope = each.function().slope(Interval.ENTIRE);
      return i -> slope;
    }
    IntervalVector other = sweep.arguments(vertex)[player.moves(graph.argument(vertex, 0)) ? 1 : 0];
    return other::get;
  }

  /** Visits numbers that add up to the entries of a vertex's Jacobian. */
  private void jacobian(Graph.Vertex vertex, LinearMap.Entry into) {
    if (vertex.what() instanceof Leaf.Input input) {
      IntStream.range(0, vertex.size()).forEach(i -> into.accept(i, graph.offset(input) + i, 1));
    }
    for (int k = 0; k < vertex.arguments().size(); k++) {
      Graph.Vertex below = graph.argument(vertex, k);
      if (!player.moves(below)) {
        continue;
      }
      if (vertex.what() instanceof Linear linear) {
        List<List<Coefficient>> rows = new ArrayList<>();
        IntStream.range(0, below.size()).forEach(i -> rows.add(new ArrayList<>()));
        jacobian(below, (i, j, value) -> rows.get(i).add(new Coefficient(j, value)));
        linear
            .map()
            .entries(
                (i, middle, factor) -> {
                  for (Coefficient entry : rows.get(middle)) {
                    into.accept(i, entry.coordinate(), factor * entry.value());
                  }
                });
      } else if (vertex.what() instanceof Add add) {
        double sign = add.sign(k);
        jacobian(below, (i, j, value) -> into.accept(i, j, sign * value));
      } else {
        double[] factors =
            IntStream.range(0, vertex.size())
                .mapToObj(factors(vertex))
                .mapToDouble(Interval::middle)
                .toArray();
        jacobian(below, (i, j, value) -> into.accept(i, j, factors[i] * value));
      }
    }
  }

  private double[] diagonal(Graph.Vertex vertex, int n) {
    int m = vertex.size();
    double[] matrix = new double[m * n];
    double[] squares = new double[n];
    long[] terms = new long[n];
    long[] overlaps = new long[n];
    jacobian(
        vertex,
        (i, j, value) -> {
          meter.add(1);
          overlaps[j] += matrix[i * n + j] == 0 ? 0 : 1;
          matrix[i * n + j] += value;
          squares[j] += value * value;
          terms[j]++;
        });
    int[] used = IntStream.range(0, n).filter(j -> terms[j] > 0).toArray();
    int k = used.length;
    double[] diagonal = new double[n];
    if (k == 0 || k > m) {
      return diagonal;
    }
    double[] gram = new double[n * n];
    Blas.multiply(matrix, true, matrix, false, m, n, gram);
    double[] scaled = new double[k * k];
    // The Frobenius norm of the error in the scaled J, from the products and sums that made it.
    double error = 0;
    for (int a = 0; a < k; a++) {
      int j = used[a];
      double length = Math.sqrt(gram[j * n + j]);
      if (!(length > 1 / EXTREME && length < EXTREME)) {
        return diagonal;
      }
      double roundings = (CONSTANT + Vectors.EPSILON) * (2.0 * steps + overlaps[j]);
      error = Math.hypot(error, roundings * Math.sqrt(squares[j] * (1.0 + overlaps[j])) / length);
      for (int b = 0; b < k; b++) {
        scaled[a * k + b] = gram[j * n + used[b]] / length / Math.sqrt(gram[used[b] * (n + 1)]);
      }
    }
    // Each entry is off by m + 4 roundings, and LAPACK by at most 8k of a norm that is at most k.
    double least = Blas.eigenvalues(scaled, k)[0] - Vectors.EPSILON * k * (m + 4.0 + 8.0 * k);
    double gain = Math.sqrt(least) - error;
    for (int a = 0; a < k && gain > 0; a++) {
      diagonal[used[a]] = gain * gain * gram[used[a] * (n + 1)] * (1 - 0x1p-30);
    }
    return diagonal;
  }
}
