package org.minimax4j.dsl.internal.reduce;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.solver.internal.Checkpoint;

/** How well a pair meets the constraints that p and q do not hold. */
final class Feasibility {
  /** The worst t of each entry of each robust constraint. */
  final Map<RobustConstraint, List<RobustConstraint.Worst>> searches = new LinkedHashMap<>();

  /** The robust constraints that only a local search found to be met. */
  final List<ExpressionNode> unproven = new ArrayList<>();

  private final List<Violation> violations = new ArrayList<>();
  private final double tolerance;

  Feasibility(SortPass sorted, Pair at, double tolerance) {
    this.tolerance = tolerance;
    for (PlayerRole player : PlayerRole.values()) {
      for (ExpressionNode constraint : sorted.left(player).constraints()) {
        Checkpoint.poll();
        violations.add(Violation.of(constraint, at, tolerance));
      }
    }
    for (RobustConstraint robust : sorted.robust) {
      List<RobustConstraint.Worst> found = robust.worst(at.of(robust.player));
      searches.put(robust, found);
      found.forEach(worst -> violations.add(measure(robust, worst, at)));
    }
  }

  /** Takes the proven bound on the excess, unless that is too loose to show what the search did. */
  private Violation measure(RobustConstraint robust, RobustConstraint.Worst worst, Pair at) {
    double found = worst.excess().lowerBound();
    double bound = worst.excess().upperBound();
    if (bound <= tolerance) {
      return new Violation(robust.node, Math.max(0, bound), 0);
    }
    if (!Double.isFinite(found)) {
      return new Violation(robust.node, Double.POSITIVE_INFINITY, 0);
    }
    if (!unproven.contains(robust.node)) {
      unproven.add(robust.node);
    }
    ExpressionNode cut = robust.cut(worst.side(), worst.excess().y()).node();
    return new Violation(
        robust.node, Math.max(0, found), Violation.of(cut, at, tolerance).rounding());
  }

  /** Returns the largest violation. */
  double amount() {
    return violations.stream().mapToDouble(Violation::amount).max().orElse(0);
  }

  /** Returns the largest violation that is not within the tolerance. */
  Optional<Violation> worst() {
    return violations.stream()
        .filter(violation -> !violation.isWithin(tolerance))
        .max(Comparator.comparingDouble(Violation::amount));
  }
}
