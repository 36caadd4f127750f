package org.minimax4j.dsl.internal.compile;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.minimax4j.dsl.internal.graph.Node;
import org.minimax4j.dsl.internal.graph.Notation;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.prox.Family;
import org.minimax4j.solver.internal.Text;

/**
 * A convex term or constraint, which goes into p or q instead of onto the tape.
 *
 * @param parameters the printed form of what follows the argument, if anything
 * @param rowWise whether it is summed over the rows of its argument
 */
public record Nonsmooth(String name, String parameters, Family family, boolean rowWise)
    implements Notation {

  /** Applies a term to an argument. The parameters, numbers or arrays, are only for printing. */
  public static Node of(String name, Node argument, Supplier<Family> source, Object... parameters) {
    Family family;
    try {
      family = source.get();
    } catch (IllegalArgumentException e) {
      throw within(name + "(" + argument + ")", e);
    }
    String printed =
        Arrays.stream(parameters)
            .map(
                p ->
                    ", "
                        + (p instanceof double[] array
                            ? Text.numbers(array)
                            : Text.number((Double) p)))
            .collect(Collectors.joining());
    Node term = new Node(new Nonsmooth(name, printed, family, false), Shape.SCALAR, argument);
    // A matrix has to wait for compile(), as the term may yet be applied to its rows.
    if (argument.shape().rank() < 2) {
      checkShape(term, 1, argument.shape().size());
    }
    return term;
  }

  /** Returns the same term, applied to each row of its argument. */
  public static Node rowWise(Node term) {
    Nonsmooth whole = (Nonsmooth) term.what();
    Node argument = term.arguments().get(0);
    Indexing.matrix("rowWise", argument);
    return new Node(
        new Nonsmooth(whole.name, whole.parameters, whole.family, true), Shape.SCALAR, argument);
  }

  static void checkShape(Node term, int rows, int columns) {
    try {
      ((Nonsmooth) term.what()).family.check(rows, columns);
    } catch (IllegalArgumentException e) {
      throw within(term.toString(), e);
    }
  }

  private static IllegalArgumentException within(String term, IllegalArgumentException cause) {
    return new IllegalArgumentException("in " + term + ", " + cause.getMessage(), cause);
  }

  @Override
  public String format(Operands operands) {
    return name + "(" + operands.at(0, Binding.SUM) + parameters + (rowWise ? ").rowWise()" : ")");
  }
}
