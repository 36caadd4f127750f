package org.minimax4j.properties.internal.rescaled;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Terms;
import org.minimax4j.dsl.Variable;

/**
 * The nonsmooth part p, drawn with the answer and a subgradient there. The solver's variable is
 * {@code u = unit × (z + shift)}, where z is in the original units.
 */
public final class Regularizer {
  /** Saved files hold the positions, so only append. */
  public enum Kind {
    FREE,
    BOX,
    L1,
    /** One unit for all coordinates, as a ball needs. */
    BALL,
    /** One unit for all coordinates. */
    SIMPLEX,
    /** A unit for each coordinate, which makes the simplex a box and a hyperplane. */
    TILTED_SIMPLEX
  }

  final double[] units;

  /** The u at which z is 0. */
  private final double[] origin;

  /** The u of the answer. */
  final double[] answer;

  /** A subgradient of p at the answer, in the original units. */
  final double[] slope;

  private final Kind kind;
  private final double[] low;
  private final double[] high;
  private final double[] weights;
  private final double[] center;
  private final double radius;

  /**
   * Draws p.
   *
   * @param far added to the answer, unless p ties it to the origin
   * @param pull the size of the multipliers; with 0, p touches the answer but does not hold it
   */
  Regularizer(
      Kind kind, double[] givenUnits, double[] shift, double[] far, double pull, Random random) {
    this.kind = kind;
    int n = shift.length;
    boolean oneUnit = kind == Kind.BALL || kind == Kind.SIMPLEX;
    units = array(n, j -> givenUnits[oneUnit ? 0 : j]);
    origin = array(n, j -> units[j] * shift[j]);
    double[] normal = array(n, j -> random.nextGaussian());
    double[] size = array(n, j -> 0.1 + random.nextDouble());
    // -1 and 1 put a coordinate on its lower and upper bound, and -1 on the kink of |z|.
    double[] side = array(n, j -> j == 0 && isSimplex() ? 0 : random.nextInt(3) - 1);
    double mass = sum(n, j -> side[j] < 0 ? 0 : size[j]);
    double length = Math.sqrt(sum(n, j -> normal[j] * normal[j]));
    double[] z =
        array(
            n,
            j ->
                switch (kind) {
                  case FREE, BOX, BALL -> random.nextGaussian() + far[j];
                  case L1 -> side[j] < 0 ? 0 : Math.copySign(size[j], normal[j]);
                  case SIMPLEX, TILTED_SIMPLEX -> side[j] < 0 ? 0 : size[j] / mass;
                });
    answer = array(n, j -> origin[j] + units[j] * z[j]);
    radius = size[0] + 1;
    center = array(n, j -> answer[j] - units[j] * radius * normal[j] / length);
    low = array(n, j -> answer[j] - units[j] * (side[j] < 0 ? 0 : room(random)));
    high = array(n, j -> answer[j] + units[j] * (side[j] > 0 ? 0 : room(random)));
    weights = array(n, j -> kind == Kind.L1 ? pull * size[j] : 0);
    slope =
        array(
            n,
            j ->
                switch (kind) {
                  case FREE -> 0;
                  case BOX -> pull * side[j] * size[j];
                  case L1 ->
                      weights[j] * (side[j] < 0 ? StrictMath.tanh(normal[j]) : Math.signum(z[j]));
                  case BALL -> pull * normal[j] / length;
                  case SIMPLEX, TILTED_SIMPLEX -> pull * (normal[0] - (side[j] < 0 ? size[j] : 0));
                });
  }

  Minimax declare(Minimax model, Variable u, double factor) {
    int n = units.length;
    return switch (kind) {
      case FREE -> model;
      case BOX -> model.subjectTo(Terms.box(u, low, high));
      case L1 ->
          model.plus(factor, Terms.l1(u.minus(origin), array(n, j -> weights[j] / units[j])));
      case BALL -> model.subjectTo(Terms.ball(u, center, units[0] * radius));
      case SIMPLEX -> model.subjectTo(Terms.simplex(u.minus(origin), units[0]));
      case TILTED_SIMPLEX ->
          model.subjectTo(
              Terms.box(u, origin, Double.POSITIVE_INFINITY),
              Terms.hyperplane(
                  u, array(n, j -> 1 / units[j]), 1 + sum(n, j -> origin[j] / units[j])));
    };
  }

  /**
   * Starts at a feasible point that is the same in any units. A simplex is small enough as it is.
   */
  Minimax startNearOrigin(Minimax model, Variable u) {
    return switch (kind) {
      case FREE, L1 -> model.startAt(u, origin);
      case BOX ->
          model.startAt(u, array(low.length, j -> Math.max(low[j], Math.min(high[j], origin[j]))));
      case BALL -> model.startAt(u, center);
      case SIMPLEX, TILTED_SIMPLEX -> model;
    };
  }

  /** Returns the penalty at u, in the original units. */
  double value(double[] u) {
    return sum(u.length, j -> weights[j] * Math.abs(u[j] - origin[j]) / units[j]);
  }

  /** Returns how far u is outside the set, in the original units. */
  double violation(double[] u) {
    int n = u.length;
    return switch (kind) {
      case FREE, L1 -> 0;
      case BOX -> sum(n, j -> Math.max(0, Math.max(low[j] - u[j], u[j] - high[j])) / units[j]);
      case BALL ->
          Math.max(0, Math.sqrt(sum(n, j -> Math.pow((u[j] - center[j]) / units[j], 2))) - radius);
      case SIMPLEX, TILTED_SIMPLEX ->
          Math.abs(sum(n, j -> (u[j] - origin[j]) / units[j]) - 1)
              + sum(n, j -> Math.max(0, origin[j] - u[j]) / units[j]);
    };
  }

  /** Returns how far rounding has moved the set, in the original units. A box is exact. */
  double displacement() {
    return kind == Kind.BALL || isSimplex()
        ? 2 * sum(units.length, j -> Math.ulp(1.0) * (1 + Math.abs(answer[j]) / units[j]))
        : 0;
  }

  private boolean isSimplex() {
    return kind == Kind.SIMPLEX || kind == Kind.TILTED_SIMPLEX;
  }

  private static double room(Random random) {
    return random.nextInt(3) == 0 ? Double.POSITIVE_INFINITY : 0.1 + 3 * random.nextDouble();
  }

  static double[] array(int length, IntToDoubleFunction entry) {
    double[] array = new double[length];
    Arrays.setAll(array, entry);
    return array;
  }

  static double sum(int length, IntToDoubleFunction entry) {
    return IntStream.range(0, length).mapToDouble(entry).sum();
  }
}
