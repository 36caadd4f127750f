package org.minimax4j.benchmarks;

import java.util.Arrays;
import java.util.stream.Stream;
import org.minimax4j.solver.internal.Vectors;

/**
 * Algorithm 2 for problem (35) and {@link HadamardData#algorithm2}'s parameters alone: two BLAS
 * calls per iteration, two loops per trial, and no checks, limits, listeners or audit.
 */
final class FusedAlgorithm2 {
  private static final double LIPSCHITZ = 10;
  private static final double SMOOTHNESS = 1;
  private static final double KL = 0.2;
  private static final double SHRINK = 0.95;
  private static final double LEVEL = 0.01 * Math.pow(0.01, 0.1);
  private static final double RADIUS = LEVEL / (4 * LIPSCHITZ);
  private static final double STEP = 1 / (SMOOTHNESS + 2 * Math.pow(SMOOTHNESS / KL, 2));

  private final BareMatrix stacked;
  private final double[] c;
  private final double[] x;
  private final double[] next;
  private final double[] gradient;
  private final double[] ax;
  private final double[] bx;
  private final double[] slope;
  private double[] y;
  private double[] trial;
  private double squares;
  private long trials;

  FusedAlgorithm2(HadamardData data) {
    BareMatrix.useThreads(1);
    stacked =
        new BareMatrix(Stream.of(data.a(), data.b()).flatMap(Stream::of).toArray(double[][]::new));
    c = data.c();
    x = new double[c.length];
    next = x.clone();
    gradient = x.clone();
    y = new double[data.a().length];
    trial = y.clone();
    ax = y.clone();
    bx = y.clone();
    slope = y.clone();
  }

  long trials() {
    return trials;
  }

  /** Returns the objective at the final pair. */
  double solve(int iterations) {
    Stream.of(x, y, ax, bx).forEach(array -> Arrays.fill(array, 0));
    trials = 0;
    double h = 0;
    for (int k = 0; k < iterations; k++) {
      differentiate();
      stepWithinTrustBall();
      stacked.narrow.put(0, x);
      stacked.multiply().get(0, ax).get(ax.length, bx);
      double accuracy = Math.min(Math.sqrt(LEVEL / 2), 1 / Math.sqrt(k + 2.0));
      h = maximize(KL / (SMOOTHNESS + SMOOTHNESS / SHRINK) * accuracy);
    }
    double l1 = Arrays.stream(x).map(Math::abs).sum();
    return 0.01 * l1 + 0.01 * Math.pow(Vectors.distance(x, c), 2) - h;
  }

  private void differentiate() {
    for (int i = 0; i < y.length; i++) {
      double u = y[i] + ax[i];
      double v = y[i] + bx[i];
      slope[i] = u * v * v;
      trial[i] = u * v * u;
    }
    stacked.tall.put(0, slope).put(y.length, trial);
    stacked.multiplyTransposed().get(0, gradient);
    for (int j = 0; j < x.length; j++) {
      gradient[j] = 0.02 * (x[j] - c[j]) - 2 * gradient[j];
    }
  }

  /** Solves (21) by the Illinois method on the multiplier of the trust ball. */
  private void stepWithinTrustBall() {
    double low = 0;
    double below = -RADIUS;
    double high = 1;
    double above = excess(1);
    double excess = Math.max(above, 0);
    for (int i = 0, side = 0; i < 100 && Math.abs(excess) > 1e-10 * RADIUS; i++) {
      double s = (low * above - high * below) / (above - below);
      excess = excess(s);
      if (excess > 0) {
        high = s;
        above = excess;
        below /= side > 0 ? 2 : 1;
        side = 1;
      } else {
        low = s;
        below = excess;
        above /= side < 0 ? 2 : 1;
        side = -1;
      }
    }
    Vectors.copy(next, x);
  }

  private double excess(double s) {
    double step = s * STEP;
    for (int j = 0; j < x.length; j++) {
      next[j] = threshold(x[j] - step * gradient[j], 0.01 * step);
    }
    double scale = 1 / Math.max(1, Vectors.norm(next));
    for (int j = 0; j < x.length; j++) {
      next[j] *= scale;
    }
    return Vectors.distance(next, x) - RADIUS;
  }

  private double maximize(double tau) {
    double h = height(y);
    do {
      for (int i = 0; i < y.length; i++) {
        double u = y[i] + ax[i];
        double v = y[i] + bx[i];
        slope[i] = -2 * (u + v) * u * v;
      }
      double step = 1;
      double tried = tryStep(step);
      while (tried + squares / (2 * step) > h) {
        step *= SHRINK;
        tried = tryStep(step);
      }
      double[] old = y;
      y = trial;
      trial = old;
      h = tried;
    } while (squares > tau * tau);
    return h;
  }

  /** The prox has a loop of its own, which the JIT can vectorise as it holds no sum. */
  private double tryStep(double step) {
    trials++;
    for (int i = 0; i < y.length; i++) {
      trial[i] = Math.max(-2, Math.min(2, threshold(y[i] + step * slope[i], 0.1 * step)));
    }
    return height(trial);
  }

  /** Returns h, and leaves the squared distance from y in {@code squares}. */
  private double height(double[] point) {
    double h = 0;
    double moved = 0;
    for (int i = 0; i < point.length; i++) {
      double z = point[i];
      double w = (z + ax[i]) * (z + bx[i]);
      h += w * w + 0.1 * Math.abs(z);
      moved += (z - y[i]) * (z - y[i]);
    }
    squares = moved;
    return h;
  }

  private static double threshold(double v, double by) {
    return v - Math.max(-by, Math.min(by, v));
  }
}
