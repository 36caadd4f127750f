package org.minimax4j.dsl;

import java.util.Arrays;
import org.minimax4j.dsl.internal.compile.Comparison;
import org.minimax4j.dsl.internal.compile.ForAll;
import org.minimax4j.dsl.internal.compile.Nonsmooth;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.source.Call;
import org.minimax4j.solver.internal.Require;

/**
 * A condition on the variables of one player: a comparison such as {@link Expression#atMost}, or a
 * set from {@link Terms}. Pass it to {@link Minimax#subjectTo}.
 */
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
    if (node.what() instanceof ForAll) {
      throw Require.refuse("the constraint in rowWise", this, "one that has no forAll yet");
    }
    return node.what() instanceof Comparison
        ? this
        : new Constraint(Nonsmooth.rowWise(node), Calls.of(call, "rowWise", 1));
  }

  /**
   * Returns the constraint that this one holds for every value, within the sets, of the variables
   * that the sets name. Those must belong to neither player.
   *
   * <pre>{@code
   * dot(w, returns.plus(u)).atLeast(0.05).forAll(ball(u, 0.1))
   * }</pre>
   */
  public Constraint forAll(Constraint... sets) {
    return new Constraint(
        ForAll.of(
            node,
            Arrays.stream(Require.present("sets", sets))
                .map(set -> Require.present("a set in forAll", set).node)
                .toList()),
        Calls.of(call, "forAll", 1, (Object) sets));
  }

  @Override
  public String toString() {
    return node.toString();
  }
}
