package org.minimax4j.dsl;

import static org.minimax4j.dsl.Terms.*;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.compile.Formulas;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Layout;

/** A random objective on rows of data, in which any part may be used several times. */
final class RowFormula {
  private static final int FEATURES = 5;
  private static final int WIDTH = 3;

  private final SplittableRandom random;
  private final int rows;
  private final List<Variable> ofX = new ArrayList<>();
  private final List<Variable> ofY = new ArrayList<>();

  /** What has been built so far: one number a row, several a row, and single numbers. */
  private final List<Expression> vectors = new ArrayList<>();

  private final List<Expression> matrices = new ArrayList<>();
  private final List<Expression> scalars = new ArrayList<>();

  /** The chance that a new variable is the maximiser's. */
  private final double shareOfY;

  final Expression objective;

  RowFormula(long seed) {
    random = new SplittableRandom(seed);
    rows = random.nextInt(60, 200);
    shareOfY = random.nextInt(3) * 0.25;
    ofX.add(Variable.vector("w", FEATURES));
    vectors.add(data(ofX.get(0)));
    matrices.add(data(variable(FEATURES, WIDTH)));
    scalars.add(variable(Variable.scalar("t")));
    for (int steps = random.nextInt(1, 12); steps > 0; steps--) {
      switch (random.nextInt(7)) {
        case 0 -> scalars.add(tanh(total()));
        case 1, 2 -> matrices.add(matrix());
        default -> vectors.add(vector());
      }
    }
    Expression sum = total();
    for (int more = random.nextInt(4); more > 0; more--) {
      sum =
          switch (random.nextInt(5)) {
            case 0 -> sqrt(sum.pow(2).plus(1)).plus(total());
            case 1 -> sum.times(pick(scalars)).minus(total());
            case 2 -> sum.times(total());
            default -> sum.times(0.5).minus(total().dividedBy(3));
          };
    }
    objective = sum;
  }

  Graph graph() {
    return graph(objective, ofX, ofY);
  }

  static Graph graph(Expression objective, List<Variable> x, List<Variable> y) {
    return new Graph(Formulas.evaluable(objective.node), layout(x), layout(y));
  }

  private static Layout layout(List<Variable> variables) {
    return new Layout(variables.stream().map(Variable::input).toList());
  }

  double[] numbers(int count) {
    return random.doubles(count, -1, 1).toArray();
  }

  private double[][] numbers(int height, int width) {
    return IntStream.range(0, height).mapToObj(i -> numbers(width)).toArray(double[][]::new);
  }

  private Variable variable(Variable fresh) {
    (random.nextDouble() < shareOfY ? ofY : ofX).add(fresh);
    return fresh;
  }

  private Variable variable(int length) {
    return variable(Variable.vector("v", length));
  }

  private Variable variable(int height, int width) {
    return variable(Variable.matrix("M", height, width));
  }

  /** Favours the latest, so that chains grow long. */
  private Expression pick(List<Expression> from) {
    return from.get(random.nextBoolean() ? from.size() - 1 : random.nextInt(from.size()));
  }

  /** Multiplies by a dense matrix, or by a sparse one with some empty rows. */
  private Expression data(Expression weights) {
    if (random.nextBoolean()) {
      return matmul(numbers(rows, FEATURES), weights);
    }
    int count = 2 * rows;
    int[] row = random.ints(count, 0, rows).toArray();
    int[] column = random.ints(count, 0, FEATURES).toArray();
    return matmul(SparseMatrix.of(rows, FEATURES, row, column, numbers(count)), weights);
  }

  private Expression entrywise(Expression u) {
    return switch (random.nextInt(8)) {
      case 0 -> softplus(u);
      case 1 -> tanh(u);
      case 2 -> sin(u).pow(2);
      case 3 -> u.times(-0.7).plus(0.2);
      case 4 -> relu(u.plus(0.1));
      case 5 -> u.plus(pick(scalars));
      case 6 -> u.times(pick(scalars));
      default -> u.plus(u).dividedBy(3);
    };
  }

  private Expression vector() {
    Expression u = pick(vectors);
    return switch (random.nextInt(19)) {
      case 0 -> u.plus(pick(vectors));
      case 1 -> u.minus(data(sin(ofX.get(0))));
      case 2 -> u.times(tanh(pick(vectors)));
      case 3 -> u.times(numbers(rows));
      case 4 -> u.plus(variable(rows));
      case 5 -> u.times(variable(rows));
      case 6 -> u.plus(rowSums(pick(matrices)));
      case 7 -> rowLogSumExp(pick(matrices)).minus(u);
      case 8 -> pick(matrices).column(random.nextInt(WIDTH)).plus(u);
      case 9 -> matmul(pick(matrices), variable(WIDTH));
      case 10 -> maximum(u, cos(pick(vectors)));
      case 11 -> u.minus(mean(u));
      case 12 -> concat(u.slice(1, rows), u.get(0));
      case 13 -> u.plus(variable(rows + 2).slice(1, rows + 1));
      default -> entrywise(u);
    };
  }

  private Expression matrix() {
    Expression m = pick(matrices);
    return switch (random.nextInt(11)) {
      case 0 -> m.plus(variable(WIDTH));
      case 1 -> m.times(reshape(tanh(pick(vectors)), rows, 1));
      case 2 -> matmul(tanh(m), variable(WIDTH, WIDTH));
      case 3 -> m.plus(variable(rows, WIDTH));
      case 4 -> m.times(numbers(rows, WIDTH)).minus(pick(matrices));
      case 5 -> m.minus(columnSums(m).dividedBy(rows));
      case 6 -> matmul(m, numbers(WIDTH, WIDTH));
      case 7 -> reshape(m.transpose(), rows, WIDTH).plus(m);
      default -> entrywise(m);
    };
  }

  private Expression total() {
    Expression u = pick(vectors);
    Expression m = pick(matrices);
    Expression total =
        switch (random.nextInt(13)) {
          case 0 -> squaredNorm(u);
          case 1 -> dot(numbers(rows), u);
          case 2, 3 -> dot(variable(rows), u);
          case 4 -> dot(u, pick(vectors));
          case 5 -> huber(u, 0.5);
          case 6 -> sum(entrywise(m));
          case 7 -> logSumExp(u);
          case 8 -> sum(sin(columnSums(m).dividedBy(rows)));
          case 9 -> dot(variable(WIDTH), matmul(u, m));
          case 10 -> l2Norm(m.plus(0.3)).rowWise();
          default -> sum(entrywise(u));
        };
    return total.dividedBy(rows);
  }
}
