package org.minimax4j.benchmarks;

import static org.minimax4j.benchmarks.IrisNetwork.RADIUS;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Slice;

/**
 * The usual adversarial training, on the library's oracle: full-batch Adam, each step against ten
 * projected signed-gradient steps of a quarter of the radius from a random point of the box.
 */
final class AdamTraining {
  private static final int ATTACK_STEPS = 10;
  private static final double MOMENTUM = 0.9;
  private static final double AVERAGING = 0.999;
  private static final double GUARD = 1e-8;

  private AdamTraining() {}

  /** Trains at a constant rate, and shows the weights after each step. */
  static void run(
      MinimaxOracle oracle, double[] start, double rate, int steps, Consumer<double[]> onStep) {
    Slice slice = oracle.newSlice();
    SplittableRandom random = new SplittableRandom(0);
    double[] x = start.clone();
    double[] gradient = new double[x.length];
    double[] mean = new double[x.length];
    double[] square = new double[x.length];
    double[] y = new double[oracle.q().dimension()];
    double[] ascent = new double[y.length];
    for (int step = 1; step <= steps; step++) {
      slice.moveTo(x);
      Arrays.setAll(y, i -> random.nextDouble(-RADIUS, RADIUS));
      for (int k = 0; k < ATTACK_STEPS; k++) {
        slice.gradientY(y, ascent);
        for (int i = 0; i < y.length; i++) {
          y[i] = Math.max(-RADIUS, Math.min(RADIUS, y[i] + RADIUS / 4 * Math.signum(ascent[i])));
        }
      }
      slice.gradientX(y, gradient);
      double meanBias = 1 - Math.pow(MOMENTUM, step);
      double squareBias = 1 - Math.pow(AVERAGING, step);
      for (int i = 0; i < x.length; i++) {
        double slope = gradient[i];
        mean[i] += (1 - MOMENTUM) * (slope - mean[i]);
        square[i] += (1 - AVERAGING) * (slope * slope - square[i]);
        x[i] -= rate * mean[i] / meanBias / (Math.sqrt(square[i] / squareBias) + GUARD);
      }
      onStep.accept(x);
    }
  }
}
