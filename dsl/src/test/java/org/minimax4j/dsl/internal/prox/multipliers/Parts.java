package org.minimax4j.dsl.internal.prox.multipliers;

import static org.minimax4j.dsl.internal.prox.calculus.Sums.INFINITY;

import java.util.Arrays;
import org.minimax4j.dsl.internal.prox.calculus.Sums;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.separable.ScalarSum;
import org.minimax4j.dsl.internal.prox.separable.SeparableSum;
import org.minimax4j.dsl.internal.prox.sets.Ball;
import org.minimax4j.dsl.internal.prox.sets.Plane;

/** The parts that the composer puts together, for tests of one part alone. */
public final class Parts {
  private Parts() {}

  /** Returns the zero function. */
  public static SeparableSum free(int size) {
    return within(size, -INFINITY, INFINITY);
  }

  public static SeparableSum within(int size, double low, double high) {
    return SeparableSum.of(size, i -> ScalarSum.absolute(0, 0, low, high));
  }

  /** Returns the set where all coordinates are equal: the simplest piece that ties them. */
  static ProxOperator level() {
    return (z, step, metric, scratch) -> {
      double[] weights = metric == null ? Sums.filled(z.length, 1) : metric;
      double sum = 0;
      for (int i = 0; i < z.length; i++) {
        sum += weights[i] * z[i];
      }
      Arrays.fill(z, sum / Arrays.stream(weights).sum());
    };
  }

  /** Returns {@code <normal, z> <= offset} on the coordinates from a first one. */
  static SmoothMultiplier halfSpace(int dimension, int first, double[] normal, double offset) {
    return plane(dimension, first, new Plane(normal, offset, false));
  }

  static SmoothMultiplier hyperplane(int dimension, int first, double[] normal, double offset) {
    return plane(dimension, first, new Plane(normal, offset, true));
  }

  private static SmoothMultiplier plane(int dimension, int first, Plane plane) {
    return new PlaneMultiplier(Sums.on(plane, first, first + plane.normal().length), dimension);
  }

  static SmoothMultiplier ball(double radius, double... center) {
    double[] shift = Arrays.stream(center).map(c -> -c).toArray();
    Placement ball = Sums.on(new Ball(radius), 0, center.length).withShift(shift);
    return new BallMultiplier(ball, center.length);
  }

  /** Returns the dual at some multipliers, for a step of 1. */
  static DualFunction dual(
      ProxOperator rest, double[] v, double[] multipliers, SmoothMultiplier... sets) {
    DualFunction dual = new DualFunction(new Scratch());
    dual.open(sets, rest, v.clone(), 1);
    System.arraycopy(multipliers, 0, dual.multipliers(), 0, multipliers.length);
    dual.evaluate();
    dual.measureEffectiveMetric();
    return dual;
  }

  /** A piece that counts its proxes. */
  public static final class Counted implements ProxOperator {
    private final ProxOperator piece;
    private int calls;

    public Counted(ProxOperator piece) {
      this.piece = piece;
    }

    public int calls() {
      return calls;
    }

    @Override
    public void prox(double[] z, double step, double[] metric, Scratch scratch) {
      calls++;
      piece.prox(z, step, metric, scratch);
    }
  }
}
