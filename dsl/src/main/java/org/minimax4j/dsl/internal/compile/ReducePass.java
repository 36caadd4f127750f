package org.minimax4j.dsl.internal.compile;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.solver.internal.Require;

/** Rewrites the objective as a plain sum of smooth terms and weighted nonsmooth atoms. */
final class ReducePass {
  /** A {@link Nonsmooth} term, with the sum of the weights that it enters the objective with. */
  record Atom(ExpressionNode term, double weight) {}

  /** The terms of the objective, the last written first, and the constraints in order. */
  record Reduced(List<ExpressionNode> smooth, List<Atom> atoms, List<ExpressionNode> constraints) {}

  private final List<ExpressionNode> smooth = new ArrayList<>();
  private final List<Atom> atoms = new ArrayList<>();
  private final IdentityHashMap<ExpressionNode, Double> weights = new IdentityHashMap<>();

  private ReducePass() {}

  static Reduced run(Model model) {
    ReducePass pass = new ReducePass();
    pass.weights.put(model.objective(), 1.0);
    List<ExpressionNode> order = model.objective().inOrder();
    for (int i = order.size() - 1; i >= 0; i--) {
      Double weight = pass.weights.get(order.get(i));
      if (weight != null) {
        pass.distribute(order.get(i), weight);
      }
    }
    return new Reduced(pass.smooth, pass.atoms, model.constraints());
  }

  /** Takes a node as a term, or passes its weight on to its arguments. */
  private void distribute(ExpressionNode node, double weight) {
    if (!Double.isFinite(weight)) {
      throw Require.refuse("the weight of " + node, weight, "factors with a finite product");
    }
    if (node.isSmooth()) {
      smooth.add(Algebra.scale(weight, node));
    } else if (node.what() instanceof Nonsmooth) {
      atoms.add(new Atom(node, weight));
    } else if (node.what() instanceof Add add) {
      for (int k = 0; k < 2; k++) {
        weights.merge(node.arguments().get(k), weight * add.sign(k), Double::sum);
      }
    } else {
      EntrywiseAffine affine = EntrywiseAffine.of(node);
      if (affine == null) {
        throw new IllegalArgumentException(
            node
                + " has a nonsmooth term inside it; only add such terms to the objective, with"
                + " constant weights");
      }
      weights.merge(affine.argument(), weight * affine.factor().applyAsDouble(0), Double::sum);
      double offset = affine.offset().applyAsDouble(0);
      if (offset != 0) {
        smooth.add(Algebra.constant("the constant in " + node, weight * offset));
      }
    }
  }
}
