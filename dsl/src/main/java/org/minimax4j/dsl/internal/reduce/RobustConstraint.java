package org.minimax4j.dsl.internal.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.compile.Algebra;
import org.minimax4j.dsl.internal.compile.Comparison;
import org.minimax4j.dsl.internal.compile.ForAll;
import org.minimax4j.dsl.internal.compile.Formulas;
import org.minimax4j.dsl.internal.compile.Indexing;
import org.minimax4j.dsl.internal.compile.Model;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.sets.ConeOverSet;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Lazy;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.driver.Sampler;

/**
 * A constraint {@code g(x, t) <= 0} for all t in a set T.
 *
 * <p>If g is affine in t and T is bounded and has a prox, {@code λ g(x, t)} is linear in (λt, λ),
 * which becomes the opponent's hidden variable: the robust counterpart. Otherwise the constraint
 * holds at finitely many t, and the worst t is added until none violates it: the exchange method of
 * Hettich and Kortanek, "Semi-infinite programming: theory, methods, and applications" (1993).
 */
final class RobustConstraint {
  /** The counterpart copies g for each of its entries, which may take this many numbers in all. */
  private static final long MOST_ENTRIES = 2_000_000;

  /** Random points of T to begin with, so that the first problem is likely to be bounded. */
  private static final int MOST_SEEDS = 16;

  /** One side of the constraint at one t, as a comparison that is free of t. */
  record Cut(RobustConstraint owner, Inequality side, double[] t, ExpressionNode node) {}

  /** The worst t for one entry of a side, whose excess lies in the enclosure. */
  record Worst(Inequality side, Enclosure excess) {}

  final ExpressionNode node;
  final PlayerRole player;
  private final Layout own;
  private final Layout free;
  private final List<Inequality> sides;
  private final List<ExpressionNode> sets;

  /** The indicator of T, or null if it has no exact prox. */
  private final @Nullable ConvexSum range;

  /** The cone over T if there is a counterpart. */
  private final @Nullable ConeOverSet cone;

  private final Lazy<List<Map.Entry<Inequality, MinimaxOracle>>> searches;

  /** Takes the constraints that the player meets exactly, which are known only later. */
  RobustConstraint(
      ExpressionNode node, PlayerRole player, Model model, Supplier<List<ExpressionNode>> known) {
    this.node = node;
    this.player = player;
    own = player == PlayerRole.X ? model.x() : model.y();
    free = new Layout(List.copyOf(ForAll.variables(node)));
    for (Leaf.Input variable : free.variables()) {
      if (model.x().has(variable) || model.y().has(variable)) {
        throw Require.refuse(
            "the variable " + variable.name() + " in the sets of " + node,
            "a player's",
            "sets of other variables, which neither minimize(...) nor maximize(...) declares");
      }
    }
    List<Inequality> found = Inequality.sides(node.arguments().get(0));
    if (found == null) {
      throw Require.refuse(
          "the constraint before forAll",
          node.arguments().get(0),
          "a box or a comparison, such as l2Norm(e).atMost(r) for a ball");
    }
    sides = found;
    sets = node.arguments().subList(1, node.arguments().size());
    SortPass sorted = new SortPass(model(Nodes.number(0), sets, free, Nodes.NOBODY));
    sorted.composePlanes(PlayerRole.X);
    range =
        sorted.left(PlayerRole.X).constraints().isEmpty() ? sorted.base.sum(PlayerRole.X) : null;
    cone = range != null && sides.stream().allMatch(this::isSmallAndAffine) ? cone(range) : null;
    searches = new Lazy<>(() -> compileSearches(known.get()));
  }

  private static Model model(
      ExpressionNode objective, List<ExpressionNode> constraints, Layout x, Layout y) {
    return new Model(objective, constraints, x, y, List.of());
  }

  private boolean isSmallAndAffine(Inequality side) {
    Graph graph = new Graph(Formulas.evaluable(side.excess()), own, free);
    return PlayerRole.Y.seesAffine(graph)
        && (side.size() == 1 || graph.entries() * side.size() <= MOST_ENTRIES);
  }

  private static @Nullable ConeOverSet cone(ConvexSum set) {
    double radius = set.radius(0, set.dimension());
    return radius > 0 && Double.isFinite(radius) ? new ConeOverSet(set, radius) : null;
  }

  boolean needsExchange() {
    return cone == null;
  }

