package org.minimax4j.properties;

import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.squaredNorm;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.minimax4j.dsl.Constraint;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Variable;
import org.minimax4j.properties.internal.numeric.LineSearch;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.internal.Vectors;

/**
 * The cost {@code ||z - c||² + h(Az + b)} of two numbers z, under two constraints of further linear
 * maps of z. Either player may own z.
 */
final class ConstrainedProblem {
  static final InputSpace SPACE =
      InputSpace.empty()
          .size("n", 2, 2)
          .size("m", 4, 4)
          .size("terms", 3, 3)
          .size("constraints", 2, 2)
          .integer("maximised", 0, 1)
          .integer("atom", 0, NaiveAtom.values().length - 1)
          .integer("kinds", 0, NaiveConstraint.KINDS - 1, "constraints")
          .real("slacks", 0.1, 2, "constraints")
          .real("c", -4, 4, "n")
          .real("A", -2, 2, "terms", "m", "n")
          .real("b", -1, 1, "terms", "m");

  /** Beyond this, the square outweighs the rest of the cost. */
  private static final double REACH = 40;

  final Variable z = Variable.vector("z", 2);
  final List<NaiveConstraint> constraints;

  /** What turns the cost into the objective. */
  final double sign;

  private final NaiveAtom atom;
  private final double[] center;
  private final double[][] rows;
  private final double[][] shifts;

  ConstrainedProblem(Inputs in) {
    sign = in.integer("maximised") == 1 ? -1 : 1;
    atom = NaiveAtom.values()[in.integer("atom")];
    center = in.array("c");
    rows = Points.rows(in.array("A"), 2);
    shifts = Points.rows(in.array("b"), 4);
    constraints =
        IntStream.range(0, 2)
            .mapToObj(
                k ->
                    NaiveConstraint.of(
                        (int) in.array("kinds")[k], map(k), shifts[k], in.array("slacks")[k]))
            .toList();
  }

  private Expression map(int term) {
    return matmul(Arrays.copyOfRange(rows, 4 * term, 4 * term + 4), z);
  }

  /** Returns a term's linear map at a point. The constraints' come first. */
  double[] map(int term, double[] at) {
    return IntStream.range(0, 4).mapToDouble(i -> Vectors.dot(rows[4 * term + i], at)).toArray();
  }

  Problem compile() {
    Expression cost = squaredNorm(z.minus(center)).plus(atom.of(map(2).plus(shifts[2])));
    Variable idle = Variable.scalar("idle");
    Minimax free =
        sign > 0
            ? Minimax.minimize(z).plus(cost)
            : Minimax.minimize(idle).maximize(z).plus(idle.pow(2)).minus(cost);
    return free.subjectTo(
            constraints.stream().map(NaiveConstraint::written).toArray(Constraint[]::new))
        .compile();
  }

  double cost(double[] at) {
    double distance = NaiveAtom.length(Points.minus(at, center));
    return distance * distance + atom.at(Points.plus(map(2, at), 1, shifts[2]));
  }

  /** Returns the least value of the Lagrangian at these multipliers, by golden sections. */
  double dual(List<double[]> multipliers) {
    ToDoubleFunction<double[]> lagrangian =
        at -> cost(at) + IntStream.range(0, 2).mapToDouble(k -> term(k, multipliers, at)).sum();
    return least(u -> least(v -> lagrangian.applyAsDouble(new double[] {u, v})));
  }

  private double term(int k, List<double[]> multipliers, double[] at) {
    return constraints.get(k).lagrangian().applyAsDouble(multipliers.get(k), map(k, at));
  }

  private static double least(DoubleUnaryOperator convex) {
    return convex.applyAsDouble(LineSearch.minimize(convex, -REACH, REACH));
  }
}
