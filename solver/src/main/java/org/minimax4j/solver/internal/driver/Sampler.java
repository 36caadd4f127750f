package org.minimax4j.solver.internal.driver;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Domains;
import org.minimax4j.solver.internal.Vectors;

/** Seeded random points in the domain of a term, which it explores through the prox alone. */
public final class Sampler {
  /** How far out to probe, in units of the centre's size. What lies beyond counts as unbounded. */
  private static final double FAR = 1e9;

  private final Proximable term;
  private final double[] center;
  private final SplittableRandom random;
  private final double size;

  /** Draws around a feasible centre. */
  public Sampler(Proximable term, double[] center, long seed) {
    this.term = term;
    this.center = center.clone();
    random = new SplittableRandom(seed);
    size = Math.max(1, Arrays.stream(center).map(Math::abs).max().orElse(0));
  }

  /** Returns the feasible point nearest 0. */
  public static double[] nearestZero(Proximable term) {
    return Domains.nearestZero(term.dimension(), term::value, term::prox);
  }

  /** Draws from the box spanned by two opposite extreme points, and projects. */
  public double[] next() {
    double[] direction = DoubleStream.generate(random::nextGaussian).limit(center.length).toArray();
    double[] point = extreme(direction, 1);
    double[] opposite = extreme(direction, -1);
    for (int i = 0; i < point.length; i++) {
      point[i] += random.nextDouble() * (opposite[i] - point[i]);
    }
    term.prox(point, Vectors.PROJECTION_STEP, point);
    return point;
  }

  private double[] extreme(double[] direction, double sign) {
    double[] point = new double[center.length];
    Vectors.addScaled(center, sign * FAR * size, direction, point);
    term.prox(point, Vectors.PROJECTION_STEP, point);
    for (int i = 0; i < point.length; i++) {
      if (!(Math.abs(point[i] - center[i]) < 1e-3 * FAR * size)) {
        point[i] = center[i] + 3 * sign * size * direction[i];
      }
    }
    return point;
  }
}
