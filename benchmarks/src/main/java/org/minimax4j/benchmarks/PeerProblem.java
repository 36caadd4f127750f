package org.minimax4j.benchmarks;

import static org.minimax4j.dsl.Terms.*;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.SparseMatrix;
import org.minimax4j.dsl.Variable;
import org.minimax4j.solver.internal.Text;

/** {@code min_x max_y <y, Ax - b>} on random data: as a saddle, as linear programs, and judged. */
final class PeerProblem {
  enum Kind {
    GAME,
    DEVIATIONS,
    CHEBYSHEV,
    SPARSE_DEVIATIONS
  }

  private static final int NONZEROS = 10;

  final Kind kind;
  final Variable x;
  final Variable y;
  private final int m;
  private final int n;
  private final SparseRow[] rows;
  private final SparseRow[] columns;
  private final double[] b;

  /** Payoffs are uniform in ±1. A fit has standard normal features, coefficients and noise. */
  PeerProblem(Kind kind, int m, int n) {
    this.kind = kind;
    this.m = m;
    this.n = n;
    x = Variable.vector("x", n);
    y = Variable.vector("y", m);
    Random random = new Random(1);
    rows = new SparseRow[m];
    Arrays.setAll(
        rows,
        i ->
            switch (kind) {
              case GAME -> SparseRow.dense(random.doubles(n, -1, 1).toArray());
              case SPARSE_DEVIATIONS ->
                  new SparseRow(
                      random.ints(0, n).distinct().limit(NONZEROS).sorted().toArray(),
                      normal(random, NONZEROS));
              default -> SparseRow.dense(normal(random, n));
            });
    columns = SparseRow.transpose(rows, n);
    double[] truth = normal(random, n);
    b = new double[m];
    Arrays.setAll(b, i -> kind == Kind.GAME ? 0 : rows[i].dot(truth) + random.nextGaussian());
  }

  private static double[] normal(Random random, int length) {
    return IntStream.range(0, length).mapToDouble(i -> random.nextGaussian()).toArray();
  }

  double tolerance() {
    return kind == Kind.SPARSE_DEVIATIONS ? 1e-4 : 1e-6;
  }

  private Expression image() {
    return kind == Kind.SPARSE_DEVIATIONS
        ? matmul(sparse(), x)
        : matmul(Arrays.stream(rows).map(SparseRow::values).toArray(double[][]::new), x);
  }

  /** Copies the data into the library, and compiles least deviations as a user writes it. */
  Problem compileNatural() {
    return Minimax.minimize(x).plus(l1(image().minus(b))).compile();
  }

  /** Copies the data into the library, and compiles the saddle form. */
  Problem compile() {
    Expression image = image();
    Minimax saddle = Minimax.minimize(x).maximize(y);
    return kind == Kind.GAME
        ? saddle.plus(dot(y, image)).subjectTo(simplex(x), simplex(y)).compile()
        : saddle
            .plus(dot(y, image.minus(b)))
            .subjectTo(kind == Kind.CHEBYSHEV ? l1Ball(y, 1) : box(y, -1, 1))
            .compile();
  }

  private SparseMatrix sparse() {
    int[] row = new int[m * NONZEROS];
    int[] column = new int[row.length];
    double[] value = new double[row.length];
    for (int i = 0; i < m; i++) {
      Arrays.fill(row, i * NONZEROS, (i + 1) * NONZEROS, i);
      System.arraycopy(rows[i].indices(), 0, column, i * NONZEROS, NONZEROS);
      System.arraycopy(rows[i].values(), 0, value, i * NONZEROS, NONZEROS);
    }
    return SparseMatrix.of(m, n, row, column, value);
  }

  /** Returns the forms to offer a peer. A game is its own dual. */
  List<LinearProgram> programs() {
    return switch (kind) {
      case GAME -> List.of(epigraph());
      case CHEBYSHEV -> List.of(dual(), epigraph());
      case DEVIATIONS -> List.of(dual(), slacks());
      case SPARSE_DEVIATIONS -> List.of(dual());
    };
  }

  private LinearProgram epigraph() {
    LinearProgram program = new LinearProgram("primal", n + 1);
    program.cost[n] = 1;
    Arrays.fill(program.low, kind == Kind.GAME ? n : 0, n + 1, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < m; i++) {
      program.add(rows[i].then(n, SparseRow.dense(-1)), false, b[i]);
      if (kind == Kind.CHEBYSHEV) {
        program.add(rows[i].negate().then(n, SparseRow.dense(-1)), false, -b[i]);
      }
    }
    if (kind == Kind.GAME) {
      program.add(SparseRow.ones(n), true, 1);
    }
    return program;
  }

