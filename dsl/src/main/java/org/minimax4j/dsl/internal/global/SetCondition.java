package org.minimax4j.dsl.internal.global;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.compile.Formulas;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.inner.AffineMajorant;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.tape.Tape;
import org.minimax4j.dsl.internal.taylor.TaylorModel;
import org.minimax4j.solver.internal.Vectors;

/**
 * An expression of x that lies in a convex set. The bounds on its entries always count. Projecting
 * a point outside gives a supporting plane, as in Kelley's cutting-plane method.
 */
final class SetCondition implements Condition {
  private static final double[] NOTHING = {};

  /** A point nearer the set than this share of its size gives too noisy a normal. */
  private static final double NEAREST = 1e-10;

  private final int number;
  private final BoxedFormula formula;
  private final Graph graph;
  private final Tape tape;
  private final ConvexSum set;
  private final boolean isBox;
  private final AffineMajorant support;
  private TaylorModel[] entries = {};
  private double distance;

  SetCondition(int number, ExpressionNode argument, Layout x, ConvexSum set) {
    this.number = number;
    this.set = set;
    formula = new BoxedFormula(argument, x, BoxedFormula.NOBODY);
    graph = new Graph(Formulas.evaluable(argument), x, BoxedFormula.NOBODY);
    tape = new Tape(graph, unused -> Optional.empty());
    isBox = IntStream.range(0, set.dimension()).allMatch(i -> set.kink(i) != null);
    support = new AffineMajorant(set);
  }

  @Override
  public void enter(Region region, Relaxation relaxation) {
    formula.enter(region, relaxation);
    entries = formula.at(NOTHING, relaxation);
    for (int i = 0; i < entries.length; i++) {
      if (entries[i].high() > set.high(i) && Double.isFinite(set.high(i))) {
        relaxation.add(relaxation.scaled(1, entries[i], -set.high(i)), null);
      }
      if (entries[i].low() < set.low(i) && Double.isFinite(set.low(i))) {
        relaxation.add(relaxation.scaled(-1, entries[i], set.low(i)), null);
      }
    }
  }

  @Override
  public TaylorModel model(Witness witness, Relaxation relaxation) {
    TaylorModel sum = relaxation.scaled(0, entries[0], -witness.offset());
    for (int i = 0; i < entries.length; i++) {
      sum.add(witness.data()[i], entries[i]);
    }
    return sum;
  }

  @Override
  public @Nullable Witness separate(double[] x, List<Witness> known) {
    tape.moveTo(x);
    double[] normal = tape.entries(graph.root().index()).clone();
    if (!Vectors.isFinite(normal)) {
      distance = Double.POSITIVE_INFINITY;
      return null;
    }
    double[] nearest = new double[normal.length];
    set.prox(normal, 1, nearest);
    Vectors.addScaled(normal, -1, nearest, normal);
    distance = Vectors.norm(normal);
    if (!(distance > NEAREST * Vectors.norm(nearest))) {
      distance = 0;
    }
    if (isBox || distance == 0) {
      return null;
    }
    Vectors.scale(1 / distance, normal, normal);
    double offset = height(normal, nearest);
    return Double.isFinite(offset) ? new Witness(number, normal, offset) : null;
  }

  /** Bounds {@code <normal, u>} over the points of the set that this region can reach. */
  private double height(double[] normal, double[] nearest) {
    double[] offsets = new double[normal.length];
    Arrays.setAll(
        offsets, i -> Math.max(entries[i].high() - nearest[i], nearest[i] - entries[i].low()));
    double reach = 2 * Vectors.norm(offsets);
    if (!(reach > 0 && Double.isFinite(reach))) {
      return Double.NaN;
    }
    support.take(nearest, normal, reach);
    double moved = Vectors.distance(support.point(), nearest);
    double tilt = productUp(moved / reach + support.slopeError(), reach + 2 * moved);
    Interval height = Interval.of(sumUp(support.peak(), tilt));
    for (int i = 0; i < normal.length; i++) {
      height = height.plus(Interval.of(normal[i]).times(nearest[i]));
    }
    return height.high();
  }

  @Override
  public double value() {
    return distance;
  }
}
