package example;

import static org.minimax4j.dsl.Terms.*;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Variable;

/** Solves the README's problem. */
public final class Main {
  public static void main(String[] arguments) {
    int n = 20;
    int m = 30;
    Random random = new Random(1);
    double[][] A = Stream.generate(() -> normal(random, n)).limit(m).toArray(double[][]::new);
    double[][] B = Stream.generate(() -> normal(random, n)).limit(m).toArray(double[][]::new);
    double[] c = normal(random, n);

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
    System.out.println(solution.status() + " " + solution.get(x).length());
  }

  private static double[] normal(Random random, int length) {
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }
}
