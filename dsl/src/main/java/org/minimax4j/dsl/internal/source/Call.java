package org.minimax4j.dsl.internal.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.solver.internal.Text;

/**
 * One call of the public API. Making the same calls again builds the same graph, whatever the
 * compiler does with it. Calls compare by identity, as nodes do.
 */
public final class Call {
  /** A call takes about ten bytes of a Java method, which holds 65,535 with its data. */
  private static final int MOST_CALLS = 5_000;

  private static final Call UNRECORDED = new Call(null, "", 0, List.of());

  final @Nullable Call receiver;
  final String name;
  final int size;
  private final List<Object> arguments;

  /**
   * Takes over the arguments.
   *
   * @param receiver null for a static method
   * @param size the number of entries of the result
   * @param arguments calls, numbers, text, arrays, {@link Entries} and users' functions
   */
  public Call(@Nullable Call receiver, String name, int size, List<Object> arguments) {
    this.receiver = receiver;
    this.name = name;
    this.size = size;
    this.arguments = arguments;
  }

  /** A constant matrix, row by row. */
  static final class Rows {
    final double[] flat;
    final int columns;

    Rows(double[] flat, int columns) {
      this.flat = flat;
      this.columns = columns;
    }

    int count() {
      return flat.length / columns;
    }
  }

  /** Returns the call that makes a variable or a constant. Other nodes wait for their factory's. */
  public static Call ofLeaf(ExpressionNode node) {
    Shape shape = node.shape();
    if (node.what() instanceof Leaf.Input input) {
      String name = String.valueOf(input.name());
      return switch (shape.rank()) {
        case 0 -> leaf("Variable.scalar", shape, name);
        case 1 -> leaf("Variable.vector", shape, name, shape.size());
        default -> leaf("Variable.matrix", shape, name, shape.rows(), shape.columns());
      };
    }
    if (node.what() instanceof Leaf.Constant constant) {
      return switch (shape.rank()) {
        case 0 -> leaf("constant", shape, constant.values()[0]);
        case 1 -> leaf("constant", shape, (Object) constant.values());
        default -> leaf("constant", shape, new Rows(constant.values(), shape.columns()));
      };
    }
    return UNRECORDED;
  }

  private static Call leaf(String name, Shape shape, Object... arguments) {
    return new Call(null, name, shape.size(), List.of(arguments));
  }

  /** Returns the arguments, for reading. */
  public List<Object> arguments() {
    return arguments;
  }

  boolean isVariable() {
    return name.startsWith("Variable.");
  }

  /** Returns this call and the earlier ones of the same builder, the first one first. */
  List<Call> chain() {
    Deque<Call> links = new ArrayDeque<>();
    for (Call link = this; link != null; link = link.receiver) {
      links.addFirst(link);
    }
    return List.copyOf(links);
  }

  private List<Call> operands() {
    return Stream.concat(Stream.ofNullable(receiver), arguments.stream())
        .filter(Call.class::isInstance)
        .map(Call.class::cast)
        .toList();
  }

  /** Returns this call and all below it, operands first, each with the number of its uses. */
  Map<Call, Integer> uses() {
    Map<Call, Integer> uses = new LinkedHashMap<>();
    Map<Call, List<Call>> opened = new HashMap<>();
    Deque<Call> stack = new ArrayDeque<>(List.of(this));
    while (!stack.isEmpty()) {
      Call call = stack.element();
      if (call.name.isEmpty()) {
        throw new IllegalStateException("a factory did not record its call; please report this");
      }
      List<Call> operands = opened.get(call);
      if (operands == null) {
        operands = new ArrayList<>(call.operands());
        opened.put(call, operands);
        for (int i = operands.size() - 1; i >= 0; i--) {
          stack.push(operands.get(i));
        }
      } else if (uses.putIfAbsent(stack.pop(), 0) == null) {
        operands.forEach(operand -> uses.merge(operand, 1, Integer::sum));
      }
      if (opened.size() > MOST_CALLS) {
        throw new IllegalStateException(
            Text.format(
                "the formula has over %,d operations, too many to write out; put its terms in"
                    + " vectors and matrices",
                MOST_CALLS));
      }
    }
    return uses;
  }
}
