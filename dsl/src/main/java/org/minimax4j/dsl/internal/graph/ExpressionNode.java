package org.minimax4j.dsl.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable expression. Nodes compare by identity, since a graph can be too deep to recurse. */
public final class ExpressionNode {
  private final Notation what;
  private final Shape shape;
  private final List<ExpressionNode> arguments;
  private final boolean constant;
  private final boolean smooth;

  /** What is printed in this node's place, where the user's call became other operations. */
  private final @Nullable ExpressionNode written;

  /** Takes an {@link Op}, a {@link Leaf}, or a term that the compiler sorts out of the graph. */
  public ExpressionNode(Notation what, Shape shape, ExpressionNode... arguments) {
    this(what, shape, List.of(arguments), null);
  }

  private ExpressionNode(
      Notation what,
      Shape shape,
      List<ExpressionNode> arguments,
      @Nullable ExpressionNode written) {
    this.written = written;
    this.what = what;
    this.shape = shape;
    this.arguments = arguments;
    smooth =
        (what instanceof Op || what instanceof Leaf)
            && this.arguments.stream().allMatch(ExpressionNode::isSmooth);
    constant =
        smooth
            && !(what instanceof Leaf.Input)
            && this.arguments.stream().allMatch(ExpressionNode::isConstant);
  }

  /** Returns the same computation, printed as another node is. */
  public ExpressionNode writtenAs(ExpressionNode other) {
    return new ExpressionNode(
        what, shape, arguments, other.written == null ? other : other.written);
  }

  /** Returns the same computation, printed in a notation of its own. */
  public ExpressionNode writtenAs(Notation notation, ExpressionNode... operands) {
    return writtenAs(new ExpressionNode(notation, shape, operands));
  }

  /** Returns the same operation on other arguments of the same shapes, printed as this is. */
  public ExpressionNode withArguments(ExpressionNode... others) {
    return new ExpressionNode(what, shape, others).writtenAs(this);
  }

  /** Returns whether a tape can evaluate it. */
  public boolean isSmooth() {
    return smooth;
  }

  /** Returns whether it is smooth and free of variables. */
  public boolean isConstant() {
    return constant;
  }

  /** Returns the operation or leaf. */
  public Notation what() {
    return what;
  }

  /** Returns the shape of the value. */
  public Shape shape() {
    return shape;
  }

  /** Returns the arguments. */
  public List<ExpressionNode> arguments() {
    return arguments;
  }

  /** Returns this node and all below it, once each, arguments first. */
  public List<ExpressionNode> inOrder() {
    List<ExpressionNode> order = new ArrayList<>();
    IdentityHashMap<ExpressionNode, Boolean> finished = new IdentityHashMap<>();
    Deque<ExpressionNode> stack = new ArrayDeque<>(List.of(this));
    while (!stack.isEmpty()) {
      ExpressionNode node = stack.element();
      if (finished.putIfAbsent(node, false) == null) {
        for (int i = node.arguments.size() - 1; i >= 0; i--) {
          stack.push(node.arguments.get(i));
        }
      } else if (finished.replace(stack.pop(), false, true)) {
        order.add(node);
      }
    }
    return order;
  }

  /** Returns the formula, in brackets if it binds more loosely than {@code least}. */
  public String toString(Notation.Binding least) {
    return new Printer().print(this, least, 0);
  }

  @Override
  public String toString() {
    return toString(Notation.Binding.SUM);
  }

  /** Prints "..." for what is too deep, or comes after too much else. */
  private static final class Printer {
    private static final int DEEPEST = 40;
    private int nodesLeft = 400;

    String print(ExpressionNode computed, Notation.Binding least, int depth) {
      ExpressionNode node = computed.written == null ? computed : computed.written;
      if (!node.arguments.isEmpty() && (depth > DEEPEST || --nodesLeft < 0)) {
        return "...";
      }
      String text = node.what.format((i, inner) -> print(node.arguments.get(i), inner, depth + 1));
      return node.what.binding().compareTo(least) < 0 ? "(" + text + ")" : text;
    }
  }
}
