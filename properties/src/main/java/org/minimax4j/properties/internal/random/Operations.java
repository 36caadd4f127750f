package org.minimax4j.properties.internal.random;

import static org.minimax4j.dsl.Terms.*;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.minimax4j.dsl.ElementwiseFunction;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.SparseMatrix;
import org.minimax4j.dsl.Terms;

/**
 * The smooth algebra, each operation beside its definition. Any operation accepts any operands, so
 * every list of codes is a well-typed program. Saved files hold these codes, and those of {@link
 * AtomOperations} follow them, so a new operation goes at the end of that list.
 */
final class Operations {
  @FunctionalInterface
  interface Operation {
    Node apply(Node a, Node b, Constants c);
  }

  private static final ElementwiseFunction ARCTANGENT =
      ElementwiseFunction.of(Math::atan, t -> 1 / (1 + t * t));

  static final List<Operation> ALL =
      List.of(
          binary(Expression::plus, Dual::plus),
          binary(Expression::times, Dual::times),
          binary(Expression::minus, (s, t) -> s.plus(t.times(-1))),
          unary(e -> e.pow(2), t -> t.times(t)),
          unary(Expression::negate, t -> t.times(-1)),
          (a, b, c) -> a.map(e -> e.plus(c.number), t -> t.plus(c.number)),
          (a, b, c) -> a.map(e -> e.times(c.number), t -> t.times(c.number)),
          (a, b, c) -> a.through(c.matrix(b.size(), a.size())),
          unary(Terms::sin, Dual::sin),
          unary(Terms::cos, Dual::cos),
          unary(Terms::exp, Dual::exp),
          unary(Terms::tanh, Dual::tanh),
          unary(Terms::sigmoid, Dual::sigmoid),
          unary(Terms::softplus, t -> t.exp().plus(1).log()),
          unary(e -> e.pow(3), t -> t.times(t).times(t)),
          unary(e -> e.pow(4), t -> t.pow(4)),
          (a, b, c) -> positive(a, c).map(Terms::log, Dual::log),
          (a, b, c) -> positive(a, c).map(Terms::sqrt, t -> t.pow(0.5)),
          (a, b, c) -> positive(a, c).map(e -> e.pow(c.number), t -> t.pow(c.number)),
          (a, b, c) ->
              a.zip(
                  positive(b.isScalar() || a.isScalar() ? b : sized(b, a.size(), c), c),
                  c,
                  Expression::dividedBy,
                  (s, t) -> s.times(t.pow(-1))),
          unary(e -> log(e.plus(4)), t -> t.plus(4).log()),
          unary(e -> elementwise("atan", ARCTANGENT, e), Dual::atan),
          (a, b, c) -> Node.scalar(sum(a.expression()), a.total()),
          (a, b, c) -> Node.scalar(mean(a.expression()), a.total().times(1.0 / a.size())),
          (a, b, c) -> Node.scalar(squaredNorm(a.expression()), squares(a)),
          (a, b, c) ->
              Node.scalar(logSumExp(a.asVector()), Node.total(a.size(), i -> a.at(i).exp()).log()),
          (a, b, c) ->
              Node.scalar(dot(c.vector(a.size()), a.asVector()), a.dot(c.vector(a.size()))),
          Operations::inner,
          Operations::hadamard,
          Operations::quadratic,
          Operations::weighted,
          Operations::sparse,
          (a, b, c) -> Node.scalar(a.asVector().get(a.size() - 1), a.at(a.size() - 1)),
          (a, b, c) ->
              Node.vector(
                  a.asVector().slice(a.size() / 2, a.size()),
                  a.size() - a.size() / 2,
                  i -> a.at(a.size() / 2 + i)),
          (a, b, c) ->
              Node.vector(
                  rowSums(table(a, b)), a.size(), i -> Node.total(b.size(), j -> cell(a, b, i, j))),
          (a, b, c) ->
              Node.vector(
                  columnSums(table(a, b)),
                  b.size(),
                  j -> Node.total(a.size(), i -> cell(a, b, i, j))),
          (a, b, c) ->
              Node.vector(
                  table(a, b).transpose().column(a.size() - 1),
                  b.size(),
                  j -> cell(a, b, a.size() - 1, j)),
          (a, b, c) ->
              Node.vector(
                  matmul(table(a, b), b.asVector()),
                  a.size(),
                  i -> Node.total(b.size(), j -> cell(a, b, i, j).times(b.at(j)))),
          (a, b, c) ->
              Node.vector(
                  rowLogSumExp(table(a, b)),
                  a.size(),
                  i -> Node.total(b.size(), j -> cell(a, b, i, j).exp()).log()),
          Operations::gram);

