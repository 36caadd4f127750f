package org.minimax4j.dsl.internal.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import org.minimax4j.dsl.internal.compile.CompiledOracle;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;

/**
 * What a global search needs of a problem.
 *
 * @param robust the maxima that must be at most 0
 * @param whole what local solves run on
 * @param isFeasible whether a local solve's result meets the constraints that p does not hold
 */
public record GlobalProblem(
    Layout x,
    Maximum objective,
    List<Membership> sets,
    List<Maximum> robust,
    MinimaxOracle whole,
    double[] startX,
    double[] startY,
    Predicate<Result> isFeasible) {
  /** An expression of x that must lie in a set. */
  public record Membership(ExpressionNode argument, ConvexSum set) {}

  /**
   * The maximum of a scalar over other variables.
   *
   * @param oracle the same function, with every constraint on those variables in q
   */
  public record Maximum(ExpressionNode formula, Layout over, CompiledOracle oracle) {}

  /** A Taylor model grows with the square of this, and the number of regions far faster. */
  private static final int MOST_COORDINATES = 64;

  /** Returns the box around the domain of p, or refuses a coordinate that it leaves unbounded. */
  Interval[] box() {
    if (startX.length > MOST_COORDINATES) {
      throw Require.refuse(
          "the size of " + x + " in solveGlobally",
          startX.length,
          "at most "
              + MOST_COORDINATES
              + " coordinates, or use solve(), which proves a convex problem");
    }
    Interval[] box = new Interval[startX.length];
    Arrays.setAll(box, i -> new Interval(plain().p().low(i), plain().p().high(i)));
    for (int i = 0; i < box.length; i++) {
      if (!box[i].isBounded()) {
        throw new IllegalArgumentException(
            Text.format(
                "solveGlobally needs a bounded x, but %s ranges from %s to %s; give it a box or a"
                    + " ball in subjectTo(...)",
                x.name(i), box[i].low(), box[i].high()));
      }
    }
    return box;
  }

  CompiledOracle plain() {
    return objective.oracle;
  }

  /** Returns a bounder for one thread, given the best value so far. */
  RegionBounder newBounder(DoubleSupplier best) {
    List<Condition> constraints = new ArrayList<>();
    for (Membership member : sets) {
      constraints.add(new SetCondition(constraints.size() + 1, member.argument, x, member.set));
    }
    for (Maximum maximum : robust) {
      constraints.add(condition(constraints.size() + 1, maximum, () -> 0));
    }
    return new RegionBounder(plain().p(), condition(0, objective, best), constraints);
  }

  private InnerCondition condition(int number, Maximum maximum, DoubleSupplier suspicious) {
    BoxedFormula formula = new BoxedFormula(maximum.formula, x, maximum.over);
    return new InnerCondition(number, formula, maximum.oracle, suspicious);
  }
}
