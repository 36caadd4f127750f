package org.minimax4j.dsl.internal.compile;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.prox.calculus.Composer;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.solver.internal.Domains;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;

/** Turns f into a graph and the terms of p and q into proxes, and finds the start. */
final class AssemblePass {
  private AssemblePass() {}

  static CompiledModel run(Model model, SortPass.Sorted sorted) {
    Graph graph = new Graph(sorted.smooth(), model.x(), model.y());
    HeapEstimate.require(graph.entries(), model.x(), model.y());
    ConvexSum p = Composer.compose(model.x().size(), sorted.onX());
    ConvexSum q = Composer.compose(model.y().size(), sorted.onY());
    double[] startX = Domains.nearestZero(p.dimension(), p::value, p::prox);
    double[] startY = Domains.nearestZero(q.dimension(), q::value, q::prox);
    Map<Leaf.Input, double[]> latest = new LinkedHashMap<>();
    model.starts().forEach(start -> latest.put(start.getKey(), start.getValue()));
    latest.forEach(
        (variable, values) -> {
          if (model.x().has(variable)) {
            setStart(variable, values, model.x(), p, startX);
          } else {
            setStart(variable, values, model.y(), q, startY);
          }
        });
    return new CompiledModel(
        model, new CompiledOracle(graph, p, q, sorted.folding()), startX, startY);
  }

  private static void setStart(
      Leaf.Input variable, double[] values, Layout player, ConvexSum terms, double[] start) {
    if (!player.has(variable)) {
      throw new IllegalArgumentException(
          Text.format(
              "startAt names the variable %s, which is not declared; pass it to minimize(...) or"
                  + " maximize(...)",
              variable.name()));
    }
    int offset = player.offset(variable);
    int[] coordinates = IntStream.range(offset, offset + values.length).toArray();
    if (!Double.isFinite(terms.restrict(coordinates).value(values))) {
      throw Require.refuse(
          "the start of " + variable.name(),
          Text.numbers(values) + ", which is infeasible",
          "a point that meets its constraints, or leave startAt out");
    }
    System.arraycopy(values, 0, start, offset, values.length);
  }
}
