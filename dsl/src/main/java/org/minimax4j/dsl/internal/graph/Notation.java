package org.minimax4j.dsl.internal.graph;

/** The printed form of an operation. */
public interface Notation {
  /** How tightly a printed form binds, loosest first. */
  enum Binding {
    SUM,
    PRODUCT,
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

  /** An operator between two operands, which groups to the left. */
  record Infix(String symbol, Binding binding) implements Notation {
    public static final Infix TIMES = new Infix("*", Binding.PRODUCT);
    public static final Infix OVER = new Infix("/", Binding.PRODUCT);

    @Override
    public String format(Operands operands) {
      return operands.at(0, binding) + " " + symbol + " " + operands.at(1, Binding.ATOM);
    }
  }

  /** Returns the notation of a function of two operands. */
  static Notation call(String function) {
    return operands ->
        function + "(" + operands.at(0, Binding.SUM) + ", " + operands.at(1, Binding.SUM) + ")";
  }

  /** Returns the printed form. */
  String format(Operands operands);

  /** Returns how tightly it binds. */
  default Binding binding() {
    return Binding.ATOM;
  }
}
