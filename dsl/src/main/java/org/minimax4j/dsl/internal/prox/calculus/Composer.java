package org.minimax4j.dsl.internal.prox.calculus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.core.ScratchPool;
import org.minimax4j.dsl.internal.prox.separable.SeparableSum;
import org.minimax4j.dsl.internal.prox.separable.SeparableTerm;
import org.minimax4j.dsl.internal.prox.sets.Ball;
import org.minimax4j.dsl.internal.prox.sets.Box;
import org.minimax4j.dsl.internal.prox.sets.L1Ball;
import org.minimax4j.dsl.internal.prox.sets.Plane;
import org.minimax4j.dsl.internal.prox.sets.ShiftedBall;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Vectors;

/** Adds up placed terms into one function with an exact prox. */
public final class Composer {
  private Composer() {}

  /**
   * Returns the sum of the terms as a function of {@code dimension} coordinates.
   *
   * @throws IllegalArgumentException if the sum has no exact prox or an empty domain
   */
  public static ConvexSum compose(int dimension, List<Placement> placements) {
    List<Placement> coordinatewise = new ArrayList<>();
    Map<Argument, Placement> joint = new LinkedHashMap<>();
    for (Placement term : reduceAll(placements)) {
      if (term.function() instanceof SeparableTerm) {
        coordinatewise.add(term);
      } else {
        joint.merge(new Argument(term), term, Composer::merge);
      }
    }
    Incidence incidence = new Incidence(dimension, coordinatewise);
    SeparableSum scalars = SeparableSum.of(dimension, incidence::sum);
    int[] metricClass = new int[joint.isEmpty() ? 0 : dimension];
    return assemble(new PartialSum(scalars, List.copyOf(joint.values()), metricClass), incidence);
  }

  /**
   * A ball or plane on one coordinate is an interval. That is best kept as a box, but under a term
   * that takes no box it goes through multipliers like any other plane.
   */
  private static List<Placement> reduceAll(List<Placement> placements) {
    List<Placement> terms = new ArrayList<>();
    List<Placement> intervals = new ArrayList<>();
    BitSet tied = new BitSet();
    for (Placement placement : placements) {
      boolean smooth =
          placement.function() instanceof Plane || placement.function() instanceof ShiftedBall;
      for (Placement term : reduce(placement)) {
        ConvexTerm function = term.function();
        (smooth && function instanceof Box && term.size() == 1 ? intervals : terms).add(term);
        if (function instanceof ProximableTerm
            && !(function instanceof Ball || function instanceof L1Ball)) {
          Arrays.stream(term.indices()).forEach(tied::set);
        }
      }
    }
    for (Placement interval : intervals) {
      if (tied.get(interval.indices()[0])) {
        ((Box) interval.function()).sides().forEach(side -> terms.add(interval.withFunction(side)));
      } else {
        terms.add(interval);
      }
    }
    return terms;
  }

  private static List<Placement> reduce(Placement placement) {
    ConvexTerm function = placement.function();
    function.check(placement.rows(), placement.columns());
    if (!(placement.weight() >= 0 && Double.isFinite(placement.weight()))) {
      Require.nonnegative("the weight of " + placement.label().get(), placement.weight());
    }
    if (!Vectors.isFinite(placement.scale()) || !Vectors.isFinite(placement.shift())) {
      throw Refusals.overflow(Stream.of(placement));
    }
    if (placement.size() == 0 || (placement.weight() == 0 && !function.isSet())) {
      return List.of();
    }
    return function.reduce(function.isSet() ? placement.withWeight(1) : placement);
  }

  /** Plans each block. Equal neighbours, such as the rows of a matrix, share one. */
  private static ConvexSum assemble(PartialSum whole, Incidence incidence) {
    List<int[]> at = new ArrayList<>();
    List<ConnectedBlock> blocks = new ArrayList<>();
    Scratch scratch = new Scratch();
    PartialSum previous = null;
    for (PartialSum.Component component : whole.components()) {
      PartialSum part = whole.select(component);
      at.add(component.coordinates());
      if (previous != null && part.isSameAs(previous)) {
        blocks.add(blocks.get(blocks.size() - 1));
        continue;
      }
      Stream<Placement> others =
          Arrays.stream(component.coordinates()).boxed().flatMap(incidence::termsOn);
      ProxOperator method = Planner.plan(part);
      if (method == null) {
        throw Refusals.inexact(part.terms(), others);
      }
      ConnectedBlock block = new ConnectedBlock(part, method, scratch);
      if (block.isEmpty()) {
        throw Refusals.empty(Stream.concat(part.terms().stream(), others));
      }
      blocks.add(block);
      previous = part;
    }
    return new ComposedSum(whole.scalars(), at, blocks, new ScratchPool());
  }

  /** Joins two terms of one kind on one argument: weights add, and the smaller ball wins. */
  private static Placement merge(Placement a, Placement b) {
    if (a.function().isSet()) {
      return radius(b) < radius(a) ? b : a;
    }
    return a.withWeight(a.weight() + b.weight());
  }

  private static double radius(Placement set) {
    if (set.function() instanceof Ball ball) {
      return ball.radius();
    }
    return set.function() instanceof L1Ball ball ? ball.radius() : 0;
  }

  /** Equal for terms that {@link #merge} can join. */
  private record Argument(Placement term) {
    private Object kind() {
      return radius(term) > 0 ? term.function().getClass() : term.function();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Argument that
          && kind().equals(that.kind())
          && term.hasArgumentOf(that.term);
    }

    @Override
    public int hashCode() {
      return Objects.hash(
          kind(),
          Arrays.hashCode(term.indices()),
          Arrays.hashCode(term.scale()),
          Arrays.hashCode(term.shift()));
    }
  }
}
