package org.minimax4j.dsl.internal.split;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.graph.Scalars;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.numeric.UnionFind;
import org.minimax4j.dsl.internal.ops.Dot;
import org.minimax4j.dsl.internal.ops.SquaredNorm;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;

/**
 * The row that each entry of a graph belongs to.
 *
 * <p>The <em>top</em> of the graph only adds entries up, with factors that depend on x. Below it,
 * two coordinates of y share a row if one entry depends on both, or a term of q joins them. The
 * operations' scalar forms tell that, so no layout of the data is assumed. Memory is one integer an
 * entry, and time that of one scalar evaluation.
 */
final class RowLabels {
  /** The label of an entry that does not depend on y. Any other is 1 plus a coordinate. */
  private static final int FIXED = 0;

  private final Graph graph;
  private final boolean[] belowTop;
  private final int[][] labels;
  private final UnionFind joined;
  private final int[] rowOfCoordinate;
  private int rows;

  RowLabels(Graph graph, ConvexSum q) {
    this.graph = graph;
    belowTop = new boolean[graph.size()];
    labels = new int[graph.size()][];
    joined = new UnionFind(q.dimension());
    findTop();
    Joiner joiner = new Joiner();
    for (Graph.Vertex vertex : graph.vertices()) {
      if (belowTop[vertex.index()]) {
        labels[vertex.index()] = label(vertex, joiner);
      } else if (isSumOfProducts(vertex)) {
        int[] left = labels[vertex.arguments().get(0)];
        int[] right = labels[vertex.arguments().get(vertex.arguments().size() - 1)];
        Arrays.setAll(left, i -> left[i] == FIXED ? right[i] : joiner.add(left[i], right[i]));
      }
    }
    rowOfCoordinate = new int[q.dimension()];
    for (int i = 0; i < rowOfCoordinate.length; i++) {
      joiner.add(i + 1, q.block(i) + 1);
    }
    for (int i = 0; i < rowOfCoordinate.length; i++) {
      int first = joined.find(i);
      rowOfCoordinate[i] = first == i ? rows++ : rowOfCoordinate[first];
    }
  }

  private void findTop() {
    for (int index = graph.size() - 1; index >= 0; index--) {
      Graph.Vertex vertex = graph.vertex(index);
      if (!vertex.onY()) {
        continue;
      }
      boolean affine = vertex.what() instanceof Op && PlayerRole.Y.isAffineStep(graph, vertex);
      belowTop[index] |= !affine && !isSumOfProducts(vertex);
      if (belowTop[index] || !affine) {
        vertex.arguments().forEach(argument -> belowTop[argument] = graph.vertex(argument).onY());
      }
    }
  }

  /** Returns whether a vertex is an inner product in which both factors depend on y. */
  boolean isSumOfProducts(Graph.Vertex vertex) {
    return vertex.onY()
        && (vertex.what() instanceof Dot || vertex.what() instanceof SquaredNorm)
        && !PlayerRole.Y.isAffineStep(graph, vertex);
  }

  private int[] label(Graph.Vertex vertex, Joiner joiner) {
    if (vertex.what() instanceof Leaf.Input input) {
      int first = graph.offset(input) + 1;
      return IntStream.range(first, first + vertex.size()).toArray();
    }
    for (int argument : vertex.arguments()) {
      if (labels[argument] == null) {
        labels[argument] = new int[graph.vertex(argument).size()];
      }
    }
    int[][] in = vertex.gather(labels);
    int[] out = new int[vertex.size()];
    try {
      ((Op) vertex.what()).expand(joiner, in, out);
    } catch (Scalars.Unavailable opaque) {
      Arrays.fill(out, Arrays.stream(in).flatMapToInt(Arrays::stream).reduce(FIXED, joiner::add));
    }
    return out;
  }

  /** Returns whether a vertex depends on y, and each of its entries on one row at most. */
  boolean isBelowTop(int vertex) {
    return belowTop[vertex];
  }

  /** Returns the row of each entry of such a vertex. One that is free of y counts to the first. */
  int[] rowOfEntry(int vertex) {
    return Arrays.stream(labels[vertex])
        .map(label -> label == FIXED ? 0 : rowOfCoordinate[label - 1])
        .toArray();
  }

  int[] rowOfCoordinate() {
    return rowOfCoordinate;
  }

  int rows() {
    return rows;
  }

  /** Arithmetic on labels, in which any operation on two rows makes them one. */
  private final class Joiner implements Scalars {
    private final WorkMeter meter = new WorkMeter();

    @Override
    public int number(double value) {
      return FIXED;
    }

    @Override
    public int add(int a, int b) {
      meter.add(1);
      if (a > FIXED && b > FIXED && a != b) {
        joined.union(a - 1, b - 1);
      }
      return a > FIXED ? a : b;
    }

    @Override
    public int multiply(int a, int b) {
      return add(a, b);
    }

    @Override
    public int apply(Elementary function, int a) {
      return a;
    }
  }
}
