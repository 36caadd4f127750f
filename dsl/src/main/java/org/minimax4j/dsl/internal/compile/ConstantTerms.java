package org.minimax4j.dsl.internal.compile;

import java.util.IdentityHashMap;
import java.util.List;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.solver.internal.structure.OffsetOracle;

/**
 * The constants that are added to an objective.
 *
 * @param outermost those that stand in the outermost sum as they are
 * @param all those inside weighted terms too
 */
record ConstantTerms(double outermost, double all) implements OffsetOracle {
  /** Where the constants cancel the rest, the size is at least this share of that. */
  private static final double CANCELLED = 1e-6;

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
        constant = isCoordinate(affine.argument()) ? 0 : affine.offset().applyAsDouble(0);
      }
      outermost += Math.abs(weight) == 1 ? weight * constant : 0;
      all += weight * constant;
    }
    return new ConstantTerms(outermost, Double.isFinite(all) ? all : 0);
  }

  /** A number added to a coordinate moves its origin, and does not raise the objective. */
  private static boolean isCoordinate(ExpressionNode node) {
    return node.what() instanceof Leaf.Input
        || (node.what() instanceof Linear && node.arguments().get(0).what() instanceof Leaf.Input);
  }

  @Override
  public double constantTerm() {
    return outermost;
  }

  @Override
  public double sizeWithoutConstants(double value) {
    double rest = Math.min(Math.abs(value - outermost), Math.abs(value - all));
    return Math.min(rest, Math.max(Math.abs(value), CANCELLED * rest));
  }
}
