package org.minimax4j.properties.internal.classes;

import static org.minimax4j.dsl.Terms.ball;
import static org.minimax4j.dsl.Terms.box;
import static org.minimax4j.dsl.Terms.dot;
import static org.minimax4j.dsl.Terms.l1;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.simplex;
import static org.minimax4j.dsl.Terms.squaredNorm;

import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Variable;
import org.minimax4j.properties.InputSpace;
import org.minimax4j.properties.Inputs;
import org.minimax4j.properties.internal.family.Declarations;
import org.minimax4j.properties.internal.numeric.Points;

/** Convex-concave games on bounded sets, which therefore have an equilibrium. */
public final class ConstrainedGames {
  public static final InputSpace SPACE =
      player(player(InputSpace.empty(), "x", "n"), "y", "m").real("A", -4, 4, "m", "n");

  private ConstrainedGames() {}

  private static InputSpace player(InputSpace space, String name, String size) {
    return space
        .size(size, 1, 5)
        .integer("set of " + name, 0, 2)
        .real("slope of " + name, -2, 2, size)
        .real("curvature of " + name, 0, 2)
        .real("l1 of " + name, 0, 1);
  }

  public static Problem compile(Inputs in) {
    Variable x = Variable.vector("x", in.integer("n"));
    Variable y = Variable.vector("y", in.integer("m"));
    Minimax coupled =
        Minimax.minimize(x)
            .maximize(y)
            .plus(dot(y, matmul(Points.rows(in.array("A"), x.size()), x)));
    return own(own(coupled, in, x, 1), in, y, -1).compile();
  }

  private static Minimax own(Minimax game, Inputs in, Variable v, double sign) {
    Minimax all = Declarations.linear(game, in.array("slope of " + v.name()), v);
    all = Declarations.plus(all, sign * in.number("curvature of " + v.name()), squaredNorm(v));
    all = Declarations.plus(all, sign * in.number("l1 of " + v.name()), l1(v));
    return all.subjectTo(
        switch (in.integer("set of " + v.name())) {
          case 0 -> box(v, -1, 1);
          case 1 -> simplex(v);
          default -> ball(v, 1);
        });
  }
}
