package org.minimax4j.dsl.internal.duality;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.quotientUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import java.util.List;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Vectors;

/**
 * Weak duality: Ψ is at least {@code Σ w_j F(·, y_j) + p}, and the smooth part of that sum is at
 * least its tangent at any x, bent by its moduli of convexity. On a bounded set, with no curvature,
 * the distance left is the gap of Frank and Wolfe, "An algorithm for quadratic programming" (1956).
 *
 * <p>At a solution a norm penalty only just matches the slope, so the least error makes that bound
 * -∞. If f has a floor, a blend of the tangent and the floor is below f too, and is less steep.
 * This is the dual scaling of Fercoq, Gramfort and Salmon, "Mind the duality gap" (2015).
 */
final class TangentBound {
  /** The floor's least share in a blend. Each further try takes four times as much. */
  private static final double LEAST_SHARE = 0x1p-32;

  private final Graph graph;
  private final ConvexSum p;
  private final ConvexSum q;
  private final double[] moduli;
  private final double floor;
  private final ModelMinimum minimum;

  /**
   * Takes what holds over the whole feasible set.
   *
   * @param moduli a diagonal below the Hessian of f in x
   * @param floor a number below f, or -∞
   */
  TangentBound(Graph graph, ConvexSum p, ConvexSum q, double[] moduli, double floor) {
    this.graph = graph;
    this.p = p;
    this.q = q;
    this.moduli = moduli;
    this.floor = floor;
    minimum = new ModelMinimum(p);
  }

  double at(double[] given, List<double[]> ys, double[] weights, List<Tangent> added) {
    double[] x = given.clone();
    if (Vectors.isFinite(x) && !Double.isFinite(p.value(x))) {
      p.prox(x, Double.MIN_NORMAL, x);
    }
    Interval total =
        Arrays.stream(weights).mapToObj(Interval::of).reduce(Interval.ZERO, Interval::plus);
    if (!Vectors.isFinite(x) || !Double.isFinite(p.value(x)) || !(total.low() > 0)) {
      return Double.NEGATIVE_INFINITY;
    }
    Interval value = Interval.ZERO;
    Interval penalty = Interval.ZERO;
    Interval floors = Interval.ZERO;
    IntervalVector slope = new IntervalVector(x.length);
    for (int j = 0; j < weights.length; j++) {
      if (weights[j] == 0) {
        continue;
      }
      Checkpoint.poll();
      double[] y = ys.get(j);
      if (!Vectors.isFinite(y) || !Double.isFinite(q.value(y))) {
        return Double.NEGATIVE_INFINITY;
      }
      Interval weight =
          new Interval(-quotientUp(-weights[j], total.high()), quotientUp(weights[j], total.low()));
      IntervalSweep sweep = IntervalSweep.at(graph, x, y);
      IntervalVector gradient = sweep.gradientX();
      value = value.plus(sweep.value().times(weight));
      slope.addAll(i -> gradient.get(i).times(weight));
      if (!added.isEmpty()) {
        Tangent more = added.get(j);
        value = value.plus(more.value().times(weight));
        slope.addAll(
            i -> i < more.slope().size() ? more.slope().get(i).times(weight) : Interval.ZERO);
        floors = floors.plus(new Interval(more.floor(), Double.POSITIVE_INFINITY).times(weight));
      }
      penalty =
          penalty.plus(
              Interval.of(q.value(y)).plus(Interval.around(q.valueError(y))).times(weight));
    }
    TangentBound whole = added.isEmpty() ? this : plus(added.get(0).moduli(), floors.low());
    return value.isBounded() && slope.hull(slope::get).isBounded()
        ? whole.least(x, value, slope).minus(penalty).low()
        : Double.NEGATIVE_INFINITY;
  }

  private TangentBound plus(double[] moreModuli, double moreFloor) {
    double[] both = moduli.clone();
    for (int i = 0; i < moreModuli.length; i++) {
      both[i] = -sumUp(-both[i], -moreModuli[i]);
    }
    return new TangentBound(graph, p, q, both, -sumUp(-floor, -moreFloor));
  }

  /** Returns an interval whose lower end is below the least {@code Σ w_j f(·, y_j) + p}. */
  private Interval least(double[] x, Interval value, IntervalVector slope) {
    Interval bound = blend(x, value, slope, 0);
    for (double share = LEAST_SHARE;
        share <= 1 && Double.isFinite(floor) && Double.isInfinite(bound.low());
        share *= 4) {
      bound = blend(x, value, slope, share);
    }
    return bound;
  }

  private Interval blend(double[] x, Interval value, IntervalVector slope, double share) {
    double rest = minimum.of(i -> new Parabola(x[i], slope.get(i), moduli[i]).times(1 - share));
    return value.times(1 - share).plus(Interval.of(floor).times(share)).plus(Interval.of(rest));
  }
}
