package org.minimax4j.dsl.internal.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.compile.Atom;
import org.minimax4j.dsl.internal.compile.Comparison;
import org.minimax4j.dsl.internal.compile.Coordinates;
import org.minimax4j.dsl.internal.compile.Folding;
import org.minimax4j.dsl.internal.compile.ForAll;
import org.minimax4j.dsl.internal.compile.Model;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.prox.calculus.NoExactProxException;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.functions.Huber;
import org.minimax4j.dsl.internal.prox.functions.LinearFunction;
import org.minimax4j.dsl.internal.prox.functions.SumOfSquares;
import org.minimax4j.dsl.internal.prox.separable.SeparableTerm;
import org.minimax4j.solver.internal.Text;

/**
 * Sorts the terms: into p or q as far as the sum has an exact prox, and otherwise into f or among
 * those that are left to lift.
 */
final class SortPass {
  /** Beyond this many terms of one rank, none is tried alone after all together have failed. */
  private static final int MOST_SINGLE_TRIES = 32;

  /** The penalties and the constraints of one player that went one way. */
  record Share(List<WeightedSum.Addend> penalties, List<ExpressionNode> constraints) {
    Share() {
      this(new ArrayList<>(), new ArrayList<>());
    }
  }

  /**
   * A penalty, or else a constraint, whose argument has the form that a prox needs.
   *
   * @param entries that argument; null for planes
   */
  private record Candidate(
      ExpressionNode node,
      WeightedSum.@Nullable Addend penalty,
      @Nullable Coordinates entries,
      List<Placement> placements) {
    /** Sets come first, which a prox meets exactly, and of each kind the separable terms. */
    int rank() {
      boolean separable = placements.stream().allMatch(p -> p.function() instanceof SeparableTerm);
      return (penalty != null ? 4 : node.what() instanceof Comparison ? 2 : 0)
          + (separable ? 0 : 1);
    }

    void addTo(Share share) {
      if (penalty == null) {
        share.constraints().add(node);
      } else {
        share.penalties().add(penalty);
      }
    }
  }

  final Model model;
  final Folding folding = new Folding();
  private final WeightedSum objective;

  /** Holds p and q, and no term of f. */
  final Formulation base;

  final List<RobustConstraint> robust = new ArrayList<>();

  /** The coordinates that a comparison holds, whose start may be infeasible. */
  private final Map<PlayerRole, BitSet> compared =
      Map.of(PlayerRole.X, new BitSet(), PlayerRole.Y, new BitSet());

  private final Map<PlayerRole, Share> exact =
      Map.of(PlayerRole.X, new Share(), PlayerRole.Y, new Share());
  private final Map<PlayerRole, Share> left =
      Map.of(PlayerRole.X, new Share(), PlayerRole.Y, new Share());

  /** Whether penalties on x may go into p. */
  private final boolean hasP;

  SortPass(Model model) {
    this(model, true);
  }

  SortPass(Model model, boolean hasP) {
    this.model = model;
    this.hasP = hasP;
    base = new Formulation(model.x(), model.y());
    objective = new WeightedSum(model.objective());
    Map<PlayerRole, List<Candidate>> candidates =
        Map.of(PlayerRole.X, new ArrayList<>(), PlayerRole.Y, new ArrayList<>());
    objective.penalties.forEach(addend -> sort(addend, candidates));
    model.constraints().stream().distinct().forEach(constraint -> sort(constraint, candidates));
    for (PlayerRole player : PlayerRole.values()) {
      compose(player, of(candidates, player));
      composeBudget(player);
    }
  }

  private static <T> T of(Map<PlayerRole, T> both, PlayerRole player) {
    return Objects.requireNonNull(both.get(player));
  }

  /** Returns what is in p or q. */
  Share exact(PlayerRole player) {
    return of(exact, player);
  }

  /** Returns what is left to lift. */
  Share left(PlayerRole player) {
    return of(left, player);
  }

  /** Returns f, p and q, without the penalties that are left to some players to lift. */
  Formulation formulation(List<PlayerRole> lifting) {
    List<WeightedSum.Addend> removed = new ArrayList<>();
    exact.values().forEach(share -> removed.addAll(share.penalties()));
    lifting.forEach(player -> removed.addAll(left(player).penalties()));
    Formulation form = base.copy();
    form.terms.add(objective.without(removed));
    return form;
  }

  /** Returns whether a variable that no comparison holds lies outside the domain of p or q. */
  boolean breaksOwnSet(PlayerRole player, Leaf.Input variable, double[] values) {
    int from = base.layout(player).offset(variable);
    int[] coordinates = IntStream.range(from, from + values.length).toArray();
    return of(compared, player).get(from, from + values.length).isEmpty()
        && !Double.isFinite(base.sum(player).restrict(coordinates).value(values));
  }

