package org.minimax4j.dsl.internal.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.compile.Algebra;
import org.minimax4j.dsl.internal.compile.Atom;
import org.minimax4j.dsl.internal.compile.Comparison;
import org.minimax4j.dsl.internal.compile.Indexing;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.linear.Factorization;
import org.minimax4j.dsl.internal.ops.Affine;
import org.minimax4j.dsl.internal.prox.calculus.Composer;
import org.minimax4j.dsl.internal.prox.conjugates.Conjugates;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.functions.Hinge;
import org.minimax4j.dsl.internal.prox.functions.L1Norm;
import org.minimax4j.dsl.internal.prox.functions.MaxEntry;
import org.minimax4j.dsl.internal.prox.functions.MaxNorm;
import org.minimax4j.dsl.internal.prox.functions.PositiveParts;
import org.minimax4j.dsl.internal.prox.sets.Box;
import org.minimax4j.dsl.internal.prox.sets.ConeOverSet;
import org.minimax4j.dsl.internal.prox.sets.SemidefiniteCone;

/**
 * Lifts the atoms and constraints of one player. A convex h of an expression e is {@code max_u <u,
 * e> - h*(u)}, so the opponent gets a hidden variable u, and the player pays {@code <u, e>}. For a
 * constraint, h is the indicator of its set and u is the Lagrange multiplier.
 */
final class Lifter {
  private static final double SKEW_ROUNDING = 1e-12;

  private final Formulation form;
  private final PlayerRole player;
  private final PlayerRole opponent;

  Lifter(Formulation form, PlayerRole player) {
    this.form = form;
    this.player = player;
    opponent = player == PlayerRole.X ? PlayerRole.Y : PlayerRole.X;
  }

  /** Lifts a penalty that the player pays a positive multiple of. */
  void penalty(WeightedSum.Addend addend) {
    Atom atom = Objects.requireNonNull(Atom.of(addend.penalty()));
    Atom inside = Atom.of(atom.argument());
    // The largest absolute value is a norm, and needs no variable for each absolute value.
    boolean norm = atom.term() instanceof MaxEntry && inside != null && isAbs(inside);
    Function<Pair, double[]> u =
        conjugate(
            addend.origin(),
            norm && inside != null ? inside.argument() : atom.argument(),
            norm ? new MaxNorm() : atom.term(),
            atom,
            Math.abs(addend.weight()));
    if (addend.origin().equals(addend.penalty())) {
      form.multipliers.put(
          addend.origin(), norm ? u.andThen(v -> Arrays.stream(v).map(Math::abs).toArray()) : u);
    }
  }

  /** Lifts a comparison or a set, and returns the reader of its multiplier. */
  Function<Pair, double[]> constraint(ExpressionNode constraint) {
    Function<Pair, double[]> multiplier;
    if (constraint.what() instanceof Comparison comparison) {
      ExpressionNode excess = Comparison.excess(constraint);
      multiplier =
          comparison == Comparison.EQUAL_TO
              ? price(constraint, excess, false)
              : inequality(constraint, excess);
    } else {
      Atom set = Objects.requireNonNull(Atom.of(constraint));
      multiplier = conjugate(constraint, set.argument(), set.term(), set, 1);
    }
    form.multipliers.put(constraint, multiplier);
    return multiplier;
  }

  private Function<Pair, double[]> conjugate(
      ExpressionNode origin, ExpressionNode argument, ConvexTerm h, Atom pieces, double weight) {
    boolean symmetric = h instanceof SemidefiniteCone && looksSymmetric(argument);
    ConvexTerm dual = symmetric ? Conjugates.polarOfSelfDual(h) : Conjugates.of(h);
    ExpressionNode u = form.hide(opponent, origin, argument.shape(), null);
    form.restrain(opponent, dual, pieces.rows(), pieces.columns(), weight);
    form.charge(player, weight, Nodes.dot(u, argument));
    return reader(u);
  }

  /**
   * Returns whether a matrix is symmetric at random points of either sign. Then its multiplier
   * needs no skew part, which would drift and cost digits. A wrong guess shows as a violation.
   */
  private boolean looksSymmetric(ExpressionNode matrix) {
    SplittableRandom random = new SplittableRandom(0);
    for (int sign : new int[] {1, -1}) {
      Function<PlayerRole, double[]> draw =
          side -> random.doubles(form.layout(side).size(), 0.1, 1).map(v -> sign * v).toArray();
      double[] entries =
          form.at(draw.apply(PlayerRole.X), draw.apply(PlayerRole.Y)).evaluate(matrix);
      double[] symmetric = entries.clone();
      Factorization.symmetrize(symmetric);
      for (int k = 0; k < entries.length; k++) {
        if (Math.abs(entries[k] - symmetric[k]) > SKEW_ROUNDING * Math.abs(entries[k])) {
          return false;
        }
      }
    }
    return true;
  }

