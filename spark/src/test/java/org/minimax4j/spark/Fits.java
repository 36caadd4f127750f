package org.minimax4j.spark;

import static org.minimax4j.dsl.Terms.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.minimax4j.dsl.Constraint;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Variable;

/**
 * Problems that are sums over rows, each written once: for one machine, and for a cluster. A row is
 * its features, then its label, then its group.
 */
enum Fits {
  /** A smooth regulariser and one with a prox, each counted once. */
  LOGISTIC,
  HINGE,
  /** A linear program, whose minimum is at a vertex. */
  LEAST_DEVIATIONS,
  /** An atom of the shared variable itself, which a partition must not take for a penalty. */
  GEOMETRIC_MEDIAN,
  /** Lifted terms in the shared problem, beside those of the partitions. */
  CONSTRAINED_HINGE,
  GROUP_WEIGHTS,
  PENALISED_GROUP_WEIGHTS,
  /** Shared inner variables and lifted ones at once. */
  GROUP_WEIGHTS_AND_HINGE,
  /** The partitions are concave in the shared inner variable, but not affine. */
  CONCAVE_WEIGHTS,
  /** Each row moves within a box, which puts kinks where a weight is 0. */
  BOX_ATTACK,
  BALL_ATTACK,
  /** Each row moves at a price, so its best response is unique. */
  PRICED_ATTACK;

  static final int N = 120;
  static final int D = 4;
  static final int GROUPS = 3;
  static final Variable W = Variable.vector("w", D);
  static final Variable P = Variable.vector("p", GROUPS);
  static final double[][] MIX = {{1, 1, 0, 0}, {0, 1, -1, 2}};
  static final Constraint LIMITS =
      matmul(new double[][] {{1, 1, 1, 0}, {1, 0, -1, 1}}, W).atMost(0.4);
  static final List<double[]> ROWS = rows(N, 1);

  Minimax shared() {
    Minimax weighted = ridged().maximize(P).subjectTo(simplex(P));
    return switch (this) {
      case LOGISTIC -> ridged().plus(0.02, l1(W));
      case LEAST_DEVIATIONS, GEOMETRIC_MEDIAN -> Minimax.minimize(W).subjectTo(box(W, -10, 10));
      case CONSTRAINED_HINGE ->
          ridged().plus(0.05, l1(matmul(MIX, W).minus(0.1))).subjectTo(LIMITS);
      case GROUP_WEIGHTS, GROUP_WEIGHTS_AND_HINGE, CONCAVE_WEIGHTS -> weighted;
      case PENALISED_GROUP_WEIGHTS -> weighted.minus(0.1, squaredNorm(P.minus(1.0 / GROUPS)));
      case HINGE, BOX_ATTACK, BALL_ATTACK, PRICED_ATTACK -> ridged();
    };
  }

  private Minimax plusTerms(Minimax problem, List<double[]> rows) {
    Variable moves = Variable.matrix("moves", rows.size(), D);
    return switch (this) {
      case LOGISTIC -> problem.plus(1.0 / N, logistic(rows));
      case HINGE, CONSTRAINED_HINGE -> problem.plus(1.0 / N, hinge(margins(rows)));
      case LEAST_DEVIATIONS -> problem.plus(l1(matmul(features(rows), W).minus(labels(rows))));
      case GEOMETRIC_MEDIAN ->
          problem.plus(
              Stream.of(features(rows))
                  .<Expression>map(row -> l2Norm(W.minus(row)))
                  .reduce(Expression::plus)
                  .orElseThrow());
      case GROUP_WEIGHTS, PENALISED_GROUP_WEIGHTS -> weighted(problem, rows);
      case GROUP_WEIGHTS_AND_HINGE -> weighted(problem, rows).plus(0.2 / N, hinge(margins(rows)));
      case CONCAVE_WEIGHTS ->
          weighted(problem, rows).minus(0.5 / N, squaredNorm(matmul(groups(rows), P)));
      case BOX_ATTACK -> attacked(problem, rows, moves).subjectTo(box(moves, -0.2, 0.2));
      case BALL_ATTACK -> attacked(problem, rows, moves).subjectTo(ball(moves, 0.3).rowWise());
      case PRICED_ATTACK ->
          problem
              .maximize(moves)
              .plus(1.0 / N, logistic(rows).minus(dot(labels(rows), matmul(moves, W))))
              .minus(2.0 / N, squaredNorm(moves));
    };
  }

  Minimax partition(List<double[]> rows) {
    Minimax declared = Minimax.minimize(W);
    return plusTerms(name().contains("WEIGHTS") ? declared.maximize(P) : declared, rows);
  }

  Problem onOneMachine(List<double[]> rows) {
    return plusTerms(shared(), rows).compile();
  }

  /** The last feature is noise, and the groups differ in how much the others tell. */
  static List<double[]> rows(int count, long seed) {
    Random random = new Random(seed);
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] row = new double[D + 2];
      int group = i % GROUPS;
      double label = random.nextBoolean() ? 1 : -1;
      Arrays.setAll(
          row, j -> random.nextGaussian() + (j < D - 1 ? label * (j == group ? 1 : 0.4) : 0));
      row[D] = label;
      row[D + 1] = group;
      rows.add(row);
    }
    return rows;
  }

  static double[][] features(List<double[]> rows) {
    return rows.stream().map(row -> Arrays.copyOf(row, D)).toArray(double[][]::new);
  }

  static double[] labels(List<double[]> rows) {
    return rows.stream().mapToDouble(row -> row[D]).toArray();
  }

  static double[][] groups(List<double[]> rows) {
    return rows.stream()
        .map(row -> IntStream.range(0, GROUPS).mapToDouble(g -> g == row[D + 1] ? 1 : 0).toArray())
        .toArray(double[][]::new);
  }

  static Minimax ridged() {
    return Minimax.minimize(W).plus(0.05, squaredNorm(W));
  }

  static Expression margins(List<double[]> rows) {
    return matmul(features(rows), W).times(labels(rows));
  }

  static Expression logistic(List<double[]> rows) {
    return sum(softplus(margins(rows).negate()));
  }

  private static Minimax weighted(Minimax problem, List<double[]> rows) {
    return problem.plus(
        (double) GROUPS / N, dot(matmul(groups(rows), P), softplus(margins(rows).negate())));
  }

  private static Minimax attacked(Minimax problem, List<double[]> rows, Variable moves) {
    Expression margins = matmul(moves.plus(features(rows)), W).times(labels(rows));
    return problem.maximize(moves).plus(1.0 / N, sum(softplus(margins.negate())));
  }
}
