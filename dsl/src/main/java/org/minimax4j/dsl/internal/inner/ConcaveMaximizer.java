package org.minimax4j.dsl.internal.inner;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.tape.Tape;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.Maximizer;
import org.minimax4j.solver.internal.Vectors;

/**
 * Bounds a concave maximum by a duality gap: f lies below its tangent at the best y, less {@code
 * modulus/2} times the squared distance, and {@link AffineMajorant} bounds the tangent minus q. The
 * gap is finite if the domain is bounded or the concavity is strong. With no y, it encloses the
 * objective.
 */
record ConcaveMaximizer(Graph graph, ConvexSum p, ConvexSum q, double modulus, Tape tape)
    implements Maximizer {

  /** Covers the rounding of the few operations that combine the nonnegative error terms. */
  private static final double SAFETY = 1 + 0x1p-20;

  @Override
  public InnerStructure structure() {
    return q.dimension() == 0 ? InnerStructure.NONE : InnerStructure.CONCAVE;
  }

  @Override
  public void maximize(double[] y, Runnable checkpoint) {}

  @Override
  public double upperBound(double[] y, Runnable checkpoint) {
    IntervalSweep sweep = IntervalSweep.at(graph, tape.x(), y);
    checkpoint.run();
    double rest = y.length == 0 ? 0 : aboveValue(y, sweep.gradientY());
    return InnerStrategy.plusPenalty(sumUp(sweep.value().high(), rest), p, tape.x());
  }

  /** Bounds {@code F*(x) - f(x, y)}. Every step size gives a bound, so this tries a few. */
  private double aboveValue(double[] y, IntervalVector enclosure) {
    double[] gradient = new double[y.length];
    double[] radii = new double[y.length];
    Arrays.setAll(gradient, i -> enclosure.get(i).middle());
    Arrays.setAll(radii, i -> enclosure.get(i).radius());
    double uncertainty = Vectors.norm(radii);
    double best = Double.POSITIVE_INFINITY;
    if (!Double.isFinite(uncertainty)) {
      return best;
    }
    double diameter = diameter();
    double crossing = diameter / Vectors.norm(gradient);
    AffineMajorant majorant = new AffineMajorant(q);
    for (double step :
        new double[] {1 / modulus, 1 / q.strongConvexity(), crossing, crossing / 1024, 1, 0x1p80}) {
      if (step > 0 && Double.isFinite(step)) {
        majorant.take(y, gradient, step);
        double bound = sumUp(majorant.peak(), beyond(majorant, step, uncertainty, diameter));
        best = bound < best ? bound : best;
      }
    }
    return best;
  }

  /** Bounds what any y can gain over the support's own point. */
  private double beyond(AffineMajorant majorant, double step, double uncertainty, double diameter) {
    double moved = majorant.moved();
    double mismatch = Math.abs(1 / step - modulus) + Vectors.EPSILON / step;
    double slope = mismatch * moved + uncertainty + majorant.slopeError();
    double total = modulus + q.strongConvexity();
    double tail = productUp(slope + productUp(Math.max(0, -total) / 2, diameter), diameter);
    if (total > 0) {
      tail = Math.min(tail, slope * (slope / (2 * total)));
    }
    double curvatureTerm = modulus / 2 * moved * moved;
    return (tail + uncertainty * moved) * SAFETY
        - (curvatureTerm > 0 ? curvatureTerm / SAFETY : curvatureTerm * SAFETY);
  }

  private double diameter() {
    double[] widths = new double[q.dimension()];
    Arrays.setAll(widths, i -> q.high(i) - q.low(i));
    return Math.min(Vectors.norm(widths), 2 * q.radius(0, widths.length));
  }
}
