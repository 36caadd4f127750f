package org.minimax4j.properties.internal.classes;

import static org.minimax4j.dsl.Terms.dot;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.relu;
import static org.minimax4j.dsl.Terms.squaredNorm;

import java.util.Arrays;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Variable;
import org.minimax4j.properties.InputSpace;
import org.minimax4j.properties.Inputs;
import org.minimax4j.properties.internal.family.Declarations;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.internal.Vectors;

/**
 * Functions that are convex and smooth by construction. Each is {@code Σ hₖ((Ax)ₖ)}, where hₖ has
 * curvature 1 on an interval around 0 and none outside it, so its curvature is at most {@code
 * ||A||²}, in the Frobenius norm too.
 */
public final class FunctionClasses {
  public static final InputSpace FUNCTIONS = player(InputSpace.empty(), "x", "n", "A");
  public static final InputSpace GAMES =
      player(FUNCTIONS, "y", "m", "C").real("B", -2, 2, "m", "n");

  private FunctionClasses() {}

  private static InputSpace player(InputSpace space, String name, String size, String matrix) {
    String rows = "rows of " + matrix;
    return space
        .size(size, 1, 3)
        .size(rows, 1, 3)
        .real(matrix, -2, 2, rows, size)
        .real("below " + matrix, 0, 2, rows)
        .real("above " + matrix, 0, 2, rows)
        .real(name, -1, 1, size);
  }

  public static Problem convex(Inputs in, double modulus, double smoothness) {
    Variable x = Variable.vector("x", in.integer("n"));
    double weight = (smoothness - modulus) / Math.max(1, Math.pow(Vectors.norm(in.array("A")), 2));
    Minimax declared = Minimax.minimize(x).plus(weight / 2, twiceHuber(in, "A", x));
    return Declarations.plus(declared, modulus / 2, squaredNorm(x))
        .startAt(x, unit(in.array("x")))
        .compile();
  }

  /** The field's Jacobian is a block diagonal plus a skew part, and their norms add. */
  public static Problem game(Inputs in, double smoothness) {
    Variable x = Variable.vector("x", in.integer("n"));
    Variable y = Variable.vector("y", in.integer("m"));
    double curvature =
        Math.pow(Math.max(Vectors.norm(in.array("A")), Vectors.norm(in.array("C"))), 2);
    double weight = smoothness / Math.max(1, curvature + Vectors.norm(in.array("B")));
    double[] start = unit(Points.join(in.array("x"), in.array("y")));
    return Minimax.minimize(x)
        .maximize(y)
        .plus(weight / 2, twiceHuber(in, "A", x))
        .plus(weight, dot(y, matmul(Points.rows(in.array("B"), x.size()), x)))
        .minus(weight / 2, twiceHuber(in, "C", y))
        .startAt(x, Arrays.copyOf(start, x.size()))
        .startAt(y, Arrays.copyOfRange(start, x.size(), start.length))
        .compile();
  }

  private static Expression twiceHuber(Inputs in, String matrix, Variable v) {
    Expression u = matmul(Points.rows(in.array(matrix), v.size()), v);
    return squaredNorm(u)
        .minus(squaredNorm(relu(u.minus(in.array("above " + matrix)))))
        .minus(squaredNorm(relu(u.negate().minus(in.array("below " + matrix)))));
  }

  private static double[] unit(double[] direction) {
    double length = Vectors.norm(direction);
    return length == 0
        ? Points.with(direction, 0, 1)
        : Arrays.stream(direction).map(entry -> entry / length).toArray();
  }
}
