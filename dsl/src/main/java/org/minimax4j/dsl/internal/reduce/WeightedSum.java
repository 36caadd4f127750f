package org.minimax4j.dsl.internal.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.minimax4j.dsl.internal.compile.Atom;
import org.minimax4j.dsl.internal.compile.EntrywiseAffine;
import org.minimax4j.dsl.internal.compile.Indexing;
import org.minimax4j.dsl.internal.compile.Nonsmooth;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.ops.Dot;
import org.minimax4j.dsl.internal.ops.Elementwise;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.dsl.internal.ops.Multiply;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Vectors;

/**
 * The penalties that a scalar adds up with constant weights. A weighted sum of the entries of
 * {@code abs}, {@code relu} or {@code maximum} is such a penalty too.
 */
final class WeightedSum {
  /**
   * {@code weight * penalty}.
   *
   * @param exactWeight holds the weight as it would be without rounding
   * @param origin the atom that the user wrote
   */
  record Addend(
      ExpressionNode penalty, double weight, Interval exactWeight, ExpressionNode origin) {}

  /** The weight of each entry of a node. */
  private record Weights(double[] rounded, IntervalVector exact) {
    Weights(int size) {
      this(new double[size], new IntervalVector(size));
    }
  }

  /** In the order written. */
  final List<Addend> penalties = new ArrayList<>();

  private final ExpressionNode scalar;

  /** The linear operations above the penalties, each before its arguments. */
  private final List<ExpressionNode> linear = new ArrayList<>();

  private final Map<ExpressionNode, Weights> weights = new HashMap<>();
  private final Set<ExpressionNode> withAtoms = new HashSet<>();

  WeightedSum(ExpressionNode scalar) {
    this.scalar = scalar;
    List<ExpressionNode> order = scalar.inOrder();
    for (ExpressionNode node : order) {
      if (Atom.of(node) != null || node.arguments().stream().anyMatch(withAtoms::contains)) {
        withAtoms.add(node);
      }
    }
    pass(scalar, i -> 1, i -> Interval.ONE);
    for (int i = order.size() - 1; i >= 0; i--) {
      ExpressionNode node = order.get(i);
      Weights weight = weights.remove(node);
      if (weight == null) {
        continue;
      }
      if (!Vectors.isFinite(weight.rounded)) {
        throw Require.refuse(
            "the weight of " + node, weight.rounded[0], "factors with a finite product");
      }
      Atom atom = Atom.of(node);
      if (atom != null) {
        take(node, atom, weight);
      } else if (distribute(node, weight.rounded, weight.exact)) {
        linear.add(node);
      }
    }
    Collections.reverse(penalties);
    withAtoms.clear();
  }

  /** Passes the weights of a linear operation on to its arguments; returns false for any other. */
  private boolean distribute(ExpressionNode node, double[] weight, IntervalVector exact) {
    List<ExpressionNode> arguments = node.arguments();
    if (node.what() instanceof Add add) {
      pass(arguments.get(0), i -> weight[i], exact::get);
      pass(arguments.get(1), i -> add.sign(1) * weight[i], i -> exact.get(i).times(add.sign(1)));
      return true;
    }
    if (node.what() instanceof Linear map) {
      Weights below = new Weights(arguments.get(0).shape().size());
      map.map().newMultiplier().addTransposed(weight, below.rounded);
      map.pullback(0, new IntervalVector[0], exact, below.exact);
      pass(arguments.get(0), i -> below.rounded[i], below.exact::get);
      return true;
    }
    boolean dot = node.what() instanceof Dot;
    EntrywiseAffine affine =
        EntrywiseAffine.of(
            dot
                ? new ExpressionNode(
                    new Multiply(), arguments.get(0).shape(), arguments.get(0), arguments.get(1))
                : node);
    if (affine == null) {
      return false;
    }
    pass(
        affine.argument(),
        i -> weight[dot ? 0 : i] * affine.factor().applyAsDouble(i),
        i -> exact.get(dot ? 0 : i).times(affine.exactFactor().apply(i)));
    double constant = weight[0] * affine.offset().applyAsDouble(0);
    if (!Double.isFinite(constant)) {
      Require.finite("the constant in " + node, constant);
    }
    return true;
  }

  private void pass(ExpressionNode node, IntToDoubleFunction share, IntFunction<Interval> exact) {
    if (withAtoms.contains(node)) {
      Weights total = weights.computeIfAbsent(node, unused -> new Weights(node.shape().size()));
      Arrays.setAll(total.rounded, i -> total.rounded[i] + share.applyAsDouble(i));
      total.exact.addAll(exact);
    }
  }

  /** The entrywise atoms are homogeneous, so unequal weights of one sign can move inside. */
  private void take(ExpressionNode node, Atom atom, Weights weights) {
    double[] weight = weights.rounded;
    double least = Arrays.stream(weight).min().orElseThrow();
    double most = Arrays.stream(weight).max().orElseThrow();
    if (least < 0 && most > 0) {
      return;
    }
    double common = least < 0 ? least : most;
    Interval exact =
        weights.exact.hull(
            i ->
                weight[i] == common
                    ? weights.exact.get(i)
                    : Interval.around(Vectors.EPSILON).plus(Interval.ONE).times(common));
    if (atom.summed()) {
      penalties.add(new Addend(node, common, exact, node));
      return;
    }
    ExpressionNode argument = atom.argument();
    if (least < most) {
      Shape shape = argument.shape();
      double[] factors = new double[shape.size()];
      Arrays.setAll(factors, i -> weight[i / atom.length()] / common);
      argument =
          new ExpressionNode(new Multiply(), shape, argument, Nodes.constant(factors, shape));
    }
    ExpressionNode penalty =
        atom.length() == 1
            ? Nonsmooth.of("sum", argument, atom::term)
            : Nonsmooth.rowWise(
                Nonsmooth.of(
                    "sum", Indexing.reshape(argument, weight.length, atom.length()), atom::term));
    penalties.add(new Addend(penalty.writtenAs(node), common, exact, node));
  }

  /** Returns the scalar less some of its penalties. No constant is folded, so none is rounded. */
  ExpressionNode without(Collection<Addend> removed) {
    Map<ExpressionNode, ExpressionNode> parts = new HashMap<>();
    Set<ExpressionNode> zeros = new HashSet<>();
    removed.forEach(addend -> zeros.add(addend.origin()));
    UnaryOperator<ExpressionNode> part =
        node ->
            zeros.contains(node)
                ? Nodes.constant(new double[node.shape().size()], node.shape())
                : parts.getOrDefault(node, node);
    for (int i = linear.size() - 1; i >= 0; i--) {
      ExpressionNode node = linear.get(i);
      List<ExpressionNode> in = node.arguments();
      if (vanishes(node, zeros)) {
        zeros.add(node);
      } else if (node.what() instanceof Add && zeros.contains(in.get(1))) {
        parts.put(node, part.apply(in.get(0)));
      } else if (in.stream().anyMatch(u -> zeros.contains(u) || parts.containsKey(u))) {
        ExpressionNode[] rest = in.stream().map(part).toArray(ExpressionNode[]::new);
        parts.put(node, new ExpressionNode(node.what(), node.shape(), rest));
      }
    }
    return part.apply(scalar);
  }

  private static boolean vanishes(ExpressionNode node, Set<ExpressionNode> zeros) {
    if (node.what() instanceof Add) {
      return zeros.containsAll(node.arguments());
    }
    return node.arguments().stream().anyMatch(zeros::contains)
        && !(node.what() instanceof Elementwise each
            && each.function().range(Interval.ZERO).magnitude() > 0);
  }
}
