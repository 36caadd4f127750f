import static org.minimax4j.dsl.Terms.*;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Variable;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.InexactProximalGradient;
import org.minimax4j.solver.Status;

/**
 * The experiment of the paper's Section 5, on all cores: problem (35) at nine sizes, solved by
 * Algorithm 2 as printed, by Algorithm 2 with trial constants, and by the default solver.
 *
 * <p>Usage: {@code ./run examples/Table1.java [instances per size [iterations of Algorithm 2]]}.
 * The defaults are the paper's 10 and 10,000.
 */
public class Table1 {
  record Row(int n, int m, double initial, double actual, double approximate) {}

  static final List<Row> PAPER =
      List.of(
          new Row(100, 100, 1.03, -224.55, -224.87),
          new Row(100, 200, 0.98, -228.22, -228.69),
          new Row(100, 300, 1.05, -260.45, -261.29),
          new Row(200, 100, 1.95, -808.08, -808.45),
          new Row(200, 200, 2.03, -816.54, -817.28),
          new Row(200, 300, 1.95, -837.63, -838.33),
          new Row(300, 100, 2.95, -1102.26, -1102.51),
          new Row(300, 200, 2.90, -1082.37, -1082.71),
          new Row(300, 300, 3.03, -1022.22, -1022.83));

  record Outcome(
      Row row,
      double initial,
      Solution printed,
      Solution trial,
      Solution byDefault,
      Solution oneStart) {}

  public static void main(String[] args) {
    if (args.length > 2 || !Arrays.stream(args).allMatch(arg -> arg.matches("[1-9]\\d{0,6}"))) {
      System.err.println("the arguments are " + List.of(args) + "; pass [instances [iterations]],");
      System.err.println("as whole numbers from 1 to 9999999");
      System.exit(2);
    }
    int instances = args.length > 0 ? Integer.parseInt(args[0]) : 10;
    int iterations = args.length > 1 ? Integer.parseInt(args[1]) : 10_000;

    List<Outcome> outcomes;
    try (ProgressBar bar = progressBar(PAPER.size() * instances)) {
      outcomes =
          IntStream.range(0, PAPER.size() * instances)
              .parallel()
              .mapToObj(k -> solve(PAPER.get(k % PAPER.size()), k, iterations, bar))
              .toList();
    }
    System.err.println();
    printTable(outcomes);
    printSummary(outcomes);
  }

  static Outcome solve(Row row, long seed, int iterations, ProgressBar bar) {
    Random random = new Random(seed);
    double[][] a = matrix(random, row.m(), row.n());
    double[][] b = matrix(random, row.m(), row.n());
    double[] c = matrix(random, 1, row.n())[0];
    Variable x = Variable.vector("x", row.n());
    Variable y = Variable.vector("y", row.m());
    Problem problem =
        Minimax.minimize(x)
            .maximize(y)
            .minus(hadamardQuadratic(y.plus(matmul(a, x)), y.plus(matmul(b, x))))
            .plus(0.01, squaredNorm(x.minus(c)))
            .plus(0.01, l1(x))
            .minus(0.1, l1(y))
            .subjectTo(ball(x, 1), box(y, -2, 2))
            .compile();

    // Every other parameter defaults to the value in Section 5.
    InexactProximalGradient.Builder trial =
        InexactProximalGradient.builder().lipschitz(10).smoothness(1);
    Outcome outcome =
        new Outcome(
            row,
            problem.initialValue(),
            problem.solve(withConstants37(a, b, c).iterations(iterations).build()),
            problem.solve(trial.iterations(iterations).build()),
            problem.solve(),
            problem.solve(AutoSolver.builder().starts(1).build()));
    bar.step();
    return outcome;
  }

  static InexactProximalGradient.Builder withConstants37(double[][] a, double[][] b, double[] c) {
    double ma = Arrays.stream(a).mapToDouble(Table1::norm).max().orElseThrow();
    double mb = Arrays.stream(b).mapToDouble(Table1::norm).max().orElseThrow();
    double product = (ma + 2) * (mb + 2);
    double slope = ma * mb + ma + mb;
    double xx = 4 * a.length * (2 * slope * slope + ma * mb * product);
    double xy =
        spectralNorm(a) * (mb + 2) * (2 * ma + mb + 6)
            + spectralNorm(b) * (ma + 2) * (ma + 2 * mb + 6);
    double yy = Math.pow(ma + mb + 4, 2) + 2 * product;
    return InexactProximalGradient.builder()
        .lipschitz(4 * a.length * product * slope + 0.02 * (1 + norm(c)))
        .smoothness(xx + 2 * xy + 2 * yy + 0.02);
  }

