import static org.minimax4j.dsl.Terms.*;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Plots;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Variable;

/**
 * Proves the optimum of the Forsaken problem, moved so that it is at x = 1, and draws Ψ with the
 * boxes that were ruled out. Without a picture, the call is {@code problem.solveGlobally}.
 *
 * <p>Usage: {@code ./run examples/GlobalOptimum.java [folder]}. The default is {@code
 * target/pictures}.
 */
public class GlobalOptimum {
  public static void main(String[] args) {
    Path file = Path.of(args.length > 0 ? args[0] : "target/pictures").resolve("proof.png");
    Variable x = Variable.scalar("x");
    Variable y = Variable.scalar("y");
    Expression t = x.minus(1);
    Problem problem =
        Minimax.minimize(x)
            .maximize(y)
            .plus(t.times(y.minus(0.45)).plus(well(t)).minus(well(y)))
            .subjectTo(box(x, -0.5, 2.5), box(y, -1.5, 1.5))
            .compile();

    try {
      Solution solution = Plots.proof(file, problem, 1e-6, Duration.ofMinutes(1));
      System.out.println(solution.status() + ": " + solution.message());
      System.out.println("best x       " + solution.array(x)[0]);
      System.out.println("lower bound  " + solution.lowerBound());
      System.out.println("upper bound  " + solution.upperBound());
      System.out.println("wrote " + file);
    } catch (IOException e) {
      System.err.println("cannot write " + file + " (" + e + "); pass another folder");
      System.exit(1);
    }
  }

  static Expression well(Expression t) {
    return t.pow(2).dividedBy(4).minus(t.pow(4).dividedBy(2)).plus(t.pow(6).dividedBy(6));
  }
}
