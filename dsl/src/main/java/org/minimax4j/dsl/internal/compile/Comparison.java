package org.minimax4j.dsl.internal.compile;

import java.util.List;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Notation;
import org.minimax4j.dsl.internal.ops.Add;

/** A constraint between two expressions of one shape, entry by entry. */
public enum Comparison implements Notation {
  AT_MOST("atMost", " <= "),
  AT_LEAST("atLeast", " >= "),
  EQUAL_TO("equalTo", " == ");

  private final String method;
  private final String symbol;

  Comparison(String method, String symbol) {
    this.method = method;
    this.symbol = symbol;
  }

  /** Compares two nodes, which spread over each other as in arithmetic. */
  public ExpressionNode of(ExpressionNode left, ExpressionNode right) {
    ExpressionNode difference = Algebra.combine(method, Add.MINUS, left, right);
    List<ExpressionNode> sides = difference.arguments();
    return new ExpressionNode(this, difference.shape(), sides.get(0), sides.get(1));
  }

  /** Returns the difference that a comparison keeps at 0, or at or below it. */
  public static ExpressionNode excess(ExpressionNode comparison) {
    int small = comparison.what() == AT_LEAST ? 1 : 0;
    List<ExpressionNode> sides = comparison.arguments();
    return new ExpressionNode(
        Add.MINUS, comparison.shape(), sides.get(small), sides.get(1 - small));
  }

  @Override
  public String format(Operands operands) {
    return operands.at(0, Binding.SUM) + symbol + operands.at(1, Binding.SUM);
  }
}
