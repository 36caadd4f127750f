package org.minimax4j.dsl.internal.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.compile.Atom;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.linear.Selection;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.ops.Dot;
import org.minimax4j.dsl.internal.ops.Linear;

/** The arithmetic, searches and substitutions that reductions do on expressions. */
final class Nodes {
  /** The layout of a player with no variables. */
  static final Layout NOBODY = new Layout(List.of());

  private Nodes() {}

  static ExpressionNode of(Leaf.Input variable) {
    return new ExpressionNode(variable, variable.shape());
  }

  /** Takes over the array. */
  static ExpressionNode constant(double[] values, Shape shape) {
    return new ExpressionNode(new Leaf.Constant(values, shape), shape);
  }

  static ExpressionNode number(double value) {
    return constant(new double[] {value}, Shape.SCALAR);
  }

  static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  /** Returns the inner product of two nodes of one size, whatever their shapes. */
  static ExpressionNode dot(ExpressionNode u, ExpressionNode v) {
    return new ExpressionNode(new Dot(null), Shape.SCALAR, u, v);
  }

  /** Returns the difference of two nodes of one size, in the shape of the first. */
  static ExpressionNode minus(ExpressionNode u, ExpressionNode v) {
    return new ExpressionNode(Add.MINUS, u.shape(), u, v);
  }

  /** Adds up scalars that are listed last first. */
  static ExpressionNode sum(List<ExpressionNode> terms) {
    return terms.stream()
        .reduce((later, term) -> new ExpressionNode(Add.PLUS, Shape.SCALAR, term, later))
        .orElseGet(() -> number(0));
  }

  /** Repeats each entry, so that it lies beside each entry of its own piece of a longer node. */
  static ExpressionNode repeat(ExpressionNode u, int times) {
    int size = u.shape().size();
    Selection copies = new Selection(size, 0, size, times, 1, times == 1 ? 1 : 0);
    return times == 1
        ? u
        : new ExpressionNode(new Linear(copies, "", ""), Shape.vector(size * times), u);
  }

  /** Returns consecutive entries in a shape. */
  static ExpressionNode part(ExpressionNode u, int from, Shape shape) {
    Selection part = new Selection(u.shape().size(), from, 1, shape.size(), 0, 1);
    return new ExpressionNode(new Linear(part, "", ""), shape, u);
  }

  static boolean uses(ExpressionNode root, Predicate<Leaf.Input> wanted) {
    return root.inOrder().stream()
        .anyMatch(node -> node.what() instanceof Leaf.Input input && wanted.test(input));
  }

  /** Returns the atoms that lie in no other atom, in the order written. */
  static List<ExpressionNode> outermostAtoms(ExpressionNode root) {
    List<ExpressionNode> atoms = new ArrayList<>();
    Set<ExpressionNode> reached = new HashSet<>(List.of(root));
    List<ExpressionNode> order = root.inOrder();
    for (int i = order.size() - 1; i >= 0; i--) {
      ExpressionNode node = order.get(i);
      if (reached.contains(node) && Atom.of(node) != null) {
        atoms.add(node);
      } else if (reached.contains(node)) {
        reached.addAll(node.arguments());
      }
    }
    Collections.reverse(atoms);
    return atoms;
  }

  /** Rebuilds an expression with some nodes replaced; the function gives null for the others. */
  static ExpressionNode replace(
      ExpressionNode root, Function<ExpressionNode, @Nullable ExpressionNode> replacement) {
    Map<ExpressionNode, ExpressionNode> rebuilt = new HashMap<>();
    for (ExpressionNode node : root.inOrder()) {
      ExpressionNode next = replacement.apply(node);
      if (next == null) {
        List<ExpressionNode> arguments = node.arguments().stream().map(rebuilt::get).toList();
        next =
            arguments.equals(node.arguments())
                ? node
                : node.withArguments(arguments.toArray(ExpressionNode[]::new));
      }
      rebuilt.put(node, next);
    }
    return Objects.requireNonNull(rebuilt.get(root));
  }

  /** Replaces each variable of a layout by what a function makes of it. */
  static ExpressionNode substitute(
      ExpressionNode root, Layout variables, Function<Leaf.Input, ExpressionNode> value) {
    return replace(
        root,
        node ->
            node.what() instanceof Leaf.Input input && variables.has(input)
                ? value.apply(input)
                : null);
  }

  /** Fixes the variables of a layout at a point. */
  static ExpressionNode fix(ExpressionNode root, Layout variables, double[] point) {
    return substitute(
        root, variables, input -> constant(entries(variables, input, point), input.shape()));
  }

  /** Returns a copy of one variable's part of a player's vector. */
  static double[] entries(Layout player, Leaf.Input variable, double[] point) {
    int offset = player.offset(variable);
    return Arrays.copyOfRange(point, offset, offset + variable.shape().size());
  }
}