  /** Lifts the counterpart, or else those of the cuts that are this constraint's. */
  void lift(Formulation form, List<Cut> cuts) {
    Lifter lifter = new Lifter(form, player);
    List<BiConsumer<Pair, double[]>> shares = new ArrayList<>();
    for (Cut cut : cuts) {
      if (cut.owner().equals(this)) {
        Function<Pair, double[]> reader = lifter.constraint(cut.node());
        shares.add((pair, total) -> add(reader.apply(pair), cut.side().from(), total));
      }
    }
    for (Inequality side : cone == null ? List.<Inequality>of() : sides) {
      ExpressionNode nominal = Nodes.fix(side.excess(), free, new double[free.size()]);
      for (int i = 0; i < side.size(); i++) {
        ExpressionNode price = counterpart(form, lifter, side.excess(), nominal, i);
        int entry = side.from() + i;
        shares.add((pair, total) -> add(pair.evaluate(price), entry, total));
      }
    }
    int size = Violation.constrained(node.arguments().get(0)).shape().size();
    form.multipliers.put(
        node,
        pair -> {
          double[] total = new double[size];
          shares.forEach(share -> share.accept(pair, total));
          return total;
        });
  }

  private static void add(double[] part, int from, double[] total) {
    IntStream.range(0, part.length).forEach(i -> total[from + i] += part[i]);
  }

  /** Charges {@code λ g(x, s/λ) = g(x, s) + (λ - 1) g(x, 0)} for one entry, and returns λ. */
  private ExpressionNode counterpart(
      Formulation form, Lifter lifter, ExpressionNode g, ExpressionNode nominal, int entry) {
    ConeOverSet over = Objects.requireNonNull(cone);
    ExpressionNode u = lifter.ray(node, over);
    ExpressionNode s = Algebra.scale(over.unit(), u);
    ExpressionNode price = Indexing.entry(u, free.size());
    ExpressionNode moved = Nodes.substitute(g, free, t -> Nodes.part(s, free.offset(t), t.shape()));
    form.charge(player, 1, Indexing.entry(Nodes.minus(moved, nominal), entry));
    form.charge(player, 1, Nodes.dot(price, Indexing.entry(nominal, entry)));
    return price;
  }

  /** Returns the cuts that the exchange method begins with at a point of the player. */
  List<Cut> firstCuts(double[] point) {
    List<Cut> cuts = new ArrayList<>();
    worst(point).forEach(worst -> cuts.add(cut(worst.side(), worst.excess().y())));
    if (range != null) {
      Sampler sampler = new Sampler(range, Sampler.nearestZero(range), 0);
      for (int i = 0; i < Math.min(MOST_SEEDS, 2 * own.size()); i++) {
        double[] t = sampler.next();
        sides.forEach(side -> cuts.add(cut(side, t)));
      }
    }
    return cuts;
  }

  Cut cut(Inequality side, double[] t) {
    ExpressionNode excess = Nodes.fix(side.excess(), free, t);
    boolean difference = excess.what() == Add.MINUS;
    return new Cut(
        this,
        side,
        t,
        new ExpressionNode(
            Comparison.AT_MOST,
            excess.shape(),
            difference ? excess.arguments().get(0) : excess,
            difference
                ? excess.arguments().get(1)
                : Nodes.constant(new double[side.size()], excess.shape())));
  }

  /** Searches T for each entry, at a vector that begins with the player's own variables. */
  List<Worst> worst(double[] point) {
    double[] at = Arrays.copyOf(point, own.size());
    List<Worst> all = new ArrayList<>();
    for (Map.Entry<Inequality, MinimaxOracle> search : searches.get()) {
      Checkpoint.poll();
      all.add(new Worst(search.getKey(), Enclosure.of(search.getValue(), at)));
    }
    return all;
  }

  /** The player's bounds go along, since concavity in t may rest on the signs that they give. */
  private List<Map.Entry<Inequality, MinimaxOracle>> compileSearches(List<ExpressionNode> known) {
    List<ExpressionNode> constraints = Stream.concat(known.stream(), sets.stream()).toList();
    List<Map.Entry<Inequality, MinimaxOracle>> all = new ArrayList<>();
    for (Inequality side : sides) {
      for (int i = 0; i < side.size(); i++) {
        Checkpoint.poll();
        Model search = model(Indexing.entry(side.excess(), i), constraints, own, free);
        all.add(Map.entry(side, new Reduction(search).oracle()));
      }
    }
    return all;
  }
}
