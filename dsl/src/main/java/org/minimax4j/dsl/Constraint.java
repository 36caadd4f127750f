package org.minimax4j.dsl;

import org.minimax4j.dsl.internal.compile.Nonsmooth;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.source.Call;

/** A convex set that a variable must lie in. Pass it to {@link Minimax#subjectTo}. */
public final class Constraint {
  final ExpressionNode node;

  final Call call;

  Constraint(ExpressionNode node) {
    this(node, Call.ofLeaf(node));
  }

  private Constraint(ExpressionNode node, Call call) {
    this.node = node;
    this.call = call;
  }

  /** Returns this as the result of a factory of {@link Terms}. */
  Constraint from(String factory, Object... arguments) {
    return new Constraint(node, Calls.of(null, factory, 1, arguments));
  }

  /** Returns this as the result of a method of an expression. */
  Constraint after(Expression receiver, String method, Object... arguments) {
    return new Constraint(node, Calls.of(receiver.call, method, 1, arguments));
  }

  /** Returns this constraint on each row of its argument, a matrix. */
  public Constraint rowWise() {
    return new Constraint(Nonsmooth.rowWise(node), Calls.of(call, "rowWise", 1));
  }

  @Override
  public String toString() {
    return node.toString();
  }
}
