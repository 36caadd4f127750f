package org.minimax4j.properties;

import static org.minimax4j.properties.NaiveAtom.largest;
import static org.minimax4j.properties.NaiveAtom.largestEigenvalue;
import static org.minimax4j.properties.NaiveAtom.length;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.minimax4j.dsl.Constraint;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Terms;
import org.minimax4j.dsl.Variable;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.internal.Vectors;

/**
 * A convex constraint on four numbers e, which e = 0 meets with some slack.
 *
 * @param excess how far e is from meeting it
 * @param lagrangian its term in the Lagrangian, of a multiplier and e
 * @param wrongSign how far a multiplier is outside its cone
 */
record NaiveConstraint(
    Constraint written,
    ToDoubleFunction<double[]> excess,
    ToDoubleBiFunction<double[], double[]> lagrangian,
    ToDoubleFunction<double[]> wrongSign) {
  private static final int OTHER_KINDS = 7;
  static final int KINDS = OTHER_KINDS + NaiveAtom.values().length;

  static NaiveConstraint of(int kind, Expression e, double[] shift, double slack) {
    ToDoubleFunction<double[]> negative = u -> largest(Arrays.stream(u).map(v -> -v));
    return switch (kind) {
      case 0 ->
          new NaiveConstraint(
              e.atMost(slack),
              at -> NaiveAtom.MAX.at(at) - slack,
              (u, at) -> Vectors.dot(u, at) - slack * Arrays.stream(u).sum(),
              negative);
      case 1 ->
          new NaiveConstraint(
              e.get(0).equalTo(0), at -> Math.abs(at[0]), (u, at) -> u[0] * at[0], u -> 0);
      case 2 -> set(Terms.box(e, -slack, slack), NaiveAtom.LARGEST_SIZE, NaiveAtom.L1, slack);
      case 3 -> set(Terms.ball(e, slack), NaiveAtom.L2, NaiveAtom.L2, slack);
      case 4 -> set(Terms.l1Ball(e, slack), NaiveAtom.L1, NaiveAtom.LARGEST_SIZE, slack);
      case 5 -> semidefinite(e, slack);
      case 6 -> robust(e, slack, negative);
      default -> {
        NaiveAtom atom = NaiveAtom.values()[kind - OTHER_KINDS];
        double level = atom.at(shift) + slack;
        ToDoubleFunction<double[]> excess = at -> atom.at(Points.plus(at, 1, shift)) - level;
        yield new NaiveConstraint(
            atom.of(e.plus(shift)).atMost(level),
            excess,
            (u, at) -> u[0] * excess.applyAsDouble(at),
            negative);
      }
    };
  }

  /** The support function of a norm's ball is the dual norm. */
  private static NaiveConstraint set(
      Constraint written, NaiveAtom norm, NaiveAtom dual, double radius) {
    return new NaiveConstraint(
        written,
        at -> norm.at(at) - radius,
        (u, at) -> Vectors.dot(u, at) - radius * dual.at(u),
        u -> 0);
  }

  private static NaiveConstraint semidefinite(Expression e, double slack) {
    Expression square = Terms.reshape(e, 2, 2);
    Expression symmetric = square.plus(square.transpose()).dividedBy(2);
    return new NaiveConstraint(
        Terms.positiveSemidefinite(symmetric.plus(new double[][] {{slack, 0}, {0, slack}})),
        at -> largestEigenvalue(Points.times(-1, at)) - slack,
        (u, at) ->
            u[0] * (at[0] + slack) + u[3] * (at[3] + slack) + (u[1] + u[2]) * (at[1] + at[2]) / 2,
        NaiveAtom::largestEigenvalue);
  }

  private static NaiveConstraint robust(
      Expression e, double slack, ToDoubleFunction<double[]> negative) {
    Variable v = Variable.vector("v", 4);
    ToDoubleFunction<double[]> excess = at -> Arrays.stream(at).sum() + length(at) / 2 - slack;
    return new NaiveConstraint(
        Terms.dot(e, v.plus(1)).atMost(slack).forAll(Terms.ball(v, 0.5)),
        excess,
        (u, at) -> u[0] * excess.applyAsDouble(at),
        negative);
  }
}