  /** Keeps each entry at 0, or at or below it. */
  private Function<Pair, double[]> price(
      ExpressionNode origin, ExpressionNode excess, boolean oneSided) {
    ExpressionNode u = form.hide(opponent, origin, excess.shape(), null);
    if (oneSided) {
      form.restrain(opponent, Box.NONNEGATIVE, 1, excess.shape().size(), 1);
    }
    form.charge(player, 1, Nodes.dot(u, excess));
    return reader(u);
  }

  private static Function<Pair, double[]> reader(ExpressionNode variable) {
    return pair -> pair.of((Leaf.Input) variable.what());
  }

  /** Keeps a difference at or below 0, straight through an atom that is alone on the small side. */
  private Function<Pair, double[]> inequality(ExpressionNode origin, ExpressionNode excess) {
    ExpressionNode small = excess.arguments().get(0);
    if (excess.shape().size() > 1) {
      return hasEpigraph(small)
          ? epigraph(origin, small, excess.arguments().get(1))
          : price(origin, excess, true);
    }
    WeightedSum sum = new WeightedSum(excess);
    if (sum.penalties.size() == 1) {
      WeightedSum.Addend only = sum.penalties.get(0);
      if (only.weight() > 0 && hasEpigraph(only.penalty())) {
        ExpressionNode room = Algebra.scale(-1 / only.weight(), sum.without(sum.penalties));
        return epigraph(origin, only.penalty(), room)
            .andThen(u -> new double[] {u[0] / only.weight()});
      }
    }
    return price(origin, excess, true);
  }

  /** Returns whether a node is an atom that {@link #epigraph} takes. */
  static boolean hasEpigraph(ExpressionNode node) {
    Atom atom = Atom.of(node);
    return atom != null && (atom.term() instanceof Hinge || Conjugates.of(atom.term()).isSet());
  }

  /** Keeps an atom at or below a node of its size, and returns the reader of the multiplier. */
  Function<Pair, double[]> epigraph(
      ExpressionNode origin, ExpressionNode node, ExpressionNode ceiling) {
    Atom atom = Objects.requireNonNull(Atom.of(node));
    boolean hinge = atom.term() instanceof Hinge;
    ConvexTerm h = hinge ? new PositiveParts() : atom.term();
    ExpressionNode e = hinge ? Algebra.apply(new Affine(-1, 1), atom.argument()) : atom.argument();
    int count = ceiling.shape().size();
    int width = e.shape().size() / count;
    boolean one = width == atom.length();
    boolean magnitudes = h instanceof MaxNorm || (h instanceof L1Norm && width == 1);
    boolean positive = h instanceof PositiveParts && width == 1;
    if (!one || !(magnitudes || positive || h instanceof MaxEntry)) {
      return cone(origin, Conjugates.of(h), atom, e, ceiling);
    }
    // The largest of some pieces is below the ceiling if each of them is.
    ExpressionNode spread = Nodes.repeat(ceiling, width);
    List<Function<Pair, double[]>> parts = new ArrayList<>();
    parts.add(inequality(origin, Nodes.minus(e, spread)));
    if (magnitudes) {
      parts.add(inequality(origin, Nodes.minus(Algebra.scale(-1, e), spread)));
    } else if (positive && !origin.equals(node)) {
      // The hidden value of an atom has this bound already.
      parts.add(price(origin, Algebra.scale(-1, spread), true));
    }
    return pair -> {
      double[] total = new double[count];
      for (Function<Pair, double[]> part : parts) {
        double[] u = part.apply(pair);
        IntStream.range(0, u.length).forEach(i -> total[i / width] += u[i]);
      }
      return total;
    };
  }

  /**
   * For a homogeneous h, whose conjugate is a set, {@code λ (h(e) - t)} is the most that {@code <s,
   * e> - λ t} can be for s in λ times that set.
   */
  private Function<Pair, double[]> cone(
      ExpressionNode origin, ConvexTerm set, Atom atom, ExpressionNode e, ExpressionNode ceiling) {
    int size = e.shape().size();
    int length = atom.length();
    double[] ones = Nodes.filled(length, 1);
    List<Placement> pieces = new ArrayList<>();
    for (int from = 0; from < size; from += length) {
      int[] at = IntStream.range(from, from + length).toArray();
      pieces.add(
          new Placement(
              origin::toString, set, atom.rows(), atom.columns(), at, ones, new double[length], 1));
    }
    ExpressionNode u = ray(origin, new ConeOverSet(Composer.compose(size, pieces), 1));
    ExpressionNode price = Indexing.entry(u, size);
    form.charge(player, 1, Nodes.dot(Indexing.slice(u, 0, size), e));
    form.charge(player, -1, Nodes.dot(price, ceiling));
    return pair -> pair.evaluate(price);
  }

  /** Gives the opponent a vector (s, λ) in a cone. */
  ExpressionNode ray(ExpressionNode origin, ConeOverSet cone) {
    int size = cone.base().dimension() + 1;
    ExpressionNode u = form.hide(opponent, origin, Shape.vector(size), null);
    form.restrain(opponent, cone, 1, size, 1);
    return u;
  }

  private static boolean isAbs(Atom atom) {
    return !atom.summed() && atom.term() instanceof L1Norm;
  }
}
