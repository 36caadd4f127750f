package org.minimax4j.dsl.internal.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Text;

/** A node without arguments. */
public sealed interface Leaf extends Notation {
  /** A variable, equal only to itself. */
  final class Input implements Leaf {
    private final String name;
    private final Shape shape;

    /** Makes a new variable. */
    public Input(String name, Shape shape) {
      this.name = name;
      this.shape = shape;
    }

    /** Returns the name. */
    public String name() {
      return name;
    }

    /** Returns the shape. */
    public Shape shape() {
      return shape;
    }

    @Override
    public String format(Operands operands) {
      return name;
    }
  }

  /** Finite numbers that nothing changes. */
  final class Constant implements Leaf {
    private final double[] values;
    private final Shape shape;
    private final int hash;

    /** Takes over the array. */
    public Constant(double[] values, Shape shape) {
      this.values = values;
      this.shape = shape;
      hash = Arrays.hashCode(values);
    }

    /** Returns the array itself, for reading. */
    public double[] values() {
      return values;
    }

    @Override
    public String format(Operands operands) {
      return switch (shape.rank()) {
        case 0 -> Text.number(values[0]);
        case 1 -> Text.numbers(values);
        default -> "[" + shape.rows() + "x" + shape.columns() + "]";
      };
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Constant constant && Arrays.equals(values, constant.values);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
