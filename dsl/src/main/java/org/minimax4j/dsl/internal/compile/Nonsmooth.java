package org.minimax4j.dsl.internal.compile;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Notation;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.solver.internal.Text;

/**
 * A convex term or constraint, which goes into p or q instead of onto the tape.
 *
 * @param parameters the printed form of what follows the argument, if anything
 * @param rowWise whether it is summed over the rows of its argument
 */
public record Nonsmooth(String name, String parameters, ConvexTerm function, boolean rowWise)
    implements Notation {

  /** Applies a term to an argument. The parameters, numbers or arrays, are only for printing. */
  public static ExpressionNode of(
      String name, ExpressionNode argument, Supplier<ConvexTerm> source, Object... parameters) {
    ConvexTerm function;
    try {
      function = source.get();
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
    ExpressionNode term =
        new ExpressionNode(new Nonsmooth(name, printed, function, false), Shape.SCALAR, argument);
    // A matrix has to wait for compile(), as the term may yet be applied to its rows.
    if (argument.shape().rank() < 2) {
      checkShape(term, 1, argument.shape().size());
    }
    return term;
  }

  /** Returns the same term, applied to each row of its argument. */
  public static ExpressionNode rowWise(ExpressionNode term) {
    Nonsmooth whole = (Nonsmooth) term.what();
    ExpressionNode argument = term.arguments().get(0);
    Indexing.matrix("rowWise", argument);
    return new ExpressionNode(
        new Nonsmooth(whole.name, whole.parameters, whole.function, true), Shape.SCALAR, argument);
  }

  static void checkShape(ExpressionNode term, int rows, int columns) {
    try {
      ((Nonsmooth) term.what()).function.check(rows, columns);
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
