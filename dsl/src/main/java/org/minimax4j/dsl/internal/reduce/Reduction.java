package org.minimax4j.dsl.internal.reduce;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.compile.Atom;
import org.minimax4j.dsl.internal.compile.CompiledOracle;
import org.minimax4j.dsl.internal.compile.Formulas;
import org.minimax4j.dsl.internal.compile.Model;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.internal.Text;

/**
 * A model in its two forms. The plain one has the user's variables, the atoms as operations, and
 * none of the constraints that p and q cannot hold. The lifted one has hidden variables for those.
 *
 * <p>Lifting for y turns {@code max_y min_v} into {@code min_v max_y}, which keeps the value only
 * if the inner problem is concave. Otherwise y keeps its atoms as operations, and its constraints
 * have to go into q.
 */
final class Reduction {
  /** A formulation with its oracle. */
  record Lifting(Reduction owner, Formulation form, CompiledOracle oracle) {}

  final SortPass sorted;
  final CompiledOracle plain;

  /** Whether the atoms and constraints of y are lifted. */
  final boolean dualised;

  /** The lifted form with no cuts. */
  final Lifting lifted;

  /** The atoms that the plain form has a kink at, and those that the lifted one still has. */
  final List<ExpressionNode> kinks;

  final List<ExpressionNode> unlifted;

  Reduction(Model model) {
    sorted = new SortPass(model);
    Formulation inner = lift(List.of(PlayerRole.Y), List.of());
    boolean wanted = !inner.hidden.isEmpty() || !constraints(PlayerRole.Y).isEmpty();
    dualised = wanted && inner.assemble(sorted.folding).isConcaveInY();
    if (wanted && !dualised) {
      sorted.composePlanes(PlayerRole.Y);
      constraints(PlayerRole.Y).stream().findFirst().ifPresent(Reduction::refuseNonconcave);
    }
    Formulation written = sorted.formulation(List.of());
    plain = written.assemble(sorted.folding);
    kinks = kinks(written);
    lifted = isPlain() ? new Lifting(this, written, plain) : lift(List.of());
    unlifted = isPlain() ? kinks : kinks(lifted.form());
  }

  static List<ExpressionNode> kinks(Formulation form) {
    return Nodes.sum(form.terms).inOrder().stream()
        .filter(
            atom ->
                Atom.of(atom) != null
                    && !SortPass.isSmooth(atom)
                    && Nodes.uses(atom, input -> true))
        .toList();
  }

  private static void refuseNonconcave(ExpressionNode constraint) {
    throw new IllegalArgumentException(
        Text.format(
            "the constraint %s of the maximising player has no exact prox, and a multiplier can"
                + " stand for it only if the inner problem is concave, which this one is not proven"
                + " to be; use linear constraints, or make the constrained expression the variable",
            constraint));
  }

  /** Returns the constraints of a player that the plain form does not hold. */
  List<ExpressionNode> constraints(PlayerRole player) {
    return Stream.concat(
            sorted.left(player).constraints().stream(),
            sorted.robust.stream().filter(c -> c.player == player).map(c -> c.node))
        .toList();
  }

  /** Returns whether the plain form is the whole problem, and smooth. */
  boolean isPlain() {
    return kinks.isEmpty() && !dualised && constraints(PlayerRole.X).isEmpty();
  }

  /** Returns the problem in the user's variables. */
  MinimaxOracle oracle() {
    return isPlain() ? plain : new ReducedOracle(this, null);
  }

  /** Returns the lifted form with some cuts. */
  Lifting lift(List<RobustConstraint.Cut> cuts) {
    Formulation form =
        lift(dualised ? List.of(PlayerRole.Y, PlayerRole.X) : List.of(PlayerRole.X), cuts);
    Lifting lifting = new Lifting(this, form, form.assemble(sorted.folding));
    for (RobustConstraint robust : sorted.robust) {
      if (robust.player == PlayerRole.Y && !lifting.oracle().isConcaveInY()) {
        refuseNonconcave(robust.node);
      }
    }
    return lifting;
  }

  /** Returns the lifted problem in the user's y alone, if the hidden y are all x's multipliers. */
  Optional<MinimaxOracle> ownPart(Lifting lifting) {
    Formulation form = lifting.form();
    Layout own = sorted.model.y();
    Layout hidden =
        new Layout(
            form.layout(PlayerRole.Y).variables().stream().filter(v -> !own.has(v)).toList());
    if (dualised || own.size() == 0 || hidden.size() == 0) {
      return Optional.empty();
    }
    ExpressionNode f = Nodes.fix(Nodes.sum(form.terms), hidden, new double[hidden.size()]);
    Graph graph = new Graph(Formulas.evaluable(f), form.layout(PlayerRole.X), own);
    return Optional.of(
        new CompiledOracle(graph, form.sum(PlayerRole.X), plain.q(), sorted.folding));
  }

  /** Returns the form that is lifted for y alone, whose Ψ is at least the user's. */
  CompiledOracle relaxation(List<RobustConstraint.Cut> cuts) {
    return dualised ? lift(List.of(PlayerRole.Y), cuts).assemble(sorted.folding) : plain;
  }

  private Formulation lift(List<PlayerRole> players, List<RobustConstraint.Cut> cuts) {
    Formulation form = sorted.formulation(players);
    for (PlayerRole player : players) {
      Lifter lifter = new Lifter(form, player);
      sorted.left(player).penalties().forEach(lifter::penalty);
      sorted.left(player).constraints().forEach(lifter::constraint);
      sorted.robust.stream().filter(c -> c.player == player).forEach(c -> c.lift(form, cuts));
      NestedAtoms.lift(form, player);
    }
    return form;
  }

  /** Returns whether lifting folds no constant that rounding has changed. */
  boolean hasExactWeights() {
    return Stream.of(PlayerRole.values())
        .flatMap(player -> sorted.left(player).penalties().stream())
        .allMatch(addend -> addend.exactWeight().equals(Interval.of(addend.weight())));
  }
}
