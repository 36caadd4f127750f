package org.minimax4j.dsl.internal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.ops.Dot;
import org.minimax4j.dsl.internal.ops.Multiply;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.tape.Tape;
import org.minimax4j.solver.internal.structure.RowSplit;

/**
 * The rows of a graph, evaluated by an ordinary tape.
 *
 * <p>Each entry that the top of the graph adds up is multiplied by a new variable, whose value is
 * 1. The derivative in that variable is the entry's part of f. So one reverse pass gives both ∇ᵧf
 * and the value of every row.
 */
public final class GraphRowSplit implements RowSplit {
  private final int rows;
  private final int[] rowOfCoordinate;

  /** The graph whose y is followed by the new variables, and the row of each of their entries. */
  private final Graph marked;

  private final int[] rowOfMark;

  /** The rows' parts of q; empty if it is made of sets alone. */
  private final List<Share> shares = new ArrayList<>();

  private record Share(int[] coordinates, ConvexSum term) {}

  private GraphRowSplit(Graph graph, ConvexSum q, RowLabels labels) {
    rows = labels.rows();
    rowOfCoordinate = labels.rowOfCoordinate();
    List<Leaf.Input> variables = new ArrayList<>(graph.y().variables());
    IntStream.Builder marks = IntStream.builder();
    ExpressionNode[] nodes = new ExpressionNode[graph.size()];
    for (Graph.Vertex vertex : graph.vertices()) {
      ExpressionNode[] in = vertex.gather(nodes);
      boolean top = vertex.onY() && !labels.isBelowTop(vertex.index());
      boolean products = top && labels.isSumOfProducts(vertex);
      ExpressionNode last = in.length == 0 ? null : in[in.length - 1];
      for (int k = 0; top && k < (products ? 1 : in.length); k++) {
        int argument = vertex.arguments().get(k);
        if (labels.isBelowTop(argument)) {
          Leaf.Input mark = new Leaf.Input("mark", in[k].shape());
          variables.add(mark);
          Arrays.stream(labels.rowOfEntry(argument)).forEach(marks);
          in[k] =
              new ExpressionNode(
                  new Multiply(), mark.shape(), in[k], new ExpressionNode(mark, mark.shape()));
        }
      }
      nodes[vertex.index()] =
          products && last != null
              ? new ExpressionNode(new Dot(null), vertex.source().shape(), in[0], last)
              : new ExpressionNode(vertex.what(), vertex.source().shape(), in);
    }
    marked = new Graph(nodes[graph.root().index()], graph.x(), new Layout(variables));
    rowOfMark = marks.build().toArray();
    if (!q.isIndicator()) {
      share(q);
    }
  }

  /** Returns the split of a graph, if it has more than one row. */
  public static Optional<RowSplit> find(Graph graph, ConvexSum q) {
    RowLabels labels = new RowLabels(graph, q);
    return labels.rows() < 2 || labels.isBelowTop(graph.root().index())
        ? Optional.empty()
        : Optional.of(new GraphRowSplit(graph, q, labels));
  }

  private void share(ConvexSum q) {
    int[] sizes = new int[rows];
    Arrays.stream(rowOfCoordinate).forEach(row -> sizes[row]++);
    int[][] members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int i = rowOfCoordinate.length - 1; i >= 0; i--) {
      members[rowOfCoordinate[i]][--sizes[rowOfCoordinate[i]]] = i;
    }
    for (int[] coordinates : members) {
      WorkMeter.pollAt(shares.size());
      shares.add(new Share(coordinates, q.restrict(coordinates)));
    }
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int[] rowOfCoordinate() {
    return rowOfCoordinate;
  }

  @Override
  public Evaluator newEvaluator() {
    return new MarkedTape();
  }

  private final class MarkedTape implements Evaluator {
    private final Tape tape = new Tape(marked, unused -> Optional.empty());
    private final double[] point = new double[marked.y().size()];
    private final double[] slopes = new double[point.length];
    private final double[][] parts =
        shares.stream().map(share -> new double[share.coordinates.length]).toArray(double[][]::new);

    MarkedTape() {
      Arrays.fill(point, 1);
    }

    @Override
    public void moveTo(double[] x) {
      tape.moveTo(x);
    }

    @Override
    public void evaluate(double[] y, double[] payoffs, double[] gradient) {
      System.arraycopy(y, 0, point, 0, y.length);
      tape.gradientY(point, slopes);
      System.arraycopy(slopes, 0, gradient, 0, y.length);
      Arrays.fill(payoffs, 0);
      for (int k = 0; k < rowOfMark.length; k++) {
        payoffs[rowOfMark[k]] += slopes[y.length + k];
      }
      for (int row = 0; row < parts.length; row++) {
        Share share = shares.get(row);
        for (int k = 0; k < parts[row].length; k++) {
          parts[row][k] = y[share.coordinates[k]];
        }
        payoffs[row] -= share.term.value(parts[row]);
      }
    }
  }
}
