package org.minimax4j.dsl.internal.compile;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.ops.Elementwise;
import org.minimax4j.solver.internal.Require;

/** Rewrites the objective as a smooth part plus weighted nonsmooth atoms. */
final class ReducePass {
  /** A {@link Nonsmooth} term, with the sum of the weights that it enters the objective with. */
  record Atom(ExpressionNode term, double weight, Interval exactWeight) {}

  /** The smooth part, the atoms with the last written first, and the constraints in order. */
  record Reduced(ExpressionNode smooth, List<Atom> atoms, List<ExpressionNode> constraints) {}

  private final IdentityHashMap<ExpressionNode, Interval> exactWeights = new IdentityHashMap<>();
  private final List<Atom> atoms = new ArrayList<>();
  private final IdentityHashMap<ExpressionNode, Double> weights = new IdentityHashMap<>();

  private ReducePass() {}

  static Reduced run(Model model) {
    ReducePass pass = new ReducePass();
    pass.pass(model.objective(), 1, Interval.ONE);
    List<ExpressionNode> order = model.objective().inOrder();
    for (int i = order.size() - 1; i >= 0; i--) {
      Double weight = pass.weights.get(order.get(i));
      if (weight != null) {
        pass.distribute(order.get(i), weight);
      }
    }
    return new Reduced(smoothPart(order), pass.atoms, model.constraints());
  }

  /** Returns the objective with 0 for each atom. No constant is folded, so none is rounded. */
  private static ExpressionNode smoothPart(List<ExpressionNode> order) {
    ExpressionNode zero = Algebra.constant("0", 0);
    IdentityHashMap<ExpressionNode, ExpressionNode> parts = new IdentityHashMap<>();
    ExpressionNode part = zero;
    for (ExpressionNode node : order) {
      if (node.isSmooth() || node.what() instanceof Nonsmooth) {
        part = node.isSmooth() ? node : zero;
      } else {
        ExpressionNode[] in =
            node.arguments().stream().map(parts::get).toArray(ExpressionNode[]::new);
        if (node.what() instanceof Add && in[1].equals(zero)) {
          part = in[0];
        } else if (in[0].equals(zero)
            && node.what() instanceof Elementwise each
            && each.function().range(Interval.ZERO).magnitude() == 0) {
          part = zero;
        } else {
          part = new ExpressionNode(node.what(), node.shape(), in);
        }
      }
      parts.put(node, part);
    }
    return part;
  }

  private void pass(ExpressionNode node, double weight, Interval exact) {
    weights.merge(node, weight, Double::sum);
    exactWeights.merge(node, exact, Interval::plus);
  }

  /** Takes a node as a term, or passes its weight on to its arguments. */
  private void distribute(ExpressionNode node, double weight) {
    if (!Double.isFinite(weight)) {
      throw Require.refuse("the weight of " + node, weight, "factors with a finite product");
    }
    if (node.isSmooth()) {
      return;
    }
    Interval exact = Objects.requireNonNull(exactWeights.get(node));
    if (node.what() instanceof Nonsmooth) {
      atoms.add(new Atom(node, weight, exact));
    } else if (node.what() instanceof Add add) {
      for (int k = 0; k < 2; k++) {
        pass(node.arguments().get(k), weight * add.sign(k), exact.times(add.sign(k)));
      }
    } else {
      EntrywiseAffine affine = EntrywiseAffine.of(node);
      if (affine == null) {
        throw new IllegalArgumentException(
            node
                + " has a nonsmooth term inside it; only add such terms to the objective, with"
                + " constant weights");
      }
      pass(
          affine.argument(),
          weight * affine.factor().applyAsDouble(0),
          exact.times(affine.exactFactor().apply(0)));
      double constant = weight * affine.offset().applyAsDouble(0);
      if (!Double.isFinite(constant)) {
        Require.finite("the constant in " + node, constant);
      }
    }
  }
}
