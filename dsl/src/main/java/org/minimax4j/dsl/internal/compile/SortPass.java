package org.minimax4j.dsl.internal.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.solver.internal.Text;

/** Sorts the terms: smooth ones into f, and the others into p or q by their variable. */
final class SortPass {
  /** The smooth part f, and the terms of p and of q on their player's coordinates. */
  record Sorted(ExpressionNode smooth, List<Placement> onX, List<Placement> onY, Folding folding) {}

  private final List<Placement> onX = new ArrayList<>();
  private final List<Placement> onY = new ArrayList<>();
  private final Folding folding = new Folding();
  private final Layout x;
  private final Layout y;

  private SortPass(Layout x, Layout y) {
    this.x = x;
    this.y = y;
  }

  static Sorted run(Model model, ReducePass.Reduced reduced) {
    SortPass pass = new SortPass(model.x(), model.y());
    for (ReducePass.Atom atom : reduced.atoms()) {
      pass.folding.coefficient(atom.weight(), atom.exactWeight());
      pass.place(atom.term(), atom.weight());
    }
    // The atoms come last first; messages should name them as they were written.
    Collections.reverse(pass.onX);
    Collections.reverse(pass.onY);
    reduced.constraints().forEach(constraint -> pass.place(constraint, 0));
    return new Sorted(reduced.smooth(), pass.onX, pass.onY, pass.folding);
  }

  private void place(ExpressionNode term, double weight) {
    Coordinates coordinates = new Coordinates(term);
    Leaf.Input variable = coordinates.variable();
    boolean minimised = x.has(variable);
    if (minimised ? weight < 0 : weight > 0) {
      throw new IllegalArgumentException(
          Text.format(
              "%s has the weight %s, but %s is %s, so that sign makes it nonconvex and it has no"
                  + " exact prox; %s it instead",
              term,
              weight,
              variable.name(),
              minimised ? "minimised" : "maximised",
              minimised ? "add (plus)" : "subtract (minus)"));
    }
    coordinates.place(
        (minimised ? x : y).offset(variable),
        ((Nonsmooth) term.what()).function().isSet() ? 1 : Math.abs(weight),
        minimised ? onX : onY);
    coordinates.report(folding, minimised ? -1 : y.offset(variable));
  }
}
