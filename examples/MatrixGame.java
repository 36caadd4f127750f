import static org.minimax4j.dsl.Terms.*;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Variable;
import org.minimax4j.solver.Status;

/**
 * The equilibrium of a zero-sum game with random payoffs between -1 and 1, which the row player
 * pays. Run {@code ./run examples/MatrixGame.java [rows columns seed]}.
 */
public final class MatrixGame {
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    String given = args.length == 0 ? "20 30 1" : String.join(" ", args);
    if (!given.matches("[1-9]\\d{0,3} [1-9]\\d{0,3} -?\\d{1,9}")) {
      System.err.println(
          "the arguments are " + given + "; pass rows and columns from 1 to 9999, and a seed");
      System.exit(2);
    }
    int[] numbers = Arrays.stream(given.split(" ")).mapToInt(Integer::parseInt).toArray();
    Random random = new Random(numbers[2]);
    double[][] payoffs = new double[numbers[0]][];
    Arrays.setAll(payoffs, i -> random.doubles(numbers[1], -1, 1).toArray());

    Variable x = Variable.vector("x", numbers[0]);
    Variable y = Variable.vector("y", numbers[1]);
    Solution solution =
        Minimax.minimize(x)
            .maximize(y)
            .plus(dot(x, matmul(payoffs, y)))
            .subjectTo(simplex(x), simplex(y))
            .compile()
            .solve();

    System.out.println("status: " + solution.status());
    System.out.printf("value of the game: %.9f%n", solution.value());
    System.out.printf("the row player is proven to pay at most: %.9f%n", solution.upperBound());
    System.out.printf("the column player is proven to get at least: %.9f%n", solution.lowerBound());
    System.out.printf("duality gap: %.9f%n", solution.upperBound() - solution.lowerBound());
    print("row strategy:", solution.array(x));
    print("column strategy:", solution.array(y));
    if (solution.status() != Status.STATIONARY) {
      System.err.println(solution.message());
      System.exit(1);
    }
  }

  private static void print(String label, double[] strategy) {
    System.out.print(label);
    Arrays.stream(strategy).forEach(share -> System.out.printf(" %.6f", share));
    System.out.println();
  }
}
