package org.minimax4j.dsl.internal.graph;

/** The printed form of an operation. */
public interface Notation {
  /** How tightly a printed form binds, loosest first. */
  enum Binding {
    SUM,
    PRODUCT,
    POWER,
    ATOM
  }

  /** Prints the arguments of an operation. */
  @FunctionalInterface
  interface Operands {
    /** Returns an argument, in brackets if it binds more loosely than {@code least}. */
    String at(int argument, Binding least);

    /** Returns a call of a function on the first argument. */
    default String call(String function) {
      return function + "(" + at(0, Binding.SUM) + ")";
    }
  }

  /** Returns the printed form. */
  String format(Operands operands);

  /** Returns how tightly it binds. */
  default Binding binding() {
    return Binding.ATOM;
  }
}
