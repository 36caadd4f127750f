package org.minimax4j.properties.internal.family;

import static org.minimax4j.dsl.Terms.box;
import static org.minimax4j.dsl.Terms.dot;
import static org.minimax4j.dsl.Terms.l1;

import java.util.Arrays;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Terms;
import org.minimax4j.dsl.Variable;

/** Writes problems in the DSL as a person would, with no term that is 0. */
public final class Declarations {
  private Declarations() {}

  /** Returns a known problem, started at a pair. */
  public static Problem of(Family family, double[] atX, double[] atY) {
    Variable x = variable("x", atX.length);
    Variable y = variable("y", atY.length);
    Minimax smooth = family.declare(Minimax.minimize(x).maximize(y), x, y);
    return plus(plus(smooth, family.p().weight(), l1(x)), -family.q().weight(), l1(y))
        .subjectTo(
            box(x, family.p().low(), family.p().high()),
            box(y, family.q().low(), family.q().high()))
        .startAt(x, atX)
        .startAt(y, atY)
        .compile();
  }

  public static Variable variable(String name, int length) {
    return length == 1 ? Variable.scalar(name) : Variable.vector(name, length);
  }

  public static Minimax plus(Minimax declared, double weight, Expression term) {
    return weight == 0
        ? declared
        : weight > 0 ? declared.plus(weight, term) : declared.minus(-weight, term);
  }

  public static Minimax linear(Minimax declared, double[] slope, Expression v) {
    if (slope.length == 1) {
      return plus(declared, slope[0], v);
    }
    return Arrays.stream(slope).allMatch(entry -> entry == 0)
        ? declared
        : declared.plus(dot(slope, v));
  }

  static Expression squares(Expression v) {
    return v.size() == 1 ? v.pow(2) : Terms.squaredNorm(v);
  }

  static Expression total(Expression v) {
    return v.size() == 1 ? v : Terms.sum(v);
  }
}