  private void sort(WeightedSum.Addend addend, Map<PlayerRole, List<Candidate>> candidates) {
    ExpressionNode penalty = addend.penalty();
    PlayerRole player = Nodes.uses(penalty, model.y()::has) ? PlayerRole.Y : PlayerRole.X;
    double cost = player == PlayerRole.X ? addend.weight() : -addend.weight();
    boolean barred = cost < 0 || (player == PlayerRole.X && !hasP);
    Coordinates entries = barred ? null : Coordinates.of(penalty);
    if (entries != null) {
      List<Placement> placed =
          entries.place(base.layout(player).offset(entries.variable()), Math.abs(cost));
      of(candidates, player).add(new Candidate(penalty, addend, entries, placed));
    } else if (cost > 0 && !isSmooth(penalty) && Nodes.uses(penalty, base.layout(player)::has)) {
      left(player).penalties().add(addend);
    }
  }

  /** Returns whether an atom has a gradient everywhere, so that lifting would gain nothing. */
  static boolean isSmooth(ExpressionNode atom) {
    ConvexTerm term = Objects.requireNonNull(Atom.of(atom)).term();
    return term instanceof SumOfSquares || term instanceof Huber || term instanceof LinearFunction;
  }

  private void sort(ExpressionNode constraint, Map<PlayerRole, List<Candidate>> candidates) {
    PlayerRole player = Nodes.uses(constraint, model.y()::has) ? PlayerRole.Y : PlayerRole.X;
    if (constraint.what() instanceof ForAll) {
      robust.add(new RobustConstraint(constraint, player, model, exact(player)::constraints));
    }
    if (player == PlayerRole.Y && Nodes.uses(constraint, model.x()::has)) {
      throw new IllegalArgumentException(
          Text.format(
              "the constraint %s joins the variables of both players, so it is not clear who has"
                  + " to meet it; if it must hold whatever happens, write it with forAll(...) and"
                  + " a variable that belongs to neither player",
              constraint));
    }
    if (constraint.what() instanceof ForAll) {
      return;
    }
    Coordinates entries = Coordinates.of(ExactForms.set(constraint));
    if (entries == null) {
      left(player).constraints().add(constraint);
    } else {
      List<Placement> placed = entries.place(base.layout(player).offset(entries.variable()), 1);
      of(candidates, player).add(new Candidate(constraint, null, entries, placed));
    }
  }

  private void compose(PlayerRole player, List<Candidate> candidates) {
    if (tryCompose(player, candidates)) {
      return;
    }
    Map<Integer, List<Candidate>> ranks =
        candidates.stream()
            .collect(Collectors.groupingBy(Candidate::rank, TreeMap::new, Collectors.toList()));
    for (List<Candidate> rank : ranks.values()) {
      if (!tryCompose(player, rank)) {
        for (Candidate candidate : rank) {
          if (rank.size() > MOST_SINGLE_TRIES || !tryCompose(player, List.of(candidate))) {
            candidate.addTo(left(player));
          }
        }
      }
    }
  }

  /**
   * Sets that have no point in common are refused. A comparison among them is left to the solve.
   */
  private boolean tryCompose(PlayerRole player, List<Candidate> candidates) {
    try {
      base.compose(player, candidates.stream().flatMap(c -> c.placements().stream()).toList());
    } catch (NoExactProxException e) {
      return false;
    } catch (IllegalArgumentException e) {
      if (candidates.stream().noneMatch(c -> c.node().what() instanceof Comparison)) {
        throw e;
      }
      return false;
    }
    for (Candidate candidate : candidates) {
      candidate.addTo(exact(player));
      WeightedSum.Addend penalty = candidate.penalty();
      if (penalty != null) {
        folding.coefficient(penalty.weight(), penalty.exactWeight());
      }
      Coordinates entries = candidate.entries();
      if (entries != null) {
        entries.report(folding, player == PlayerRole.X ? -1 : model.y().offset(entries.variable()));
      }
      if (candidate.node().what() instanceof Comparison || entries == null) {
        BitSet held = of(compared, player);
        candidate.placements().forEach(p -> Arrays.stream(p.indices()).forEach(held::set));
      }
    }
    return true;
  }

  /** A lone linear constraint, such as a budget, is cheap to meet exactly, and gives bounds. */
  private void composeBudget(PlayerRole player) {
    List<ExpressionNode> constraints = left(player).constraints();
    if (constraints.size() == 1
        && constraints.get(0).what() instanceof Comparison
        && constraints.get(0).shape().size() == 1) {
      composePlanes(player);
    }
  }

  /** Moves the linear constraints that are left into p or q, as planes, where that is exact. */
  void composePlanes(PlayerRole player) {
    List<Candidate> planes = new ArrayList<>();
    for (ExpressionNode constraint : left(player).constraints()) {
      List<Placement> placed = ExactForms.planes(constraint, base.layout(player));
      if (placed != null) {
        planes.add(new Candidate(constraint, null, null, placed));
      }
    }
    if (!planes.isEmpty() && tryCompose(player, planes)) {
      left(player).constraints().removeAll(planes.stream().map(Candidate::node).toList());
    }
  }
}
