package org.minimax4j.dsl.internal.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.compile.Atom;
import org.minimax4j.dsl.internal.compile.Comparison;
import org.minimax4j.dsl.internal.compile.Coordinates;
import org.minimax4j.dsl.internal.compile.Formulas;
import org.minimax4j.dsl.internal.compile.Nonsmooth;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.ops.SquaredNorm;
import org.minimax4j.dsl.internal.prox.calculus.Composer;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.functions.L1Norm;
import org.minimax4j.dsl.internal.prox.functions.L2Norm;
import org.minimax4j.dsl.internal.prox.functions.MaxNorm;
import org.minimax4j.dsl.internal.prox.sets.Box;
import org.minimax4j.dsl.internal.prox.sets.L1Ball;
import org.minimax4j.dsl.internal.prox.sets.Plane;
import org.minimax4j.dsl.internal.prox.sets.ShiftedBall;
import org.minimax4j.dsl.internal.tape.Tape;
import org.minimax4j.solver.internal.Vectors;

/** Recognises the constraints that are sets with a prox, however they are written. */
final class ExactForms {
  /** The most coefficients to store when linear constraints become planes. */
  private static final long MOST_COEFFICIENTS = 1_000_000;

  private static final Box NONPOSITIVE =
      new Box(new double[] {Double.NEGATIVE_INFINITY}, new double[] {0});
  private static final Box ZERO = new Box(new double[] {0}, new double[] {0});

  private ExactForms() {}

  /** Returns the set that a comparison with a constant stands for, or a set itself. */
  static ExpressionNode set(ExpressionNode constraint) {
    if (!(constraint.what() instanceof Comparison comparison)) {
      return constraint;
    }
    ExpressionNode excess = Comparison.excess(constraint);
    boolean equality = comparison == Comparison.EQUAL_TO;
    ExpressionNode set = equality ? null : normBall(excess);
    if (set == null) {
      set = Nonsmooth.of("box", excess, () -> equality ? ZERO : NONPOSITIVE);
    }
    return set.writtenAs(constraint);
  }

  /** Returns the indicator of the set that a constraint keeps its argument in. */
  static ConvexSum indicator(ExpressionNode set) {
    Leaf.Input e = new Leaf.Input("e", set.arguments().get(0).shape());
    Coordinates entries = Objects.requireNonNull(Coordinates.of(set.withArguments(Nodes.of(e))));
    return Composer.compose(e.shape().size(), entries.place(0, 1));
  }

  private static @Nullable ExpressionNode normBall(ExpressionNode excess) {
    ExpressionNode norm = excess.arguments().get(0);
    ExpressionNode bound = excess.arguments().get(1);
    Atom atom = Atom.of(norm);
    boolean squared = norm.what() instanceof SquaredNorm;
    if (!bound.isConstant() || (atom == null && !squared)) {
      return null;
    }
    double[] radii = Pair.EMPTY.evaluate(bound);
    if (!Arrays.stream(radii).allMatch(radius -> radius >= 0 && Double.isFinite(radius))) {
      return null;
    }
    ConvexTerm set = null;
    if (atom == null) {
      set = new ShiftedBall(new double[] {0}, Math.sqrt(radii[0]));
    } else if (atom.summed() && atom.pieces() > 1) {
      return null;
    } else if (atom.term() instanceof L2Norm) {
      set = new ShiftedBall(new double[] {0}, radii[0]);
    } else if (atom.term() instanceof L1Norm && atom.summed()) {
      set = new L1Ball(radii[0]);
    } else if (atom.term() instanceof L1Norm || atom.term() instanceof MaxNorm) {
      set = new Box(Arrays.stream(radii).map(radius -> -radius).toArray(), radii);
    }
    ConvexTerm found = set;
    ExpressionNode argument = atom == null ? norm.arguments().get(0) : atom.argument();
    return found == null ? null : Nonsmooth.of("ball", argument, () -> found);
  }

  /** Places a linear comparison or box as one plane for each entry; returns null for any other. */
  static @Nullable List<Placement> planes(ExpressionNode constraint, Layout player) {
    boolean equality = constraint.what() == Comparison.EQUAL_TO;
    List<Inequality> sides = Inequality.sides(constraint);
    if (sides == null) {
      return null;
    }
    List<Placement> planes = new ArrayList<>();
    for (Inequality side : equality ? sides.subList(0, 1) : sides) {
      if (!addPlanes(constraint, side.excess(), equality, player, planes)) {
        return null;
      }
    }
    return planes;
  }

  private static boolean addPlanes(
      ExpressionNode label,
      ExpressionNode excess,
      boolean equality,
      Layout player,
      List<Placement> planes) {
    int rows = excess.shape().size();
    int columns = player.size();
    Leaf.Input u = new Leaf.Input("u", excess.shape());
    ExpressionNode weighted = Nodes.dot(Nodes.of(u), Formulas.evaluable(excess));
    Graph graph = new Graph(weighted, player, new Layout(List.of(u)));
    if ((rows > 1 && (long) rows * columns > MOST_COEFFICIENTS)
        || !PlayerRole.X.seesAffine(graph)) {
      return false;
    }
    Tape tape = new Tape(graph, unused -> Optional.empty());
    tape.moveTo(new double[columns]);
    double[] row = new double[columns];
    for (int i = 0; i < rows; i++) {
      double[] unit = new double[rows];
      unit[i] = 1;
      double offset = -tape.value(unit);
      tape.gradientX(unit, row);
      int[] used = IntStream.range(0, columns).filter(j -> row[j] != 0).toArray();
      double[] normal = Arrays.stream(used).mapToDouble(j -> row[j]).toArray();
      if (used.length == 0 && (equality ? offset == 0 : offset >= 0)) {
        continue;
      }
      if (used.length == 0 || !Vectors.isFinite(normal) || !Double.isFinite(offset)) {
        return false;
      }
      Plane plane = equality ? Plane.hyperplane(normal, offset) : Plane.halfSpace(normal, offset);
      double[] ones = Nodes.filled(used.length, 1);
      planes.add(
          new Placement(
              label::toString, plane, 1, used.length, used, ones, new double[used.length], 1));
    }
    return true;
  }
}
