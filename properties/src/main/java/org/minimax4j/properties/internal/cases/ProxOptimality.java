package org.minimax4j.properties.internal.cases;

import static org.minimax4j.solver.internal.Vectors.EPSILON;
import static org.minimax4j.solver.internal.Vectors.distance;
import static org.minimax4j.solver.internal.Vectors.norm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.internal.numeric.LineSearch;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.numeric.Roughness;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Vectors;

/**
 * The laws that tie a prox to its value: {@code <v - z, w - z> <= step (h(w) - h(z))} for every
 * feasible w, and agreement with a search that uses values alone.
 *
 * <p>Where h is smooth, an error δ in z breaks the inequality only by δ², and only for w about δ
 * away. So w runs down a ladder toward z, and the allowance for an inexact z is measured rather
 * than assumed: it is first order only at a kink or at the edge of the domain. Each w is a convex
 * combination of the prox's own results, because an indicator often admits points just outside.
 */
final class ProxOptimality {
  private static final Law OPTIMAL = Law.named("optimality");
  private static final Law SLOW = Law.named("slow solver");
  private static final int COORDINATES = 4;
  private static final double LAST_RUNG = 1e-9;

  private final ProxCase at;
  private final Proximable h;
  private final double[] z;
  private final double value;
  private final double size;
  private final double pull;
  private final double error;
  private final double ulps;
  private double displacement;
  private boolean onEdge;
  private double noise = Double.NaN;
  private List<double[]> anchors = List.of();

  ProxOptimality(ProxCase at) {
    this.at = at;
    h = at.h;
    z = at.z;
    value = h.value(z.clone());
    size = Math.max(1, Math.max(norm(at.v), norm(z)));
    pull = distance(at.v, z);
    error = at.error(at.v);
    ulps = (16 + 2 * Math.sqrt(z.length)) * EPSILON;
  }

  void check(double[] other) {
    anchors = anchors(other);
    double bend = Roughness.bend(h, z, 2 * error);
    double[] outward = Points.between(z, at.v, 4 * ProxCase.DOMAIN_SLACK * size / pull);
    onEdge = Double.isInfinite(bend) || (pull > 0 && !Points.isFeasible(h, outward));
    displacement =
        (Double.isFinite(bend) ? 2 * at.step * bend : 0)
            + (onEdge ? 4 * error * (pull + at.step * slope()) : 0);
    at.evidence.cover("the result was on the domain's edge", onEdge);
    for (double[] anchor : anchors) {
      for (double share = 1; share > LAST_RUNG; share /= 4) {
        against(Points.between(z, anchor, share));
      }
    }
    for (int i : Points.someCoordinates(at.v, 1 + COORDINATES / Math.max(1, z.length))) {
      slowly(i);
    }
  }

  private List<double[]> anchors(double[] other) {
    List<double[]> found = new ArrayList<>();
    found.add(Points.prox(h, other, at.step));
    found.add(Points.project(h, Points.plus(z, 1, other)));
    found.add(Points.prox(h, at.v, at.step / 2));
    found.add(Points.prox(h, at.v, at.step * 2));
    for (int i : Points.someCoordinates(at.v, COORDINATES)) {
      found.add(Points.project(h, Points.with(z, i, z[i] + size)));
      found.add(Points.project(h, Points.with(z, i, z[i] - size)));
    }
    found.removeIf(anchor -> !Points.isFeasible(h, anchor));
    return found;
  }

  /** Estimates the slope of h near z where the edge keeps us from measuring it on both sides. */
  private double slope() {
    double slope = Math.max(1, Math.abs(value) / Math.max(norm(z), 1));
    for (double[] anchor : anchors) {
      double rise = Math.abs(h.value(anchor.clone()) - value);
      slope = Math.max(slope, rise / Math.max(error, distance(anchor, z)));
    }
    return slope;
  }

  private void against(double[] w) {
    double there = h.value(w.clone());
    if (there == Double.POSITIVE_INFINITY) {
      return;
    }
    double left = Vectors.dotOfDifferences(at.v, z, w, z);
    double right = at.step * (there - value);
    double allowance = allowance(there, distance(w, z));
    if (left > right + allowance) {
      allowance += 4 * at.step * noise();
    }
    at.evidence.context(() -> at.describe() + ", against the point " + Points.show(w));
    at.evidence.atMost(OPTIMAL, left, right, allowance);
  }

  private double allowance(double there, double away) {
    double values = at.step * (1 + Math.abs(value) + Math.abs(there));
    return ulps * (values + pull * (size + away)) + displacement + 2 * error * (away + error);
  }

  /** Measures cancellation inside h. That takes many values, so it waits for a reason. */
  private double noise() {
    if (Double.isNaN(noise)) {
      noise = anchors.stream().mapToDouble(u -> Roughness.noise(h, z, u)).max().orElse(0);
    }
    return noise;
  }

  /** Minimises along one axis by golden section, which solves a separable h outright. */
  private void slowly(int i) {
    DoubleUnaryOperator along = t -> h.value(Points.with(z, i, t));
    double low =
        LineSearch.boundary(t -> Double.isFinite(along.applyAsDouble(t)), z[i], z[i] - size);
    double high =
        LineSearch.boundary(t -> Double.isFinite(along.applyAsDouble(t)), z[i], z[i] + size);
    double best =
        LineSearch.minimize(
            t ->
                at.step * (along.applyAsDouble(t) - value)
                    + (t - z[i]) * ((t + z[i]) / 2 - at.v[i]),
            low,
            high);
    double away = Math.abs(best - z[i]);
    double slack = onEdge ? ProxCase.DOMAIN_SLACK * size * (pull + at.step * slope()) : 0;
    // The objective is 1-strongly convex, so an error e in it moves the minimiser by sqrt(2e).
    double blur = 4 * (allowance(value, away) + slack);
    if (away * away > 2 * blur) {
      blur += 16 * at.step * noise();
    }
    at.evidence.context(() -> at.describe() + ", but a search puts entry " + i + " at " + best);
    at.evidence.atMost(SLOW, away, 0, Math.sqrt(2 * blur));
  }
}
