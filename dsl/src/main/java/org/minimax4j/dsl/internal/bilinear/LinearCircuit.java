package org.minimax4j.dsl.internal.bilinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.linear.LinearMap;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.structure.BilinearForm;

/**
 * A linear map as an acyclic network of vectors, each the sum of the edges that enter it. Running
 * the edges backwards gives the transpose. Immutable.
 */
final class LinearCircuit {
  static final int SOURCE = 0;
  static final int SINK = 1;

  /** Adds the image of one node under a link, or under its transpose, to another. */
  record Edge(int from, int to, Link link, boolean transposed) {
    Edge reversed() {
      return new Edge(to, from, link, !transposed);
    }
  }

  private final int[] sizes;
  private final List<Edge> edges;

  /**
   * Takes the size of each node, and edges in which all that enter a node precede all that leave.
   */
  LinearCircuit(int[] sizes, List<Edge> edges) {
    this.sizes = sizes;
    this.edges = withoutCopies(connecting(edges));
  }

  /** Keeps the edges that lie on a path from the source to the sink. */
  private List<Edge> connecting(List<Edge> all) {
    boolean[] reached = new boolean[sizes.length];
    boolean[] needed = new boolean[sizes.length];
    reached[SOURCE] = true;
    needed[SINK] = true;
    for (int k = 0; k < all.size(); k++) {
      Edge early = all.get(k);
      Edge late = all.get(all.size() - 1 - k);
      reached[early.to] |= reached[early.from];
      needed[late.from] |= needed[late.to];
    }
    return all.stream().filter(edge -> reached[edge.from] && needed[edge.to]).toList();
  }

  /** Merges the ends of each identity that is the only way into a node, or out of one. */
  private List<Edge> withoutCopies(List<Edge> all) {
    int[] entering = new int[sizes.length];
    int[] leaving = new int[sizes.length];
    for (Edge edge : all) {
      entering[edge.to]++;
      leaving[edge.from]++;
    }
    int[] merged = IntStream.range(0, sizes.length).toArray();
    List<Edge> kept = new ArrayList<>();
    for (Edge edge : all) {
      int from = find(merged, edge.from);
      int to = find(merged, edge.to);
      boolean copies = edge.link instanceof Link.Multiple multiple && multiple.factor() == 1;
      if (copies && to != SINK && entering[to] == 1) {
        merged[to] = from;
        leaving[from] += leaving[to] - 1;
      } else if (copies && from != SOURCE && leaving[from] == 1) {
        merged[from] = to;
        entering[to] += entering[from] - 1;
      } else {
        kept.add(edge);
      }
    }
    return kept.stream()
        .map(e -> new Edge(find(merged, e.from), find(merged, e.to), e.link, e.transposed))
        .toList();
  }

  private static int find(int[] merged, int start) {
    int node = start;
    while (merged[node] != node) {
      merged[node] = merged[merged[node]];
      node = merged[node];
    }
    return node;
  }

  /** Returns whether no path leads from the source to the sink. */
  boolean isZero() {
    return edges.isEmpty();
  }

  /** Returns the map, or the one in which every coefficient is replaced by its absolute value. */
  BilinearForm.Operator newOperator(boolean absolute) {
    double[][] nodes = new double[sizes.length][];
    List<Pass> forward = new ArrayList<>();
    List<Pass> backward = new ArrayList<>();
    LinearMap.Multiplier[] maps = new LinearMap.Multiplier[edges.size()];
    Arrays.setAll(maps, k -> edges.get(k).link.newMultiplier(absolute));
    boolean[] writtenForward = new boolean[sizes.length];
    boolean[] writtenBackward = new boolean[sizes.length];
    for (int k = 0, last = maps.length - 1; k <= last; k++) {
      Edge edge = edges.get(k);
      if (edge.to != SINK && !writtenForward[edge.to]) {
        nodes[edge.to] = new double[sizes[edge.to]];
      }
      forward.add(new Pass(edge, maps[k], writtenForward));
      backward.add(new Pass(edges.get(last - k).reversed(), maps[last - k], writtenBackward));
    }
    return new BilinearForm.Operator() {
      @Override
      public void apply(double[] x, double[] out) {
        run(forward, x, out, out);
      }

      @Override
      public void applyTransposed(double[] y, double[] out) {
        run(backward, out, y, out);
      }

      private void run(List<Pass> passes, double[] source, double[] sink, double[] out) {
        nodes[SOURCE] = source;
        nodes[SINK] = sink;
        if (passes.isEmpty()) {
          Arrays.fill(out, 0);
        }
        for (int k = 0; k < passes.size(); k++) {
          passes.get(k).run(nodes);
        }
      }
    };
  }

  /** An edge at work. The first to reach a node overwrites it. */
  private final class Pass {
    private final Edge edge;
    private final LinearMap.Multiplier map;
    private final boolean first;
    private final double[] image;

    Pass(Edge edge, LinearMap.Multiplier map, boolean[] written) {
      this.edge = edge;
      this.map = map;
      first = !written[edge.to];
      written[edge.to] = true;
      image = new double[first || edge.transposed || isSymmetric() ? 0 : sizes[edge.to]];
    }

    private boolean isSymmetric() {
      return map instanceof Link.Multiple;
    }

    void run(double[][] nodes) {
      double[] in = nodes[edge.from];
      double[] out = nodes[edge.to];
      if (isSymmetric() ? !first : edge.transposed) {
        if (first) {
          Arrays.fill(out, 0);
        }
        map.addTransposed(in, out);
      } else if (first) {
        map.apply(in, out);
      } else {
        map.apply(in, image);
        Vectors.addScaled(out, 1, image, out);
      }
    }
  }
}
