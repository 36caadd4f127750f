package org.minimax4j.dsl;

import static org.minimax4j.dsl.Terms.ball;
import static org.minimax4j.dsl.Terms.box;
import static org.minimax4j.dsl.Terms.hadamardQuadratic;
import static org.minimax4j.dsl.Terms.l1;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.squaredNorm;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** An instance of problem (35), with slow and obvious formulas to check against. */
record Instance(double[][] a, double[][] b, double[] c, Variable x, Variable y) {
  /** The instance of the reference figures, which were computed with numpy. */
  static final Instance SMALL =
      new Instance(
          new double[][] {{2.5, -1, 0.5}, {-0.75, 3, 1.25}, {1.5, 0.25, -2}, {4, 1, -0.5}},
          new double[][] {{-2, 0.5, 1}, {1.25, 2.5, -0.25}, {0.5, -1.5, 1.75}, {3.5, -0.25, 1}},
          new double[] {1.5, -2, 0.25});

  Instance(double[][] a, double[][] b, double[] c) {
    this(a, b, c, Variable.vector("x", c.length), Variable.vector("y", a.length));
  }

  static Instance random(int n, int m, long seed) {
    Random random = new Random(seed);
    return new Instance(gaussian(random, m, n), gaussian(random, m, n), gaussian(random, n));
  }

  static double[] gaussian(Random random, int length) {
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }

  static double[][] gaussian(Random random, int rows, int columns) {
    return Stream.generate(() -> gaussian(random, columns)).limit(rows).toArray(double[][]::new);
  }

  static double inner(double[] u, double[] v) {
    return IntStream.range(0, u.length).mapToDouble(i -> u[i] * v[i]).sum();
  }

  static double norm(double[] u) {
    return Math.sqrt(inner(u, u));
  }

  Problem problem() {
    return declare(matmul(a, x), matmul(b, x), x.minus(c), 1).compile();
  }

  Minimax declare(Expression ax, Expression bx, Expression offset, double scale) {
    return Minimax.minimize(x)
        .maximize(y)
        .minus(scale, hadamardQuadratic(y.plus(ax), y.plus(bx)))
        .plus(0.01 * scale, squaredNorm(offset))
        .plus(0.01 * scale, l1(x))
        .minus(0.1 * scale, l1(y))
        .subjectTo(ball(x, 1), box(y, -2, 2));
  }

  /** Returns the objective at the best y of a grid, which is at most Ψ and close to it. */
  double psiByGrid(double[] at) {
    double total = 0;
    for (int j = 0; j < at.length; j++) {
      total += 0.01 * Math.abs(at[j]) + 0.01 * Math.pow(at[j] - c[j], 2);
    }
    for (int i = 0; i < a.length; i++) {
      double u = inner(a[i], at);
      double v = inner(b[i], at);
      total += Grid.maximum(t -> -Math.pow((t + u) * (t + v), 2) - 0.1 * Math.abs(t), -2, 2);
    }
    return total;
  }

  /** Returns L_f and L_∇f of (37). */
  double[] constants37() {
    double ma = Arrays.stream(a).mapToDouble(Instance::norm).max().orElseThrow();
    double mb = Arrays.stream(b).mapToDouble(Instance::norm).max().orElseThrow();
    double product = (ma + 2) * (mb + 2);
    double mixed = ma * mb + ma + mb;
    return new double[] {
      4 * a.length * product * mixed + 0.02 * (1 + norm(c)),
      4 * a.length * (2 * mixed * mixed + ma * mb * product)
          + 2 * spectralNorm(a) * (mb + 2) * (2 * ma + mb + 6)
          + 2 * spectralNorm(b) * (ma + 2) * (ma + 2 * mb + 6)
          + 2 * (Math.pow(ma + mb + 4, 2) + 2 * product)
          + 0.02
    };
  }

  static double spectralNorm(double[][] matrix) {
    return new SingularValueDecomposition(MatrixUtils.createRealMatrix(matrix)).getNorm();
  }
}
