package org.minimax4j.properties.internal.cases;

import static org.minimax4j.dsl.Terms.*;

import java.math.BigDecimal;
import java.util.function.Function;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Variable;
import org.minimax4j.properties.Claim;
import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.Inputs;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.internal.family.Declarations;
import org.minimax4j.properties.internal.family.Hadamard;
import org.minimax4j.properties.internal.numeric.Formula;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.internal.Vectors;

/** Problem (35) as the DSL compiles it, against the one written by hand and exact arithmetic. */
public final class HadamardCase {
  private static final Law EXACT = Law.named("upper bound in exact arithmetic");
  private static final Law WIDTH = Law.named("enclosure is narrow");
  private static final Law PAPER = new Law("derived constants within the paper's", "(37)");
  private static final double WIDEST = 1e-6;

  private HadamardCase() {}

  public static Problem compile(Inputs in) {
    Variable x = Variable.vector("x", in.integer("n"));
    Variable y = Variable.vector("y", in.integer("m"));
    return declare(in, x, y, name -> y.plus(matmul(Families.matrix(in, name), x))).compile();
  }

  /** Returns the problem started at a pair, with plain numbers for matrices of one entry. */
  public static Problem shown(Inputs in, double[] atX, double[] atY) {
    Variable x = Declarations.variable("x", atX.length);
    Variable y = Declarations.variable("y", atY.length);
    Function<String, Expression> image =
        name ->
            y.plus(
                x.size() * y.size() == 1
                    ? x.times(in.number(name))
                    : matmul(Families.matrix(in, name), x));
    return declare(in, x, y, image).startAt(x, atX).startAt(y, atY).compile();
  }

  private static Minimax declare(
      Inputs in, Variable x, Variable y, Function<String, Expression> image) {
    return Minimax.minimize(x)
        .maximize(y)
        .minus(hadamardQuadratic(image.apply("A"), image.apply("B")))
        .plus(Hadamard.OUTER_WEIGHT, squaredNorm(x.minus(in.array("c"))))
        .plus(Hadamard.OUTER_WEIGHT, l1(x))
        .minus(Hadamard.INNER_WEIGHT, l1(y))
        .subjectTo(ball(x, 1), box(y, -Hadamard.REACH, Hadamard.REACH));
  }

  public static Claim claim(String name) {
    return Claim.of(name, OracleCase.withPairs(Families.HADAMARDS), HadamardCase::check)
        .covering(OracleCase.BOUNDED, EnclosureCase.PROVEN);
  }

  private static void check(Inputs in, Evidence evidence) {
    Hadamard twin = Families.hadamard(in);
    Problem problem = compile(in);
    ProblemInstance at = OracleCase.instance(problem.oracle(), in);
    Formula f = Formula.of(problem.oracle().newSlice());
    // L_∇f of (37) is at least the size of every term of f and of its gradient.
    double noise = 16 * Vectors.EPSILON * (twin.smoothness().value() + twin.lipschitz().value());
    evidence.atMost(
        ProgramCase.VALUE, Math.abs(f.value(at.x, at.y) - twin.value(at.x, at.y)), 0, noise);
    evidence.atMost(
        ProgramCase.GRADIENT, Vectors.distance(gradient(f, at), gradient(twin, at)), 0, noise);
    evidence.atMost(PAPER, problem.lipschitz().value(), twin.lipschitz().value(), noise);
    evidence.atMost(PAPER, problem.smoothness().value(), twin.smoothness().value(), noise);

    Enclosure enclosure = problem.enclose(at.x);
    BigDecimal psi = twin.exactObjective(at.x, twin.maximizer(at.x));
    evidence.context(() -> "at x = " + Points.show(at.x) + ", the enclosure is " + enclosure);
    double width = enclosure.upperBound() - enclosure.lowerBound();
    if (evidence.atMost(WIDTH, width, WIDEST * Math.max(1, psi.abs().doubleValue()), 0)) {
      evidence.atMost(
          EXACT, psi.subtract(new BigDecimal(enclosure.upperBound())).doubleValue(), 0, 0);
    }
    OracleCase.check(problem.oracle(), in, evidence);
  }

  private static double[] gradient(Formula f, ProblemInstance at) {
    return Points.join(f.gradientX(at.x, at.y), f.gradientY(at.x, at.y));
  }

  public static ProblemInstance instance(Inputs in) {
    ProblemInstance at = OracleCase.instance(compile(in).oracle(), in);
    return at.declaredAs(() -> shown(in, at.x, at.y));
  }
}
