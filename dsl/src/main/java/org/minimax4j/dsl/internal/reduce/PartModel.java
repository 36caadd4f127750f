package org.minimax4j.dsl.internal.reduce;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.compile.Folding;
import org.minimax4j.dsl.internal.compile.Model;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;

/**
 * One of many summands that share their x. It has no p, since a sum of proxes is no prox: each
 * penalty on x is lifted into the summand's own y, after the declared variables.
 *
 * @param plain the form with the atoms as operations
 * @param lifted the form with hidden variables, or the plain one if nothing is lifted
 * @param exactWeights whether lifting folded no constant that rounding has changed
 * @param kinks the atoms that the lifted form still has
 */
public record PartModel(
    Form plain, Form lifted, Folding folding, boolean exactWeights, List<ExpressionNode> kinks) {
  /** {@code f - q}, with the start of y. */
  public record Form(Graph graph, ConvexSum q, double[] start) {}

  /** Runs the passes, and refuses a constraint that q cannot hold. */
  public static PartModel of(Model model) {
    for (ExpressionNode constraint : model.constraints()) {
      if (Nodes.uses(constraint, model.x()::has) || !Nodes.uses(constraint, model.y()::has)) {
        throw new IllegalArgumentException(
            "the constraint "
                + constraint
                + " is on a shared variable; state it in the shared problem, or if it depends on"
                + " the rows, add a penalty such as positiveParts in its place");
      }
    }
    SortPass sorted = new SortPass(model, false);
    sorted.composePlanes(PlayerRole.Y);
    List<ExpressionNode> inexact =
        Stream.concat(
                sorted.left(PlayerRole.Y).constraints().stream(),
                sorted.robust.stream().map(robust -> robust.node))
            .toList();
    if (!inexact.isEmpty()) {
      throw new IllegalArgumentException(
          "the constraint "
              + inexact.get(0)
              + " has no exact prox, which a partition's own variables need; use a set of the"
              + " variable itself, such as a box or a ball");
    }
    double[] start = Starts.declared(sorted, PlayerRole.Y);
    Form plain = form(sorted.formulation(List.of()), start);
    List<WeightedSum.Addend> penalties = sorted.left(PlayerRole.X).penalties();
    Formulation lifted = sorted.formulation(List.of(PlayerRole.X));
    penalties.forEach(new Lifter(lifted, PlayerRole.X)::penalty);
    return new PartModel(
        plain,
        penalties.isEmpty() ? plain : form(lifted, start),
        sorted.folding,
        penalties.stream().allMatch(p -> p.exactWeight().equals(Interval.of(p.weight()))),
        Reduction.kinks(lifted));
  }

  private static Form form(Formulation form, double[] start) {
    ConvexSum q = form.sum(PlayerRole.Y);
    return new Form(
        form.graph(Nodes.sum(form.terms)),
        q,
        Starts.projected(Arrays.copyOf(start, q.dimension()), q));
  }
}
