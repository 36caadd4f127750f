package org.minimax4j.dsl;

import org.minimax4j.dsl.internal.compile.Nonsmooth;
import org.minimax4j.dsl.internal.graph.ExpressionNode;

/** A convex set that a variable must lie in. Pass it to {@link Minimax#subjectTo}. */
public final class Constraint {
  final ExpressionNode node;

  Constraint(ExpressionNode node) {
    this.node = node;
  }

  /** Returns this constraint on each row of its argument, a matrix. */
  public Constraint rowWise() {
    return new Constraint(Nonsmooth.rowWise(node));
  }

  @Override
  public String toString() {
    return node.toString();
  }
}
