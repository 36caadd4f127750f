package org.minimax4j.dsl;

import java.util.Arrays;
import org.minimax4j.dsl.internal.compile.Algebra;
import org.minimax4j.dsl.internal.compile.Comparison;
import org.minimax4j.dsl.internal.compile.Indexing;
import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Notation;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.ops.Affine;
import org.minimax4j.dsl.internal.ops.Power;
import org.minimax4j.dsl.internal.ops.Quotient;
import org.minimax4j.dsl.internal.source.Call;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A scalar, vector or matrix that depends on variables.
 *
 * <p>Arithmetic and comparisons work entry by entry. A scalar spreads over any shape. A vector
 * spreads over the rows of a matrix, and a matrix with one row or one column over the rows or
 * columns of another. Beside a vector of its length, a matrix with one row or column counts as a
 * vector.
 */
public sealed class Expression permits Variable, Penalty {
  final ExpressionNode node;

  /** The public call that made this, from which {@link Problem#toJava()} is written. */
  final Call call;

  Expression(ExpressionNode node) {
    this(node, Call.ofLeaf(node));
  }

  Expression(ExpressionNode node, Call call) {
    this.node = node;
    this.call = call;
  }

  /** Returns this as the result of a factory of {@link Terms}. */
  Expression from(String factory, Object... arguments) {
    return new Expression(node, Calls.of(null, factory, size(), arguments));
  }

  private Expression after(Expression receiver, String method, Object... arguments) {
    return new Expression(node, Calls.of(receiver.call, method, size(), arguments));
  }

  static ExpressionNode node(String name, Expression expression) {
    return Require.present(name, expression).node;
  }

  /** Returns the sum, entry by entry. */
  public final Expression plus(Expression other) {
    return new Expression(Algebra.combine("plus", Add.PLUS, node, node("other", other)))
        .after(this, "plus", other);
  }

  /** Returns the sum with a number. */
  public final Expression plus(double other) {
    return apply(new Affine(1, number("plus", other))).after(this, "plus", other);
  }

  /** Returns the sum with a constant vector. */
  public final Expression plus(double[] other) {
    return plus(new Expression(Algebra.constant("the constant in plus", other)));
  }

  /** Returns the sum with a constant matrix. */
  public final Expression plus(double[][] other) {
    return plus(new Expression(Algebra.constant("the constant in plus", other)));
  }

  /** Returns the sum with a constant array. */
  public final Expression plus(INDArray other) {
    return plus(new Expression(Algebra.constant("the constant in plus", other)));
  }

  /** Returns the difference, entry by entry. */
  public final Expression minus(Expression other) {
    return new Expression(Algebra.combine("minus", Add.MINUS, node, node("other", other)))
        .after(this, "minus", other);
  }

  /** Returns the difference with a number. */
  public final Expression minus(double other) {
    return apply(new Affine(1, -number("minus", other))).after(this, "minus", other);
  }

  /** Returns the difference with a constant vector. */
  public final Expression minus(double[] other) {
    return minus(new Expression(Algebra.constant("the constant in minus", other)));
  }

  /** Returns the difference with a constant matrix. */
  public final Expression minus(double[][] other) {
    return minus(new Expression(Algebra.constant("the constant in minus", other)));
  }

  /** Returns the difference with a constant array. */
  public final Expression minus(INDArray other) {
    return minus(new Expression(Algebra.constant("the constant in minus", other)));
  }

  /** Returns the product, entry by entry. */
  public final Expression times(Expression other) {
    return new Expression(Algebra.times(node, node("other", other))).after(this, "times", other);
  }

  /** Returns the product with a number. */
  public final Expression times(double other) {
    return apply(new Affine(number("times", other), 0))
        .writtenAs(Notation.Infix.TIMES, this, Terms.constant(other))
        .after(this, "times", other);
  }

  /** Returns the product with a constant vector. */
  public final Expression times(double[] other) {
    return times(new Expression(Algebra.constant("the constant in times", other)));
  }

  /** Returns the product with a constant matrix. */
  public final Expression times(double[][] other) {
    return times(new Expression(Algebra.constant("the constant in times", other)));
  }

  /** Returns the product with a constant array. */
  public final Expression times(INDArray other) {
    return times(new Expression(Algebra.constant("the constant in times", other)));
  }

  /** Returns the quotient, entry by entry. */
  public final Expression dividedBy(Expression other) {
    return new Expression(Algebra.over(node, node("other", other))).after(this, "dividedBy", other);
  }

  /** Returns the quotient with a number. */
  public final Expression dividedBy(double other) {
    if (other == 0) {
      throw Require.refuse("the divisor of " + this, other, "a number other than 0");
    }
    return apply(new Quotient(number("dividedBy", other))).after(this, "dividedBy", other);
  }

  /** Returns the quotient with a constant vector. */
  public final Expression dividedBy(double[] other) {
    return dividedBy(new Expression(Algebra.constant("the constant in dividedBy", other)));
  }

  /** Returns the quotient with a constant matrix. */
  public final Expression dividedBy(double[][] other) {
    return dividedBy(new Expression(Algebra.constant("the constant in dividedBy", other)));
  }

  /** Returns the quotient with a constant array. */
  public final Expression dividedBy(INDArray other) {
    return dividedBy(new Expression(Algebra.constant("the constant in dividedBy", other)));
  }

