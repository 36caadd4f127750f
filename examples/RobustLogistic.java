import static org.minimax4j.dsl.Terms.*;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.minimax4j.dsl.CsvReader;
import org.minimax4j.dsl.Dataset;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Variable;
import org.minimax4j.solver.Status;

/**
 * Logistic regression against the worst reweighting of the samples, at the price of its χ² distance
 * from equal weights. Run {@code ./run examples/RobustLogistic.java [FILE.csv [options]]}.
 */
public final class RobustLogistic {
  private static final double CHI_SQUARED = 0.5;
  private static final double REGULARIZER = 0.01;

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    Dataset data = load(args);
    if (args.length > 0) {
      System.out.println(data);
    }
    Dataset training = data.training();
    int n = training.size();

    Variable w = Variable.vector("w", training.width());
    Variable b = Variable.scalar("b");
    Variable p = Variable.vector("p", n);
    Expression margins = matmul(training.features(), w).plus(b).times(training.labels());
    Problem problem =
        Minimax.minimize(w, b)
            .maximize(p)
            .plus(dot(p, softplus(margins.negate())))
            .minus(CHI_SQUARED * n, squaredNorm(p.minus(1.0 / n)))
            .plus(REGULARIZER, sum(log(w.pow(2).plus(1))))
            .subjectTo(simplex(p))
            .compile();
    Solution solution = problem.solve();

    System.out.printf(
        "%d training rows, %d held out, %d features%n", n, data.heldOut().size(), w.size());
    System.out.println("status: " + solution.status());
    System.out.printf("worst-case objective: %.10f%n", solution.value());
    System.out.printf("enclosure width: %.1e%n", solution.upperBound() - solution.value());
    System.out.printf(
        "heaviest sample: %.2f times its equal share%n",
        n * Arrays.stream(solution.array(p)).max().orElseThrow());
    System.out.printf(
        "held-out accuracy: %.1f%%%n",
        accuracy(data.heldOut(), solution.array(w), solution.array(b)[0]));
    System.out.print("coefficients:");
    Arrays.stream(solution.array(w)).forEach(c -> System.out.printf(" %.6f", c));
    System.out.printf("%nintercept: %.6f%n", solution.array(b)[0]);
    if (solution.status() != Status.STATIONARY) {
      System.err.println(solution.message());
      System.exit(1);
    }
  }

  private static double accuracy(Dataset samples, double[] w, double b) {
    int right = 0;
    for (int i = 0; i < samples.size(); i++) {
      double score = b;
      for (int j = 0; j < w.length; j++) {
        score += w[j] * samples.features()[i][j];
      }
      right += score * samples.labels()[i] > 0 ? 1 : 0;
    }
    return 100.0 * right / samples.size();
  }

  private static Dataset load(String[] args) {
    try {
      return args.length == 0 ? synthetic() : CsvReader.fromArguments(args).readTwoClasses();
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage());
      System.exit(2);
      throw e;
    }
  }

  /** Ten Gaussian features, of which the first three tell the classes apart. */
  private static Dataset synthetic() {
    Random random = new Random(1);
    double[][] features = new double[600][10];
    double[] labels = new double[features.length];
    for (int i = 0; i < labels.length; i++) {
      double label = random.nextBoolean() ? 1 : -1;
      labels[i] = label;
      Arrays.setAll(features[i], j -> random.nextGaussian() + (j < 3 ? label : 0));
    }
    return Dataset.ofClasses(features, labels);
  }
}