  private Operations() {}

  private static Operation unary(UnaryOperator<Expression> term, UnaryOperator<Dual> twin) {
    return (a, b, c) -> a.map(term, twin);
  }

  private static Operation binary(BinaryOperator<Expression> term, BinaryOperator<Dual> twin) {
    return (a, b, c) -> a.zip(b, c, term, twin);
  }

  private static Node positive(Node a, Constants c) {
    return a.map(e -> e.pow(2).plus(c.guard()), t -> t.times(t).plus(c.guard()));
  }

  private static Dual squares(Node a) {
    return Node.total(a.size(), i -> a.at(i).times(a.at(i)));
  }

  private static Node sized(Node a, int size, Constants c) {
    return a.size() == size ? a : a.through(c.matrix(size, a.size()));
  }

  private static Node inner(Node a, Node other, Constants c) {
    Node b = sized(other, a.size(), c);
    return Node.scalar(
        dot(a.asVector(), b.asVector()), Node.total(a.size(), i -> a.at(i).times(b.at(i))));
  }

  private static Node hadamard(Node a, Node other, Constants c) {
    Node b = sized(other, a.size(), c);
    return Node.scalar(
        hadamardQuadratic(a.asVector(), b.asVector()),
        Node.total(a.size(), i -> a.at(i).times(b.at(i)).pow(2)));
  }

  private static Node quadratic(Node a, Node b, Constants c) {
    double[][] q = c.matrix(a.size(), a.size());
    return Node.scalar(
        quadraticForm(q, a.asVector()), Node.total(a.size(), i -> a.dot(q[i]).times(a.at(i))));
  }

  private static Node weighted(Node a, Node b, Constants c) {
    double[] weights = c.vector(a.size());
    return Node.vector(
        a.asVector().times(weights).minus(weights),
        a.size(),
        i -> a.at(i).times(weights[i]).plus(-weights[i]));
  }

  private static Node sparse(Node a, Node b, Constants c) {
    int width = a.size();
    double[][] dense = c.matrix(b.size(), width);
    int[] cells =
        IntStream.range(0, b.size() * width)
            .filter(k -> dense[k / width][k % width] != 0)
            .toArray();
    SparseMatrix matrix =
        SparseMatrix.of(
            b.size(),
            width,
            IntStream.of(cells).map(k -> k / width).toArray(),
            IntStream.of(cells).map(k -> k % width).toArray(),
            IntStream.of(cells).mapToDouble(k -> dense[k / width][k % width]).toArray());
    return Node.vector(matmul(matrix, a.asVector()), b.size(), i -> a.dot(dense[i]));
  }

  /** A matrix made by broadcasting a column against a row. */
  private static Expression table(Node a, Node b) {
    return sin(reshape(a.expression(), a.size(), 1).plus(reshape(b.expression(), 1, b.size())));
  }

  private static Dual cell(Node a, Node b, int i, int j) {
    return a.at(i).plus(b.at(j)).sin();
  }

  /** The first row of a table times its transpose: a product of two matrices. */
  private static Node gram(Node a, Node b, Constants c) {
    Expression table = table(a, b);
    return Node.vector(
        matmul(table, table.transpose()).row(0),
        a.size(),
        i -> Node.total(b.size(), j -> cell(a, b, 0, j).times(cell(a, b, i, j))));
  }
}
