package org.minimax4j.dsl.internal.duality;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.quotientUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.inner.AffineMajorant;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;

/**
 * {@code p(v) >= value + <s, v - point> + modulus ||v - point||²/2} for all v, where s is within
 * {@code slopeError}, in norm, of the given slopes. It is an {@link AffineMajorant} solved for p.
 */
record Minorant(double[] point, double value, IntervalVector slopes, double slopeError) {
  /** Takes one proximal gradient step from the center, for a p with this strong convexity. */
  static Minorant of(ConvexSum p, double[] center, double[] gradient, double step, double modulus) {
    double[] pull = Arrays.stream(gradient).map(slope -> -slope).toArray();
    AffineMajorant majorant = new AffineMajorant(p);
    majorant.take(center, pull, step);
    double[] z = majorant.point();
    IntervalVector moves = new IntervalVector(z.length);
    moves.setAll(i -> Interval.of(z[i]).minus(Interval.of(center[i])));
    Interval rate = new Interval(-quotientUp(-1, step), quotientUp(1, step));
    IntervalVector slopes = new IntervalVector(z.length);
    slopes.setAll(i -> Interval.of(pull[i]).minus(moves.get(i).times(rate)));
    Interval gain = moves.sum(i -> moves.get(i).times(pull[i]));
    return new Minorant(
        z,
        gain.minus(Interval.of(majorant.peak())).low(),
        slopes,
        productUp(majorant.slopeError(), sumUp(1, productUp(step, modulus))));
  }

  /** Encloses one entry of s. */
  Interval slope(int i) {
    return slopes.get(i).plus(Interval.around(slopeError));
  }
}
