package org.minimax4j.solver.internal.method.responses;

import java.util.SplittableRandom;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Run;

/**
 * Seeded feasible points from which to descend again, in turn near a run's x and far from it. A far
 * one is no larger than the start, which undoes the saturation that large weights cause.
 */
final class Hops {
  /** The norm of the noise in each kind, as a share of the norm of x. */
  private static final double NEAR = 0.3;

  private static final double FAR = 1;

  private final Run run;
  private final SplittableRandom random;
  private final double startSize;
  private boolean far;

  Hops(Run run, long seed) {
    this.run = run;
    random = new SplittableRandom(seed);
    startSize = Iterate.size(run.x);
  }

  double[] next() {
    far = !far;
    double[] x = run.x.clone();
    double deviation = (far ? FAR : NEAR) * Iterate.size(x) / Math.sqrt(x.length);
    for (int i = 0; i < x.length; i++) {
      x[i] += deviation * random.nextGaussian();
    }
    if (far) {
      Vectors.scale(Math.min(1, startSize / Iterate.size(x)), x, x);
    }
    run.oracle.proxP(x, Vectors.PROJECTION_STEP);
    return x;
  }
}
