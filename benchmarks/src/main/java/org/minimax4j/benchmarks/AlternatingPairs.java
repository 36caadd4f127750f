package org.minimax4j.benchmarks;

import java.util.Random;
import org.minimax4j.solver.internal.Vectors;

/** Two pairs (x, y) visited in turn, so that no cache can answer, and room for the gradients. */
final class AlternatingPairs {
  final double[][] xs;
  final double[][] ys;
  final double[] gradientX;
  final double[] gradientY;
  private int turn;

  AlternatingPairs(int n, int m) {
    Random random = new Random(2);
    double scale = 0.5 / Math.sqrt(n);
    xs =
        new double[][] {
          HadamardData.vector(random, n, scale), HadamardData.vector(random, n, scale)
        };
    ys = new double[][] {HadamardData.vector(random, m, 0.5), HadamardData.vector(random, m, 0.5)};
    gradientX = new double[n];
    gradientY = new double[m];
  }

  double[] nextY() {
    turn ^= 1;
    return ys[turn];
  }

  double visit(Evaluator evaluator) {
    double[] y = nextY();
    return evaluator.evaluate(xs[turn], y, gradientX, gradientY);
  }

  /** Makes sure that a baseline computes what the library does. */
  void requireAgreement(Evaluator baseline, Evaluator library) {
    double[] expectedX = new double[gradientX.length];
    double[] expectedY = new double[gradientY.length];
    double expected = library.evaluate(xs[0], ys[0], expectedX, expectedY);
    double value = baseline.evaluate(xs[0], ys[0], gradientX, gradientY);
    requireClose(new double[] {value}, new double[] {expected});
    requireClose(gradientX, expectedX);
    requireClose(gradientY, expectedY);
  }

  static void requireClose(double[] actual, double[] expected) {
    double error = Vectors.distance(actual, expected) / Vectors.norm(expected);
    if (!(error <= 1e-7)) {
      throw new IllegalStateException("a baseline and the library differ by " + error);
    }
  }
}
