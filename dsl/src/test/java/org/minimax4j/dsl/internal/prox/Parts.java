package org.minimax4j.dsl.internal.prox;

import static org.minimax4j.dsl.internal.prox.Sums.INFINITY;

import java.util.Arrays;
import java.util.List;

/** The parts that the composer puts together, for tests of one part alone. */
final class Parts {
  private Parts() {}

  /** Returns the zero function. */
  static Separable free(int size) {
    return within(size, -INFINITY, INFINITY);
  }

  static Separable within(int size, double low, double high) {
    return Separable.of(size, i -> Scalar.absolute(0, 0, low, high));
  }

  /** Returns terms with no multiplier around them. */
  static Part part(Separable scalars, Placement... terms) {
    return new Part(scalars, List.of(terms), new int[scalars.size()]);
  }

  /** Returns the set where all coordinates are equal: the simplest piece that ties them. */
  static Piece level() {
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
  static Dual dual(Piece rest, double[] v, double[] multipliers, SmoothMultiplier... sets) {
    Dual dual = new Dual(new Scratch());
    dual.open(sets, rest, v.clone(), 1);
    System.arraycopy(multipliers, 0, dual.multipliers(), 0, multipliers.length);
    dual.evaluate();
    dual.measureInertia();
    return dual;
  }

  /** A piece that counts its proxes. */
  static final class Counted implements Piece {
    private final Piece piece;
    private int calls;

    Counted(Piece piece) {
      this.piece = piece;
    }

    int calls() {
      return calls;
    }

    @Override
    public void prox(double[] z, double step, double[] metric, Scratch scratch) {
      calls++;
      piece.prox(z, step, metric, scratch);
    }
  }
}
