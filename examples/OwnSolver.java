import static org.minimax4j.dsl.Terms.*;

import java.time.Duration;
import java.util.Arrays;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Variable;
import org.minimax4j.solver.IterativeMethod;
import org.minimax4j.solver.IterativeSolver;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.SolverRun;

/**
 * Adds a method that the library lacks. The driver supplies the limits, the counts, the stopping
 * test and the proven bound. Run {@code ./run examples/OwnSolver.java}.
 */
public final class OwnSolver {
  private static final double STEP = 0.1;

  /** Optimistic gradient descent-ascent: each player steps on twice its gradient less the last. */
  static final class OptimisticGda implements IterativeMethod {
    private double[][] last;

    @Override
    public void step(SolverRun run) {
      double[] x = run.x(), y = run.y();
      double[][] now = {run.gradientX(x, y), run.gradientY(x, y)};
      double[][] before = last == null ? now : last;
      Arrays.setAll(x, i -> x[i] - STEP * (2 * now[0][i] - before[0][i]));
      Arrays.setAll(y, i -> y[i] + STEP * (2 * now[1][i] - before[1][i]));
      run.moveTo(run.proxP(x, STEP), run.proxQ(y, STEP));
      last = now;
    }
  }

  public static void main(String[] args) {
    // Plain descent-ascent circles this game's equilibrium, x = (2/3, 1/3) and y = (1/3, 2/3).
    Variable x = Variable.vector("x", 2);
    Variable y = Variable.vector("y", 2);
    Problem game =
        Minimax.minimize(x)
            .maximize(y)
            .plus(dot(x, matmul(new double[][] {{1, 2}, {3, 1}}, y)))
            .subjectTo(simplex(x), simplex(y))
            .compile();

    MinimaxSolver solver =
        IterativeSolver.builder(OptimisticGda::new).timeLimit(Duration.ofSeconds(10)).build();
    System.out.println(game.solve(solver));
  }
}