  private LinearProgram slacks() {
    LinearProgram program = new LinearProgram("primal", n + 2 * m);
    Arrays.fill(program.low, 0, n, Double.NEGATIVE_INFINITY);
    Arrays.fill(program.cost, n, n + 2 * m, 1);
    for (int i = 0; i < m; i++) {
      program.add(rows[i].then(n + 2 * i, SparseRow.dense(1, -1)), true, b[i]);
    }
    return program;
  }

  /** Minimises {@code <b, y>} with {@code Aᵀy = 0}, whose multipliers are x. */
  private LinearProgram dual() {
    boolean split = kind == Kind.CHEBYSHEV;
    LinearProgram program = new LinearProgram("dual", split ? 2 * m : m);
    Arrays.setAll(program.cost, i -> i < m ? b[i] : -b[i - m]);
    for (SparseRow column : columns) {
      program.add(split ? column.then(m, column.negate()) : column, true, 0);
    }
    if (split) {
      program.add(SparseRow.ones(2 * m), true, 1);
    } else {
      Arrays.fill(program.low, -1);
      Arrays.fill(program.high, 1);
    }
    return program;
  }

  /** Returns Ψ at the x in a peer's answer. */
  double worstCase(LinearProgram program, LinearProgram.Answer answer) {
    if (!program.isDual()) {
      return worstCase(Arrays.copyOf(answer.primal(), n));
    }
    double[] at = Arrays.copyOf(answer.multipliers(), n);
    return Math.min(worstCase(at), worstCase(Arrays.stream(at).map(entry -> -entry).toArray()));
  }

  /** Returns Ψ(x). */
  double worstCase(double[] at) {
    if (kind == Kind.GAME) {
      return Arrays.stream(SparseRow.multiply(rows, strategy(at))).max().orElseThrow();
    }
    var errors = IntStream.range(0, m).mapToDouble(i -> Math.abs(rows[i].dot(at) - b[i]));
    return kind == Kind.CHEBYSHEV ? errors.max().orElseThrow() : errors.sum();
  }

  private static double[] strategy(double[] weights) {
    double total = Arrays.stream(weights).filter(weight -> weight > 0).sum();
    return Arrays.stream(weights).map(weight -> Math.max(0, weight) / total).toArray();
  }

  /** Returns a lower bound on the optimum from any y, by making it feasible for the dual. */
  double lowerBound(double[] at) {
    if (kind == Kind.GAME) {
      return Arrays.stream(SparseRow.multiply(columns, strategy(at))).min().orElseThrow();
    }
    double[] dual = orthogonalToColumns(at);
    var sizes = Arrays.stream(dual).map(Math::abs);
    double norm = kind == Kind.CHEBYSHEV ? sizes.sum() : sizes.max().orElseThrow();
    return -SparseRow.dense(b).dot(dual) / norm;
  }

  /** Takes out the part in the range of A by conjugate gradients, until only rounding is left. */
  private double[] orthogonalToColumns(double[] at) {
    double[] rest = at.clone();
    double[] direction = new double[n];
    double previous = Double.POSITIVE_INFINITY;
    for (int k = 0; k < 1000; k++) {
      double[] gradient = SparseRow.multiply(columns, rest);
      double squares = squares(gradient);
      if (squares <= 1e-28 * m * squares(rest)) {
        return rest;
      }
      double carry = squares / previous;
      Arrays.setAll(direction, j -> gradient[j] + carry * direction[j]);
      double[] image = SparseRow.multiply(rows, direction);
      double length = squares / squares(image);
      Arrays.setAll(rest, i -> rest[i] - length * image[i]);
      previous = squares;
    }
    throw new IllegalStateException("the judge could not make y feasible");
  }

  private static double squares(double[] z) {
    return Arrays.stream(z).map(entry -> entry * entry).sum();
  }

  /** Returns how far Ψ may lie above the optimum. */
  double allowedError(double optimum) {
    double largestPayoff =
        Arrays.stream(rows).flatMapToDouble(r -> Arrays.stream(r.values())).max().orElseThrow();
    return tolerance() * (kind == Kind.GAME ? largestPayoff : Math.abs(optimum));
  }

  @Override
  public String toString() {
    String name =
        switch (kind) {
          case GAME -> "dense game";
          case DEVIATIONS -> "least deviations";
          case CHEBYSHEV -> "L∞ fit";
          case SPARSE_DEVIATIONS -> "sparse least deviations";
        };
    return Text.format("%s, %,d × %,d", name, m, n);
  }
}
