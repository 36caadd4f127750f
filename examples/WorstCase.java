import java.io.IOException;
import java.nio.file.Path;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Variable;
import org.minimax4j.properties.Claim;
import org.minimax4j.properties.Counterexample;
import org.minimax4j.properties.Falsifier;
import org.minimax4j.properties.InputSpace;
import org.minimax4j.properties.Inputs;
import org.minimax4j.properties.Maximum;
import org.minimax4j.properties.ProblemFamily;
import org.minimax4j.properties.SolverLaws;
import org.minimax4j.solver.Baseline;

/**
 * Finds by search the worst function for gradient descent, and a game on which extragradient
 * cycles.
 *
 * <p>Usage: {@code ./run examples/WorstCase.java [seed [picture]]}. The picture is orbit.png unless
 * you name another.
 */
public class WorstCase {
  static final double L = 1;

  public static void main(String[] args) throws IOException {
    if (args.length > 2 || (args.length > 0 && !args[0].matches("-?\\d{1,18}"))) {
      System.err.println(
          "pass [seed [picture]], with a whole number as the seed, not " + String.join(" ", args));
      System.exit(2);
    }
    Falsifier falsifier = Falsifier.seeded(args.length > 0 ? Long.parseLong(args[0]) : 1);

    // Drori and Teboulle, "Performance of first-order methods for smooth convex minimization: a
    // novel approach" (2014), prove f(x_N) - f* <= LR²/(4N + 2). In this family f* = 0 and R = 1.
    ProblemFamily convex = ProblemFamily.smoothConvex(L);
    for (int steps : new int[] {1, 5, 20}) {
      Maximum worst =
          falsifier.tries(300).maximize(convex.space(), in -> descend(convex.problem(in), steps));
      System.out.println(
          "N = " + steps + ": found " + worst.value() + ", bound " + L / (4 * steps + 2));
      System.out.println("  at " + worst.inputs());
    }

    InputSpace polynomials =
        InputSpace.empty()
            .integer("coupling", 1, 3)
            .size("terms", 0, 4)
            .integer("coefficient", 1, 3, "terms")
            .integer("negative", 0, 1, "terms")
            .integer("power of x", 0, 4, "terms")
            .integer("power of y", 0, 4, "terms");
    Claim settles =
        SolverLaws.ofSettling(
                listener ->
                    Baseline.extragradient(0.01, 0.01).iterations(5_000).listener(listener).build(),
                ProblemFamily.of(polynomials, WorstCase::game))
            .only("no cycle");
    Counterexample cycle = falsifier.tries(20_000).search(settles).orElseThrow();
    Path picture = Path.of(args.length > 1 ? args[1] : "orbit.png");
    cycle.draw(picture);
    System.out.println("\n" + cycle + "\n\n" + cycle.problem().toLatex());
    System.out.println("\nThe orbit is drawn in " + picture.toAbsolutePath());
  }

  /** With no y, descent-ascent is gradient descent. */
  static double descend(Problem problem, int steps) {
    return problem.solve(Baseline.twoTimescale(1 / L, 1 / L).iterations(steps).build()).value();
  }

  /** A multiple of xy, and up to four more terms of degree at most 4. */
  static Problem game(Inputs in) {
    Variable x = Variable.scalar("x"), y = Variable.scalar("y");
    Minimax game = Minimax.minimize(x).maximize(y).plus(in.number("coupling"), x.times(y));
    for (int k = 0; k < in.integer("terms"); k++) {
      double i = in.array("power of x")[k], j = in.array("power of y")[k];
      if (i + j > 0 && i + j <= 4) {
        Expression term =
            i == 0 ? power(y, j) : j == 0 ? power(x, i) : power(x, i).times(power(y, j));
        double coefficient = in.array("coefficient")[k];
        game =
            in.array("negative")[k] == 1
                ? game.minus(coefficient, term)
                : game.plus(coefficient, term);
      }
    }
    return game.startAt(x, 0.5).startAt(y, 0.5).compile();
  }

  static Expression power(Variable v, double exponent) {
    return exponent == 1 ? v : v.pow(exponent);
  }
}
