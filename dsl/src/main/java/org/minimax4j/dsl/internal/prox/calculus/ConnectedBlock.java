package org.minimax4j.dsl.internal.prox.calculus;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.prox.core.AffinePrecomposition;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ConvexSet;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.multipliers.IntersectionProx;
import org.minimax4j.dsl.internal.prox.separable.ScalarDomain;
import org.minimax4j.dsl.internal.prox.sets.Ball;
import org.minimax4j.solver.internal.Lazy;
import org.minimax4j.solver.internal.Vectors;

/**
 * Coordinates that joint terms connect. Its prox ends in the domain by the terms' own tests: if
 * rounding leaves the result outside, it is projected again, now from nearby.
 */
final class ConnectedBlock implements ProxOperator {
  /** Each projection gains at least about 14 digits, and doubles span 632. */
  private static final int PROJECTIONS = 48;

  /** How many projections may fail to halve the move before the last one. */
  private static final int SETBACKS = 3;

  // A retreat may make up for the rounding of the input, and for sets that only touch and so are
  // met to half the digits. A longer one would pass off a failure as a prox.
  private static final double OF_INPUT = 0x1p-36;
  private static final double OF_RESULT = 0x1p-20;

  /** Pairs of opposite points whose projections are averaged into a point deep in the domain. */
  private static final int PROBES = 8;

  private final ProxOperator method;

  /** The method for a metric that differs on every coordinate, if there is one. */
  private final Lazy<Optional<ProxOperator>> general;

  private final AffinePrecomposition[] placedTerms;
  private final AffinePrecomposition[] domains;
  private final DomainBounds bounds;
  private final ScalarDomain @Nullable [] ranges;
  private final boolean clamps;

  /** A point of the domain, if this has parts that might not have met. */
  private final double @Nullable [] feasiblePoint;

  private final boolean empty;
  private final Lazy<Double> conditioning;

  ConnectedBlock(PartialSum part, ProxOperator method, Scratch scratch) {
    this.method = method;
    general =
        new Lazy<>(
            () -> {
              int[] distinct = IntStream.range(0, part.size()).toArray();
              return Optional.ofNullable(
                  Planner.plan(new PartialSum(part.scalars(), part.terms(), distinct)));
            });
    placedTerms =
        part.terms().stream()
            .map(term -> new AffinePrecomposition(term, part.size()))
            .toArray(AffinePrecomposition[]::new);
    domains =
        Arrays.stream(placedTerms)
            .filter(placed -> placed.term().hasDomain())
            .toArray(AffinePrecomposition[]::new);
    bounds = new DomainBounds(part);
    List<ScalarDomain> all =
        IntStream.range(0, part.size()).mapToObj(i -> part.scalars().at(i).range()).toList();
    boolean bounded = !all.stream().allMatch(ScalarDomain::isFree);
    boolean open = all.stream().anyMatch(r -> r.floor() != r.low() || r.ceiling() != r.high());
    ranges = open ? all.toArray(ScalarDomain[]::new) : null;
    clamps = bounded || !(method instanceof ProxComposition);
    conditioning = new Lazy<>(() -> domains.length + (bounded ? 1 : 0) > 1 ? inverseDepth() : 1);
    // A user's function alone answers for its own domain.
    if (domains.length == 0
        || (!clamps && placedTerms.length == 1 && !placedTerms[0].term().isSet())) {
      feasiblePoint = null;
      empty = false;
    } else {
      feasiblePoint = new double[part.size()];
      method.prox(feasiblePoint, 0, null, scratch);
      empty = !restoreFeasibility(feasiblePoint, scratch);
    }
  }

  /** Returns whether the terms have no point in common. */
  boolean isEmpty() {
    return empty;
  }

  /** See {@link org.minimax4j.dsl.internal.prox.core.ConvexSum#conditioning}. */
  double conditioning() {
    return conditioning.get();
  }

  /**
   * If one point meets every inequality with a relative slack s, a rounding of the sets moves their
   * intersection by at most 1/s times as much: Robinson, "An application of error bounds for convex
   * programming in a linear space" (1975).
   */
  private double inverseDepth() {
    if (feasiblePoint == null) {
      return 1;
    }
    Scratch scratch = new Scratch();
    SplittableRandom random = new SplittableRandom(0);
    double[] deep = feasiblePoint.clone();
    double[] probe = new double[deep.length];
    double[] reach = new double[deep.length];
    double size = Math.max(1, Vectors.norm(feasiblePoint));
    for (int k = 0, found = 1; k < 2 * PROBES; k++) {
      for (int i = 0; i < reach.length; i++) {
        double width = Math.min(size, bounds.high(i) - bounds.low(i));
        reach[i] = k % 2 == 0 ? width * random.nextGaussian() : -reach[i];
      }
      Vectors.addScaled(feasiblePoint, 1, reach, probe);
      method.prox(probe, 0, null, scratch);
      if (restoreFeasibility(probe, scratch)) {
        Vectors.addScaled(probe, -1, deep, probe);
        Vectors.addScaled(deep, 1.0 / ++found, probe, deep);
      }
    }
    double worst = 1;
    for (AffinePrecomposition domain : domains) {
      if (domain.term() instanceof ConvexSet set && !set.isEquality()) {
        double slack = Math.max(0, domain.depth(deep, scratch));
        double magnitude =
            domain.tolerance(deep, scratch) / ConvexSet.relativeTolerance(deep.length);
        worst = Math.max(worst, magnitude / slack);
      }
    }
    // The move is a share of the diameter, while callers take it as a share of the point's norm.
    Arrays.setAll(reach, i -> bounds.high(i) - bounds.low(i));
    double diameter = Vectors.norm(reach);
    double leastNorm = Vectors.norm(deep) - diameter;
    return diameter > 0 && leastNorm > diameter
        ? Math.max(1, worst * (diameter / leastNorm))
        : worst;
  }

