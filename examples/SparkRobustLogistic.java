import static org.minimax4j.dsl.Terms.*;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Variable;
import org.minimax4j.solver.Status;
import org.minimax4j.spark.SparkProblem;

/**
 * Logistic regression against the worst reweighting of three groups of rows, which never leave the
 * executors. Run {@code ./run examples/SparkRobustLogistic.java [MASTER [rows]]}; without a master
 * such as {@code spark://host:7077}, Spark runs inside this JVM.
 */
public final class SparkRobustLogistic {
  private static final int FEATURES = 10;
  private static final double REGULARIZER = 0.001;

  /** Each group's share of the rows. A different feature tells the classes apart in each. */
  private static final double[] SHARES = {0.8, 0.15, 0.05};

  private static final int ROWS_PER_PARTITION = 25_000;

  private record Row(double[] features, double label, int group) implements Serializable {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    if (args.length > 2 || (args.length == 2 && !args[1].matches("[1-9]\\d{2,8}"))) {
      System.err.println(
          "usage: SparkRobustLogistic.java [MASTER [rows]], with 100 to 999999999 rows");
      System.exit(2);
    }
    Solution solution;
    try (JavaSparkContext spark = new JavaSparkContext(configuration(args))) {
      solution = train(synthetic(spark, args.length == 2 ? Integer.parseInt(args[1]) : 100_000));
    }
    if (solution.status() != Status.STATIONARY) {
      System.err.println(solution.message());
      System.exit(1);
    }
  }

  private static Solution train(JavaRDD<Row> data) {
    double[] sizes = new double[SHARES.length];
    data.map(Row::group).countByValue().forEach((group, count) -> sizes[group] = count);

    Variable w = Variable.vector("w", FEATURES);
    Variable b = Variable.scalar("b");
    Variable p = Variable.vector("p", SHARES.length);
    // What is stated here is counted once.
    Minimax shared =
        Minimax.minimize(w, b).maximize(p).plus(REGULARIZER, squaredNorm(w)).subjectTo(simplex(p));

    // What this function returns is added up over the partitions: p weighs each group's mean loss.
    try (SparkProblem problem =
        SparkProblem.of(
            shared,
            data,
            rows -> {
              double[][] features = rows.stream().map(Row::features).toArray(double[][]::new);
              double[] labels = rows.stream().mapToDouble(Row::label).toArray();
              double[][] members = new double[rows.size()][sizes.length];
              for (int i = 0; i < members.length; i++) {
                members[i][rows.get(i).group()] = 1 / sizes[rows.get(i).group()];
              }
              Expression losses = softplus(matmul(features, w).plus(b).times(labels).negate());
              return Minimax.minimize(w, b).maximize(p).plus(dot(matmul(members, p), losses));
            })) {
      Solution solution = problem.solve();
      System.out.printf(
          "%.0f rows in %d partitions, %d round trips%n",
          Arrays.stream(sizes).sum(), data.getNumPartitions(), problem.roundTrips());
      System.out.println("status: " + solution.status());
      System.out.printf("worst-case objective: %.8f%n", solution.value());
      System.out.printf("enclosure width: %.1e%n", solution.upperBound() - solution.value());
      print("group shares:", SHARES);
      print("group weights:", solution.array(p));
      print("coefficients:", solution.array(w));
      return solution;
    }
  }

  private static void print(String title, double[] values) {
    System.out.print(title);
    Arrays.stream(values).forEach(value -> System.out.printf(" %.3f", value));
    System.out.println();
  }

  private static SparkConf configuration(String[] args) {
    SparkConf conf = new SparkConf().setAppName("SparkRobustLogistic");
    conf.setMaster(args.length > 0 ? args[0] : conf.get("spark.master", "local[*]"));
    if (conf.get("spark.master").startsWith("local")) {
      conf.set("spark.driver.host", "127.0.0.1").set("spark.ui.enabled", "false");
    }
    // Partitions stay where they are first compiled, so wait for the executors.
    return conf.setIfMissing("spark.scheduler.minRegisteredResourcesRatio", "1");
  }

  /** Each partition draws its rows from a seed of its own, and so can draw them again. */
  private static JavaRDD<Row> synthetic(JavaSparkContext spark, int rows) {
    List<Integer> firsts =
        IntStream.iterate(0, i -> i < rows, i -> i + ROWS_PER_PARTITION).boxed().toList();
    return spark
        .parallelize(firsts, firsts.size())
        .flatMap(
            first -> {
              SplittableRandom random = new SplittableRandom(first);
              return Stream.generate(() -> row(random))
                  .limit(Math.min(ROWS_PER_PARTITION, rows - first))
                  .iterator();
            });
  }

  private static Row row(SplittableRandom random) {
    double draw = random.nextDouble();
    int group = draw < SHARES[0] ? 0 : draw < SHARES[0] + SHARES[1] ? 1 : 2;
    double label = random.nextBoolean() ? 1 : -1;
    double[] features = new double[FEATURES];
    Arrays.setAll(
        features, j -> random.nextGaussian() + (j == group ? label * (2 - 0.5 * group) : 0));
    return new Row(features, label, group);
  }
}
