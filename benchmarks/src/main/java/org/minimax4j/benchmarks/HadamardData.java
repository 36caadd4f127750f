package org.minimax4j.benchmarks;

import static org.minimax4j.dsl.Terms.*;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Variable;
import org.minimax4j.solver.InexactProximalGradient;

/** A seeded instance of problem (35) with n = m. */
record HadamardData(double[][] a, double[][] b, double[] c) {
  static HadamardData random(int size, long seed) {
    Random random = new Random(seed);
    return new HadamardData(
        matrix(random, size, size), matrix(random, size, size), vector(random, size, 1));
  }

  static double[] vector(Random random, int length, double scale) {
    return DoubleStream.generate(() -> scale * random.nextGaussian()).limit(length).toArray();
  }

  static double[][] matrix(Random random, int rows, int columns) {
    return Stream.generate(() -> vector(random, columns, 1)).limit(rows).toArray(double[][]::new);
  }

  /** Algorithm 2 with trial constants, and otherwise the parameters of the paper's Section 5. */
  static InexactProximalGradient.Builder algorithm2(int iterations) {
    return InexactProximalGradient.builder().lipschitz(10).smoothness(1).iterations(iterations);
  }

  Problem compile() {
    Variable x = Variable.vector("x", c.length);
    Variable y = Variable.vector("y", a.length);
    return Minimax.minimize(x)
        .maximize(y)
        .minus(hadamardQuadratic(y.plus(matmul(a, x)), y.plus(matmul(b, x))))
        .plus(0.01, squaredNorm(x.minus(c)))
        .plus(0.01, l1(x))
        .minus(0.1, l1(y))
        .subjectTo(ball(x, 1), box(y, -2, 2))
        .compile();
  }
}
