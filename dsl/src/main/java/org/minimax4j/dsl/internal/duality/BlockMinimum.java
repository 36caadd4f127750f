package org.minimax4j.dsl.internal.duality;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.quotientUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.solver.internal.Vectors;

/**
 * Bounds from below the least sum of one block of p and a parabola in each of its coordinates.
 *
 * <p>A long prox step finds the minimiser, and need not be trusted. A short one from there gives a
 * {@link Minorant} of p whose slope all but cancels that of the parabolas. The domain, the
 * curvature or the {@link Growth} of p then pays for the slope that is left.
 */
final class BlockMinimum {
  /** The long step, in crossings of the block. It tells apart slopes that agree to nine digits. */
  private static final double LONG = 0x1p30;

  private static final double LONGEST_STEP = 0x1p200;

  /** A size below this is only what the shortest step moved 0 by, and tells no scale. */
  private static final double RESIDUE = 0x1p-900;

  private final ConvexSum p;
  private final Parabola[] model;
  private final double modulus;
  private final double diameter;

  private BlockMinimum(ConvexSum p, Parabola[] model) {
    this.p = p;
    this.model = model;
    modulus = p.strongConvexity();
    IntervalVector widths = new IntervalVector(model.length);
    widths.setAll(i -> Interval.of(p.high(i)).minus(Interval.of(p.low(i))));
    diameter = Math.min(widths.norm(), 2 * p.radius(0, model.length));
  }

  static double of(ConvexSum p, Parabola[] model) {
    return new BlockMinimum(p, model).bound();
  }

  private double bound() {
    int size = model.length;
    double[] x = Arrays.stream(model).mapToDouble(Parabola::origin).toArray();
    double[] slope = slopeAt(x, 0, 1);
    // A prox rounds at the size of its term's own shift. A separable term's minimiser shows that.
    double[] lowest =
        Double.isFinite(diameter) ? x : lowest(step(LONG * Math.max(1, Vectors.norm(x)), slope));
    double reach = Vectors.norm(x) + (Double.isFinite(diameter) ? diameter : Vectors.norm(lowest));
    reach += p.shiftSize();
    reach = reach > RESIDUE ? reach : 1;
    boolean held = IntStream.range(0, size).allMatch(this::isHeld);
    // The share of p that is set aside for its growth, and has to outweigh the slope's rounding.
    double share = held ? 1 : 1 - Math.max(0x1p-34, 0x1p-44 * size * Math.sqrt(size));
    double curvature =
        Math.max(0, Arrays.stream(model).mapToDouble(Parabola::curvature).min().orElseThrow());
    double[] center = held ? x : lowest.clone();
    double longStep = Math.min(1 / curvature, step(LONG * reach, slope));
    for (int round = 0; round < (held ? 1 : 2); round++) {
      Vectors.addScaled(center, -longStep, slopeAt(center, curvature, share), center);
      p.prox(center, longStep, center);
    }
    slope = slopeAt(center, curvature, share);
    Minorant minorant =
        Minorant.of(p, center, slope, step(reach + Vectors.norm(center), slope), modulus);
    if (!held) {
      Growth growth = Growth.of(p, lowest, reach, Vectors.norm(slope));
      return growth == null ? Double.NEGATIVE_INFINITY : byCoordinates(minorant, share, growth);
    }
    double bound = byCoordinates(minorant, 1, null);
    return size > 1 && Double.isFinite(diameter) ? Math.max(bound, byNorm(minorant)) : bound;
  }

  /**
   * Returns the minimiser of p nearest 0, or if a longer step finds none, such a feasible point.
   */
  private double[] lowest(double step) {
    double[] zero = new double[model.length];
    double[] found = new double[model.length];
    double[] further = new double[model.length];
    p.prox(zero, step, found);
    p.prox(zero, 16 * step, further);
    if (Vectors.norm(further) > 2 * Vectors.norm(found)) {
      p.prox(zero, Double.MIN_NORMAL, found);
    }
    return found;
  }

  private boolean isHeld(int i) {
    return model[i].curvature() + modulus > 0 || Double.isFinite(p.high(i) - p.low(i));
  }

  /** Returns the slope of the model with one curvature for all coordinates, over a share. */
  private double[] slopeAt(double[] v, double curvature, double share) {
    double[] slope = new double[v.length];
    Arrays.setAll(
        slope, i -> (model[i].slope().middle() + curvature * (v[i] - model[i].origin())) / share);
    return slope;
  }

  /** Returns the step that moves this far along the slope. */
  private static double step(double distance, double[] slope) {
    return Math.max(Double.MIN_NORMAL, Math.min(LONGEST_STEP, distance / Vectors.norm(slope)));
  }

  /** Minimises each coordinate between its own bounds. */
  private double byCoordinates(Minorant minorant, double share, @Nullable Growth growth) {
    Interval sum = Interval.of(minorant.value()).times(share);
    double weight = 0;
    if (growth != null) {
      sum = sum.plus(Interval.of(growth.value()).times(1 - share));
      weight = -quotientUp(productUp(share - 1, growth.rate()), model.length);
    }
    for (int i = 0; i < model.length; i++) {
      double x = model[i].origin();
      Parabola own = new Parabola(minorant.point()[i], minorant.slope(i), modulus).times(share);
      double curvature = -sumUp(-model[i].curvature(), -own.curvature());
      Parabola both = new Parabola(x, model[i].slope().plus(own.slopeAt(x)), curvature);
      double center = growth == null ? 0 : growth.center()[i];
      sum = sum.plus(own.at(x)).plus(Interval.of(both.least(weight, center, p.low(i), p.high(i))));
    }
    return sum.low();
  }

  /** Applies Cauchy–Schwarz across the domain, which suits a simplex or a ball better. */
  private double byNorm(Minorant minorant) {
    double[] z = minorant.point();
    IntervalVector left = new IntervalVector(z.length);
    left.setAll(i -> model[i].slopeAt(z[i]).plus(minorant.slopes().get(i)));
    double concavity = Arrays.stream(model).mapToDouble(m -> -m.curvature()).reduce(0, Math::max);
    double slope = sumUp(sumUp(left.norm(), minorant.slopeError()), productUp(concavity, diameter));
    return left.sum(i -> model[i].at(z[i]))
        .plus(Interval.of(minorant.value()))
        .minus(Interval.of(productUp(slope, diameter)))
        .low();
  }
}
