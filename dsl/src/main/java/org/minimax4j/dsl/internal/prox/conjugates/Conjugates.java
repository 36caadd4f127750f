package org.minimax4j.dsl.internal.prox.conjugates;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.quotientUp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.functions.Cvar;
import org.minimax4j.dsl.internal.prox.functions.ElasticNet;
import org.minimax4j.dsl.internal.prox.functions.GroupNorm;
import org.minimax4j.dsl.internal.prox.functions.Hinge;
import org.minimax4j.dsl.internal.prox.functions.Huber;
import org.minimax4j.dsl.internal.prox.functions.L1Norm;
import org.minimax4j.dsl.internal.prox.functions.L2Norm;
import org.minimax4j.dsl.internal.prox.functions.LambdaMax;
import org.minimax4j.dsl.internal.prox.functions.LinearFunction;
import org.minimax4j.dsl.internal.prox.functions.LogBarrier;
import org.minimax4j.dsl.internal.prox.functions.MaxEntry;
import org.minimax4j.dsl.internal.prox.functions.MaxNorm;
import org.minimax4j.dsl.internal.prox.functions.NegativeEntropy;
import org.minimax4j.dsl.internal.prox.functions.NuclearNorm;
import org.minimax4j.dsl.internal.prox.functions.PositiveParts;
import org.minimax4j.dsl.internal.prox.functions.SumLargest;
import org.minimax4j.dsl.internal.prox.functions.SumOfSquares;
import org.minimax4j.dsl.internal.prox.functions.TotalVariation;
import org.minimax4j.dsl.internal.prox.separable.SeparableTerm;
import org.minimax4j.dsl.internal.prox.sets.Box;
import org.minimax4j.dsl.internal.prox.sets.CappedSimplex;
import org.minimax4j.dsl.internal.prox.sets.L1Ball;
import org.minimax4j.dsl.internal.prox.sets.Plane;
import org.minimax4j.dsl.internal.prox.sets.SecondOrderCone;
import org.minimax4j.dsl.internal.prox.sets.SemidefiniteCone;
import org.minimax4j.dsl.internal.prox.sets.ShiftedBall;
import org.minimax4j.dsl.internal.prox.sets.Simplex;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Vectors;

/**
 * The conjugate {@code h*(u) = sup <u, z> - h(z)} of each term. That of a norm is the ball of the
 * dual norm, and that of a set is its support function.
 *
 * <p>Moreau's identity would give each prox from that of h, but as a difference, which loses the
 * digits of a short answer and hides the domain. So it serves only where no closed form is known.
 * For the forms, see Beck, "First-Order Methods in Optimization" (2017), section 4.4.
 */
public final class Conjugates {
  private Conjugates() {}

  /** A term that stands for others, which depend on its place. */
  private record Reducing(
      ConvexTerm original, boolean isSet, Function<Placement, Stream<Placement>> parts)
      implements ConvexTerm {
    @Override
    public void check(int rows, int columns) {
      original.check(rows, columns);
    }

    @Override
    public boolean hasDomain() {
      return true;
    }

    @Override
    public List<Placement> reduce(Placement placement) {
      return parts
          .apply(placement)
          .filter(part -> part.weight() > 0)
          .flatMap(
              part ->
                  part
                      .function()
                      .reduce(part.function().isSet() ? part.withWeight(1) : part)
                      .stream())
          .toList();
    }
  }

  /** Returns h*, for arguments of the same shape. The groups of a group norm must be disjoint. */
  public static ConvexTerm of(ConvexTerm h) {
    if (h instanceof Reducing conjugate) {
      return conjugate.original();
    }
    if (h.isSet()) {
      return ofSet(h);
    }
    return h instanceof SeparableTerm ? ofSeparable(h) : ofJoint(h);
  }

  private static ConvexTerm ofSeparable(ConvexTerm h) {
    if (h instanceof L1Norm) {
      return Box.of(-1, 1);
    } else if (h instanceof PositiveParts) {
      return Box.of(0, 1);
    } else if (h instanceof LinearFunction linear) {
      return new Box(linear.coefficients(), linear.coefficients());
    } else if (h instanceof ElasticNet net) {
      return net.l2Weight() == 0
          ? Box.of(-net.l1Weight(), net.l1Weight())
          : new SquaredExcess(net.l1Weight(), net.l2Weight());
    } else if (h instanceof NegativeEntropy) {
      return new ShiftedExponential();
    } else if (h instanceof SumOfSquares) {
      return penalty(h, at -> Stream.of(times(0.25, h, at)));
    } else if (h instanceof Hinge) {
      return penalty(h, at -> Stream.of(at.withFunction(Box.of(-1, 0)), linear(i -> 1, at)));
    } else if (h instanceof Huber huber) {
      Box slopes = Box.of(-huber.delta(), huber.delta());
      return penalty(
          h, at -> Stream.of(at.withFunction(slopes), times(0.5, new SumOfSquares(), at)));
    } else if (h instanceof LogBarrier) {
      return penalty(
          h, at -> Stream.of(mapped(-1, 0, at).withFunction(h), linear(i -> -1, mapped(0, 1, at))));
    }
    throw unknown(h);
  }

