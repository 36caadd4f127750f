package org.minimax4j.dsl;

import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.solver.internal.Require;

/** An unknown. Each call of a factory makes a new one, whose name serves in messages. */
public final class Variable extends Expression {
  private Variable(String name, Shape shape) {
    super(new ExpressionNode(new Leaf.Input(name, shape), shape));
    if (Require.present("name", name).isBlank()) {
      throw Require.refuse("name", "blank", "a name such as \"x\"");
    }
  }

  /** Returns an unknown number. */
  public static Variable scalar(String name) {
    return new Variable(name, Shape.SCALAR);
  }

  /** Returns an unknown vector. */
  public static Variable vector(String name, int length) {
    return new Variable(name, Shape.vector(Require.atLeast("the length of " + name, length, 1)));
  }

  /** Returns an unknown matrix. As a {@code double[]}, its entries go row by row. */
  public static Variable matrix(String name, int rows, int columns) {
    Require.atLeast("the number of rows of " + name, rows, 1);
    Require.atLeast("the number of columns of " + name, columns, 1);
    return new Variable(name, Shape.matrix(rows, columns));
  }

  /** Returns the name. */
  public String name() {
    return input().name();
  }

  Leaf.Input input() {
    return (Leaf.Input) node.what();
  }
}