  static double spectralNorm(double[][] matrix) {
    return new SingularValueDecomposition(MatrixUtils.createRealMatrix(matrix)).getNorm();
  }

  static double norm(double[] vector) {
    return MatrixUtils.createRealVector(vector).getNorm();
  }

  static double[][] matrix(Random random, int rows, int columns) {
    return Stream.generate(
            () -> DoubleStream.generate(random::nextGaussian).limit(columns).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  static void printTable(List<Outcome> outcomes) {
    print("Means. 'actual' is the worst case over y; 'approx' is the objective at the solver's y.");
    print(
        "%7s |%26s |%8s |%16s |%20s |%20s",
        "", "the paper's Table 1", "", "as printed", "trial constants", "default solver");
    print(
        "%3s %3s |%8s%9s%9s |%8s |%8s%8s |%10s%10s |%10s%10s",
        "n", "m", "initial", "actual", "approx", "initial", "actual", "approx", "actual", "approx",
        "actual", "approx");
    for (Row row : PAPER) {
      print(
          "%3d %3d |%8.2f%9.2f%9.2f |%8.2f |%8.2f%8.2f |%10.2f%10.2f |%10.2f%10.2f",
          row.n(),
          row.m(),
          row.initial(),
          row.actual(),
          row.approximate(),
          mean(outcomes, row, Outcome::initial),
          mean(outcomes, row, o -> o.printed().upperBound()),
          mean(outcomes, row, o -> o.printed().value()),
          mean(outcomes, row, o -> o.trial().upperBound()),
          mean(outcomes, row, o -> o.trial().value()),
          mean(outcomes, row, o -> o.byDefault().upperBound()),
          mean(outcomes, row, o -> o.byDefault().value()));
    }
  }

  static void printSummary(List<Outcome> outcomes) {
    List<Solution> solutions = outcomes.stream().map(Outcome::byDefault).toList();
    long stationary = solutions.stream().filter(s -> s.status() == Status.STATIONARY).count();
    DoubleStream widths =
        solutions.stream().mapToDouble(s -> (s.upperBound() - s.value()) / Math.abs(s.value()));
    long[] solves =
        outcomes.stream().mapToLong(o -> o.oneStart().counts().innerSolves()).sorted().toArray();
    DoubleStream ratios =
        PAPER.stream()
            .mapToDouble(
                row -> mean(outcomes, row, o -> o.byDefault().upperBound()) / row.actual());

    print("%nAs printed, on the first instance: %s", outcomes.get(0).printed().message());
    print("%nThe default solver:");
    print("  stationary                   %d of %d", stationary, solutions.size());
    print("  as low as trial constants    %d", asLow(outcomes, Outcome::byDefault));
    print("  the same from one start      %d", asLow(outcomes, Outcome::oneStart));
    print("  widest enclosure, relative   %.1e", widths.max().orElseThrow());
    print(
        "  inner solves, median         %d (most %d) for one start",
        solves[solves.length / 2], solves[solves.length - 1]);
    print("  least ratio to the paper     %.1f", ratios.min().orElseThrow());
  }

  /** Counts the instances where a solution's worst case is no higher, to six digits. */
  static long asLow(List<Outcome> outcomes, Function<Outcome, Solution> solution) {
    return outcomes.stream()
        .filter(
            o ->
                solution.apply(o).upperBound()
                    <= o.trial().upperBound() + 1e-6 * Math.abs(o.trial().upperBound()))
        .count();
  }

  static double mean(List<Outcome> outcomes, Row row, ToDoubleFunction<Outcome> figure) {
    return outcomes.stream()
        .filter(o -> o.row().equals(row))
        .mapToDouble(figure)
        .average()
        .orElseThrow();
  }

  static ProgressBar progressBar(int total) {
    return ProgressBar.builder()
        .setTaskName("instances")
        .setInitialMax(total)
        .setStyle(ProgressBarStyle.ASCII)
        .setConsumer(new DelegatingProgressBarConsumer(line -> System.err.print("\r" + line), 80))
        .build();
  }

  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