  private static ConvexTerm ofJoint(ConvexTerm h) {
    if (h instanceof L2Norm) {
      return new ShiftedBall(new double[1], 1);
    } else if (h instanceof MaxNorm) {
      return new L1Ball(1);
    } else if (h instanceof MaxEntry) {
      return new Simplex(1);
    } else if (h instanceof SumLargest largest) {
      return new CappedSimplex(largest.count(), 1);
    } else if (h instanceof Cvar cvar) {
      return set(
          h,
          at ->
              Stream.of(
                  at.withFunction(new CappedSimplex(1, quotientUp(1, cvar.count(at.size()))))));
    } else if (h instanceof LambdaMax) {
      return new Spectraplex();
    } else if (h instanceof NuclearNorm) {
      return set(h, at -> Stream.of(at.withFunction(new SpectralBall(at.rows()))));
    } else if (h instanceof TotalVariation) {
      return new BoundedPartialSums();
    } else if (h instanceof GroupNorm norm) {
      return set(h, at -> balls(norm, at));
    } else if (h instanceof ProximableTerm term) {
      return new MoreauConjugate(term);
    }
    throw unknown(h);
  }

  private static ConvexTerm ofSet(ConvexTerm h) {
    if (h instanceof Box box) {
      return new BoxSupport(box);
    } else if (h instanceof ShiftedBall ball) {
      return penalty(
          h, at -> Stream.of(times(ball.radius(), new L2Norm(), at), linear(ball::center, at)));
    } else if (h instanceof L1Ball ball) {
      return penalty(h, at -> Stream.of(times(ball.radius(), new MaxNorm(), at)));
    } else if (h instanceof Simplex simplex) {
      return penalty(h, at -> Stream.of(times(simplex.total(), new MaxEntry(), at)));
    } else if (h instanceof CappedSimplex capped) {
      double count = capped.total() / capped.cap();
      return penalty(
          h,
          at ->
              count > 0
                  ? Stream.of(times(capped.cap(), new SumLargest(Math.min(count, at.size())), at))
                  : Stream.empty());
    } else if (h instanceof Plane plane) {
      double[] normal = plane.normal();
      double reach = plane.offset() / Vectors.dot(normal, normal);
      return penalty(
          h, at -> Stream.of(at.withFunction(new Ray(plane)), linear(i -> reach * normal[i], at)));
    } else if (h instanceof SecondOrderCone) {
      return polarOfSelfDual(h);
    } else if (h instanceof SemidefiniteCone) {
      return new SemidefinitePolar();
    } else if (h instanceof ProximableTerm term) {
      return new MoreauConjugate(term);
    }
    throw unknown(h);
  }

  /** Returns the mirror image of a self-dual cone, which is its polar within its own span. */
  public static ConvexTerm polarOfSelfDual(ConvexTerm cone) {
    return set(cone, at -> Stream.of(mapped(-1, 0, at).withFunction(cone)));
  }

  /** Returns a unit ball on each group, and 0 for the entries in none. */
  private static Stream<Placement> balls(GroupNorm norm, Placement at) {
    BitSet free = new BitSet();
    free.set(0, at.size());
    Arrays.stream(norm.members()).forEach(free::clear);
    if (free.cardinality() + norm.members().length != at.size()) {
      throw Require.refuse("the groups of " + at.label().get(), "overlapping", "disjoint groups");
    }
    ConvexTerm ball = of(new L2Norm());
    return Stream.concat(
        Arrays.stream(norm.groups()).map(group -> at.select(group).withFunction(ball)),
        Stream.of(at.select(free.stream().toArray()).withFunction(Box.of(0, 0))));
  }

  private static ConvexTerm set(ConvexTerm h, Function<Placement, Stream<Placement>> parts) {
    return new Reducing(h, true, parts);
  }

  private static ConvexTerm penalty(ConvexTerm h, Function<Placement, Stream<Placement>> parts) {
    return new Reducing(h, false, parts);
  }

  private static Placement times(double factor, ConvexTerm term, Placement at) {
    return at.withFunction(term).withWeight(factor * at.weight());
  }

  private static Placement linear(IntToDoubleFunction coefficient, Placement at) {
    return at.withFunction(
        new LinearFunction(IntStream.range(0, at.size()).mapToDouble(coefficient).toArray()));
  }

  /** Returns the same term of {@code factor * u + offset}. */
  private static Placement mapped(double factor, double offset, Placement at) {
    return new Placement(
        at.label(),
        at.function(),
        at.rows(),
        at.columns(),
        at.indices(),
        Arrays.stream(at.scale()).map(scale -> factor * scale).toArray(),
        Arrays.stream(at.shift()).map(shift -> factor * shift + offset).toArray(),
        at.weight());
  }

  private static IllegalArgumentException unknown(ConvexTerm h) {
    return new IllegalArgumentException("no conjugate is known for " + h);
  }
}