  /** Raises each entry to a power. Unless that is whole, the entries must not be negative. */
  public final Expression pow(double exponent) {
    boolean affine = number("pow", exponent) == 0 || exponent == 1;
    return apply(affine ? new Affine(exponent, 1 - exponent) : new Power(exponent))
        .writtenAs(
            operands ->
                operands.at(0, Notation.Binding.ATOM) + ".pow(" + Text.number(exponent) + ")",
            this)
        .after(this, "pow", exponent);
  }

  /** Changes the sign of each entry. */
  public final Expression negate() {
    return apply(new Affine(-1, 0)).after(this, "negate");
  }

  /** Returns one entry, counting from 0 and row by row. */
  public final Expression get(int index) {
    return new Expression(Indexing.entry(node, index)).after(this, "get", index);
  }

  /** Returns one entry of a matrix. */
  public final Expression get(int row, int column) {
    return new Expression(Indexing.entry(node, row, column)).after(this, "get", row, column);
  }

  /** Returns the entries of a vector, or the rows of a matrix, in {@code [from, to)}. */
  public final Expression slice(int from, int to) {
    return new Expression(Indexing.slice(node, from, to)).after(this, "slice", from, to);
  }

  /** Returns one row of a matrix, as a vector. */
  public final Expression row(int row) {
    return new Expression(Indexing.row(node, row)).after(this, "row", row);
  }

  /** Returns one column of a matrix, as a vector. */
  public final Expression column(int column) {
    return new Expression(Indexing.column(node, column)).after(this, "column", column);
  }

  /** Returns the transpose of a matrix. A scalar or a vector is its own transpose. */
  public final Expression transpose() {
    return new Expression(Indexing.transpose(node)).after(this, "transpose");
  }

  /** Keeps each entry at or below that of another expression. */
  public final Constraint atMost(Expression other) {
    return new Constraint(Comparison.AT_MOST.of(node, node("other", other)))
        .after(this, "atMost", other);
  }

  /** Keeps each entry at or below a number. */
  public final Constraint atMost(double other) {
    return atMost(new Expression(Algebra.constant("the constant in atMost", other)));
  }

  /** Keeps each entry at or below that of a constant vector. */
  public final Constraint atMost(double[] other) {
    return atMost(new Expression(Algebra.constant("the constant in atMost", other)));
  }

  /** Keeps each entry at or below that of a constant matrix. */
  public final Constraint atMost(double[][] other) {
    return atMost(new Expression(Algebra.constant("the constant in atMost", other)));
  }

  /** Keeps each entry at or below that of a constant array. */
  public final Constraint atMost(INDArray other) {
    return atMost(new Expression(Algebra.constant("the constant in atMost", other)));
  }

  /** Keeps each entry at or above that of another expression. */
  public final Constraint atLeast(Expression other) {
    return new Constraint(Comparison.AT_LEAST.of(node, node("other", other)))
        .after(this, "atLeast", other);
  }

  /** Keeps each entry at or above a number. */
  public final Constraint atLeast(double other) {
    return atLeast(new Expression(Algebra.constant("the constant in atLeast", other)));
  }

  /** Keeps each entry at or above that of a constant vector. */
  public final Constraint atLeast(double[] other) {
    return atLeast(new Expression(Algebra.constant("the constant in atLeast", other)));
  }

  /** Keeps each entry at or above that of a constant matrix. */
  public final Constraint atLeast(double[][] other) {
    return atLeast(new Expression(Algebra.constant("the constant in atLeast", other)));
  }

  /** Keeps each entry at or above that of a constant array. */
  public final Constraint atLeast(INDArray other) {
    return atLeast(new Expression(Algebra.constant("the constant in atLeast", other)));
  }

  /** Keeps each entry at that of another expression. */
  public final Constraint equalTo(Expression other) {
    return new Constraint(Comparison.EQUAL_TO.of(node, node("other", other)))
        .after(this, "equalTo", other);
  }

  /** Keeps each entry at a number. */
  public final Constraint equalTo(double other) {
    return equalTo(new Expression(Algebra.constant("the constant in equalTo", other)));
  }

  /** Keeps each entry at that of a constant vector. */
  public final Constraint equalTo(double[] other) {
    return equalTo(new Expression(Algebra.constant("the constant in equalTo", other)));
  }

  /** Keeps each entry at that of a constant matrix. */
  public final Constraint equalTo(double[][] other) {
    return equalTo(new Expression(Algebra.constant("the constant in equalTo", other)));
  }

  /** Keeps each entry at that of a constant array. */
  public final Constraint equalTo(INDArray other) {
    return equalTo(new Expression(Algebra.constant("the constant in equalTo", other)));
  }

  /** Returns the number of entries. */
  public final int size() {
    return node.shape().size();
  }

  final Expression apply(Elementary function) {
    return new Expression(Algebra.apply(function, node));
  }

  /** Returns the same computation, printed as the call that the user made. */
  final Expression writtenAs(Notation notation, Expression... operands) {
    return new Expression(
        node.writtenAs(
            notation,
            Arrays.stream(operands).map(operand -> operand.node).toArray(ExpressionNode[]::new)),
        call);
  }

  private double number(String method, double value) {
    return Double.isFinite(value)
        ? value
        : Require.finite("the number in " + method + " on " + this, value);
  }

  /** Returns the formula, cut short with "..." if it is very long. */
  @Override
  public final String toString() {
    return node.toString();
  }
}
