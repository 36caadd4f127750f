package org.minimax4j.dsl.internal.reduce;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.compile.Comparison;
import org.minimax4j.dsl.internal.compile.CompiledOracle;
import org.minimax4j.dsl.internal.compile.ForAll;
import org.minimax4j.dsl.internal.compile.Indexing;
import org.minimax4j.dsl.internal.compile.Model;
import org.minimax4j.dsl.internal.global.GlobalProblem;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.prox.calculus.Composer;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.sets.Box;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Text;

/** Hands a global search the objective and the constraints as they were written, not lifted. */
final class GlobalForm {
  /** A local solve that did not converge still counts if it violates no constraint by more. */
  private static final double VIOLATION = 1e-8;

  private GlobalForm() {}

  static GlobalProblem of(CompiledModel compiled, Reduction reduction) {
    Model model = compiled.model();
    List<GlobalProblem.Membership> sets = new ArrayList<>();
    List<GlobalProblem.Maximum> robust = new ArrayList<>();
    for (ExpressionNode constraint : model.constraints()) {
      if (!Nodes.uses(constraint, model.x()::has)) {
        continue;
      }
      if (constraint.what() instanceof ForAll) {
        addEntries(constraint, model.x(), robust);
      } else {
        sets.add(new GlobalProblem.Membership(Violation.constrained(constraint), set(constraint)));
      }
    }
    CompiledOracle plain =
        reduction.constraints(PlayerRole.Y).isEmpty() ? reduction.plain : exactInY(model);
    return new GlobalProblem(
        model.x(),
        new GlobalProblem.Maximum(model.objective(), model.y(), plain),
        sets,
        robust,
        compiled.oracle(),
        compiled.startX(),
        compiled.startY(),
        result ->
            result.status() == Status.STATIONARY || compiled.read(result).violation() <= VIOLATION);
  }

  private static void addEntries(
      ExpressionNode constraint, Layout x, List<GlobalProblem.Maximum> to) {
    Layout free = new Layout(List.copyOf(ForAll.variables(constraint)));
    List<ExpressionNode> sets = constraint.arguments().subList(1, constraint.arguments().size());
    for (Inequality side :
        Objects.requireNonNull(Inequality.sides(constraint.arguments().get(0)))) {
      for (int i = 0; i < side.size(); i++) {
        ExpressionNode excess = Indexing.entry(side.excess(), i);
        to.add(
            new GlobalProblem.Maximum(
                excess, free, exactInY(new Model(excess, sets, x, free, List.of()))));
      }
    }
  }

  private static ConvexSum set(ExpressionNode constraint) {
    if (!(constraint.what() instanceof Comparison)) {
      return ExactForms.indicator(constraint);
    }
    int size = constraint.shape().size();
    Box box = Box.of(constraint.what() == Comparison.EQUAL_TO ? 0 : Double.NEGATIVE_INFINITY, 0);
    int[] all = IntStream.range(0, size).toArray();
    return Composer.compose(
        size,
        List.of(
            new Placement(
                constraint::toString,
                box,
                1,
                size,
                all,
                Nodes.filled(size, 1),
                new double[size],
                1)));
  }

  /** A bound may rest only on inner points that are feasible, not on ones that nearly are. */
  private static CompiledOracle exactInY(Model model) {
    SortPass sorted = new SortPass(model);
    sorted.composePlanes(PlayerRole.Y);
    Stream.concat(
            sorted.left(PlayerRole.Y).constraints().stream(),
            sorted.robust.stream().filter(c -> c.player == PlayerRole.Y).map(c -> c.node))
        .findFirst()
        .ifPresent(
            constraint -> {
              throw new IllegalArgumentException(
                  Text.format(
                      "solveGlobally needs inner points that are exactly feasible, but %s has no"
                          + " exact prox; use linear constraints, or make the constrained"
                          + " expression the variable",
                      constraint));
            });
    return sorted.formulation(List.of()).assemble(sorted.folding);
  }
}
