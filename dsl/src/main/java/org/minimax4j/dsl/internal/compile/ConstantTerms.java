package org.minimax4j.dsl.internal.compile;

import java.util.IdentityHashMap;
import java.util.List;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.solver.internal.structure.OffsetOracle;

/**
 * The constants that are added to an objective.
 *
 * @param outermost those that stand in the outermost sum as they are
 * @param all those inside weighted terms too, which may only cancel a variable's own offset
 */
record ConstantTerms(double outermost, double all) implements OffsetOracle {
  static ConstantTerms of(ExpressionNode objective) {
    IdentityHashMap<ExpressionNode, Double> weights = new IdentityHashMap<>();
    weights.put(objective, 1.0);
    double outermost = 0;
    double all = 0;
    List<ExpressionNode> order = objective.inOrder();
    for (int i = order.size() - 1; i >= 0; i--) {
      ExpressionNode node = order.get(i);
      Double weight = weights.get(node);
      if (weight == null || node.shape().size() != 1) {
        continue;
      }
      double constant = 0;
      EntrywiseAffine affine = node.what() instanceof Add ? null : EntrywiseAffine.of(node);
      if (node.what() instanceof Leaf.Constant leaf) {
        constant = leaf.values()[0];
      } else if (node.what() instanceof Add add) {
        for (int k = 0; k < 2; k++) {
          weights.merge(node.arguments().get(k), weight * add.sign(k), Double::sum);
        }
      } else if (affine != null) {
        weights.merge(affine.argument(), weight * affine.factor().applyAsDouble(0), Double::sum);
        constant = affine.offset().applyAsDouble(0);
      }
      outermost += Math.abs(weight) == 1 ? weight * constant : 0;
      all += weight * constant;
    }
    return new ConstantTerms(outermost, Double.isFinite(all) ? all : 0);
  }

  @Override
  public double sizeWithoutConstants(double value) {
    return Math.min(Math.abs(value), Math.min(Math.abs(value - outermost), Math.abs(value - all)));
  }
}
