import static org.minimax4j.dsl.Terms.*;

import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Variable;
import org.minimax4j.solver.InexactProximalGradient;

/**
 * Solves a random instance of the paper's problem (35), by default and by Algorithm 2.
 *
 * <p>Usage: {@code ./run examples/Hadamard.java [n m seed]}
 */
public class Hadamard {
  public static void main(String[] args) {
    String given = String.join(" ", args);
    if (!given.matches("([1-9]\\d{0,5}( [1-9]\\d{0,5}( -?\\d{1,18})?)?)?")) {
      System.err.println(
          "the arguments are " + given + "; pass whole numbers n m seed, with n and m above 0");
      System.exit(2);
    }
    int n = args.length > 0 ? Integer.parseInt(args[0]) : 100;
    int m = args.length > 1 ? Integer.parseInt(args[1]) : n;
    Random random = new Random(args.length > 2 ? Long.parseLong(args[2]) : 1);
    double[][] A = gaussian(random, m, n);
    double[][] B = gaussian(random, m, n);
    double[] c = gaussian(random, 1, n)[0];

    Variable x = Variable.vector("x", n);
    Variable y = Variable.vector("y", m);
    Problem problem =
        Minimax.minimize(x)
            .maximize(y)
            .minus(hadamardQuadratic(y.plus(matmul(A, x)), y.plus(matmul(B, x))))
            .plus(0.01, squaredNorm(x.minus(c)))
            .plus(0.01, l1(x))
            .minus(0.1, l1(y))
            .subjectTo(ball(x, 1), box(y, -2, 2))
            .compile();
    Solution solution = problem.solve();

    System.out.println(problem);
    System.out.println("\ninitial objective " + problem.initialValue());
    System.out.println("final objective   " + solution.value());
    System.out.println("\nThe default solver\n" + solution);

    // Trial constants, which Remark 3(ii) allows. With the true ones, x does not move.
    var algorithm2 =
        InexactProximalGradient.builder()
            .lipschitz(10)
            .smoothness(1)
            .timeLimit(Duration.ofSeconds(10));
    System.out.println("\nAlgorithm 2 with trial constants\n" + problem.solve(algorithm2.build()));
  }

  private static double[][] gaussian(Random random, int rows, int columns) {
    double[][] matrix = new double[rows][columns];
    for (double[] row : matrix) {
      Arrays.setAll(row, j -> random.nextGaussian());
    }
    return matrix;
  }
}
