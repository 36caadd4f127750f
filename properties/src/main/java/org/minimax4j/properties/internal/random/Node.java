package org.minimax4j.properties.internal.random;

import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.reshape;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.minimax4j.dsl.Expression;

/** A scalar or vector expression beside its entries at one point, worked out one by one. */
record Node(Expression expression, List<Dual> entries, boolean isScalar) {
  static Node scalar(Expression expression, Dual value) {
    return new Node(expression, List.of(value), true);
  }

  static Node vector(Expression expression, int size, IntFunction<Dual> entry) {
    return new Node(expression, IntStream.range(0, size).mapToObj(entry).toList(), false);
  }

  static Dual total(int size, IntFunction<Dual> term) {
    return IntStream.range(0, size).mapToObj(term).reduce(Dual::plus).orElseThrow();
  }

  int size() {
    return entries.size();
  }

  Dual at(int i) {
    return entries.get(isScalar ? 0 : i);
  }

  Dual total() {
    return total(size(), this::at);
  }

  /** Returns the expression as a vector, of length 1 if it is a scalar. */
  Expression asVector() {
    return isScalar ? reshape(expression, 1, 1).row(0) : expression;
  }

  Node map(UnaryOperator<Expression> term, UnaryOperator<Dual> twin) {
    return new Node(term.apply(expression), entries.stream().map(twin).toList(), isScalar);
  }

  /** Combines entry by entry. A vector of another length first passes through a constant matrix. */
  Node zip(
      Node other, Constants constants, BinaryOperator<Expression> term, BinaryOperator<Dual> twin) {
    Node right =
        isScalar || other.isScalar || other.size() == size()
            ? other
            : other.through(constants.matrix(size(), other.size()));
    Expression both = term.apply(expression, right.expression);
    return isScalar && right.isScalar
        ? scalar(both, twin.apply(at(0), right.at(0)))
        : vector(both, Math.max(size(), right.size()), i -> twin.apply(at(i), right.at(i)));
  }

  Node through(double[][] matrix) {
    return vector(matmul(matrix, asVector()), matrix.length, i -> dot(matrix[i]));
  }

  Dual dot(double[] row) {
    return total(size(), j -> at(j).times(row[j]));
  }
}
