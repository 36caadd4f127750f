import static org.minimax4j.dsl.Terms.*;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Plots;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Variable;
import org.minimax4j.solver.Baseline;
import org.minimax4j.solver.ProximalBundle;
import org.minimax4j.solver.SolverBuilder;
import org.minimax4j.solver.Trace;

/**
 * Draws three solvers on the Forsaken problem, moved so that its solution, a kink of Ψ, is x = 1.
 *
 * <p>Usage: {@code ./run examples/Pictures.java [folder]}. The default is {@code target/pictures}.
 */
public class Pictures {
  public static void main(String[] args) {
    Path folder = Path.of(args.length > 0 ? args[0] : "target/pictures");
    Variable x = Variable.scalar("x");
    Variable y = Variable.scalar("y");
    Expression t = x.minus(1);
    Problem problem =
        Minimax.minimize(x)
            .maximize(y)
            .plus(t.times(y.minus(0.45)).plus(well(t)).minus(well(y)))
            .subjectTo(box(x, -0.5, 2.5), box(y, -1.5, 1.5))
            .startAt(x, -0.2)
            .startAt(y, 0.3)
            .compile();
    Map<String, Trace> runs =
        Map.of(
            "default", trace(problem, ProximalBundle.builder()),
            "descent-ascent", trace(problem, Baseline.twoTimescale(0.02, 0.05).iterations(1000)),
            "doubly smoothed",
                trace(problem, Baseline.doublySmoothed(0.05, 0.05, 1, 1, 0.02, 0.1)));

    try {
      Plots.landscape(folder.resolve("landscape.png"), problem.oracle(), runs);
      Plots.convergence(folder.resolve("convergence.png"), problem.oracle(), runs);
    } catch (IOException e) {
      System.err.println("cannot write to " + folder + " (" + e + "); pass another folder");
      System.exit(1);
    }
    System.out.println("wrote landscape.png and convergence.png in " + folder);
  }

  static Expression well(Expression t) {
    return t.pow(2).dividedBy(4).minus(t.pow(4).dividedBy(2)).plus(t.pow(6).dividedBy(6));
  }

  static Trace trace(Problem problem, SolverBuilder<?> solver) {
    Trace trace = Trace.ofOuterSteps();
    problem.solve(solver.listener(trace).build());
    return trace;
  }
}
