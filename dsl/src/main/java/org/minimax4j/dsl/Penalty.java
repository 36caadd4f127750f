package org.minimax4j.dsl;

import org.minimax4j.dsl.internal.compile.Nonsmooth;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.source.Call;

/**
 * A convex term that solvers handle through its prox. It is a scalar that can be weighted and added
 * to others, but not put inside a function. Add it to the objective if its variable is minimised,
 * and subtract it if that is maximised.
 */
public final class Penalty extends Expression {
  Penalty(ExpressionNode node) {
    super(node);
  }

  private Penalty(ExpressionNode node, Call call) {
    super(node, call);
  }

  @Override
  Penalty from(String factory, Object... arguments) {
    return new Penalty(node, Calls.of(null, factory, 1, arguments));
  }

  /** Returns the sum of this penalty over the rows of its argument, a matrix. */
  public Penalty rowWise() {
    return new Penalty(Nonsmooth.rowWise(node), Calls.of(call, "rowWise", 1));
  }
}