  double shiftSize() {
    return Arrays.stream(placedTerms).mapToDouble(AffinePrecomposition::shiftSize).sum();
  }

  DomainBounds bounds() {
    return bounds;
  }

  /** Returns the sum of the joint terms at a finite z. */
  double value(double[] z, Scratch scratch) {
    double sum = 0;
    for (AffinePrecomposition placed : placedTerms) {
      sum += placed.value(z, scratch);
    }
    return sum;
  }

  void addValueError(double[] z, SumError error, Scratch scratch) {
    for (AffinePrecomposition placed : placedTerms) {
      if (!placed.term().isSet()) {
        error.add(placed.value(z, scratch), z.length, placed.argumentError(z, scratch));
      }
    }
  }

  @Override
  public void prox(double[] z, double step, double @Nullable [] metric, Scratch scratch) {
    prox(method, z, step, metric, scratch);
  }

  boolean takesAnyMetric() {
    return general.get().isPresent();
  }

  /** As {@link #prox}, for a positive metric that is constant unless this takes any. */
  void scaledProx(double[] z, double step, double[] metric, Scratch scratch) {
    if (ArrayMath.allEqual(metric, metric[0])) {
      prox(method, z, step / metric[0], null, scratch);
      return;
    }
    double least = ArrayMath.smallest(metric);
    double[] raised = scratch.take(metric.length);
    Vectors.scale(1 / least, metric, raised);
    prox(general.get().orElseThrow(), z, step / least, raised, scratch);
    scratch.give(raised);
  }

  private void prox(
      ProxOperator chosen, double[] z, double step, double @Nullable [] metric, Scratch scratch) {
    double size = Vectors.norm(z) + step;
    if (Vectors.isFinite(z)) {
      chosen.prox(z, step, metric, scratch);
      if (restoreFeasibility(z, scratch)) {
        return;
      }
    }
    if (!Vectors.isFinite(z)) {
      Arrays.fill(z, Double.NaN);
    } else if (feasiblePoint != null) {
      double[] before = scratch.copy(z);
      retreat(z, feasiblePoint, scratch);
      if (Vectors.distance(before, z) > OF_INPUT * size + OF_RESULT * Vectors.norm(z)) {
        throw IntersectionProx.diverged(domains.length);
      }
      scratch.give(before);
    }
  }

  /** Projects until z is in the domain, and returns whether it is. */
  private boolean restoreFeasibility(double[] z, Scratch scratch) {
    double latest = Double.POSITIVE_INFINITY;
    int setbacks = 0;
    for (int round = 0; Vectors.isFinite(z); round++) {
      if (clampAndTest(z, scratch)) {
        return true;
      }
      if (round == PROJECTIONS || setbacks == SETBACKS || latest == 0) {
        break;
      }
      double[] before = scratch.copy(z);
      method.prox(z, 0, null, scratch);
      double moved = Vectors.distance(before, z);
      scratch.give(before);
      setbacks += moved > latest / 2 ? 1 : 0;
      latest = moved;
    }
    return false;
  }

  /** Moves z toward the anchor by the least power of 2 that brings it into the domain. */
  private void retreat(double[] z, double[] target, Scratch scratch) {
    for (double share = Vectors.EPSILON; share < 1; share *= 2) {
      for (int i = 0; i < z.length; i++) {
        z[i] += share * (target[i] - z[i]);
      }
      if (clampAndTest(z, scratch)) {
        return;
      }
    }
    Vectors.copy(target, z);
  }

  /** Clamps z to the bounds, and returns whether it then passes every joint term's test. */
  private boolean clampAndTest(double[] z, Scratch scratch) {
    if (clamps) {
      bounds.clamp(z);
    }
    for (int i = 0; ranges != null && i < z.length; i++) {
      z[i] = ranges[i].clamp(z[i]);
    }
    for (AffinePrecomposition domain : domains) {
      if (domain.value(z, scratch) == Double.POSITIVE_INFINITY) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether all the joint terms are sets. */
  boolean isIndicator() {
    return Arrays.stream(placedTerms).allMatch(placed -> placed.term().isSet());
  }

  /** Returns the one joint term if it is a ball, or else null. */
  ConvexSum.@Nullable Ellipsoid ellipsoid() {
    return placedTerms.length == 1 && placedTerms[0].term() instanceof Ball ball
        ? placedTerms[0].preimageOfBall(ball.radius())
        : null;
  }
}
