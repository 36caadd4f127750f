package org.minimax4j.properties.internal.cases;

import static org.minimax4j.solver.internal.Vectors.EPSILON;
import static org.minimax4j.solver.internal.Vectors.distance;
import static org.minimax4j.solver.internal.Vectors.norm;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.InputSpace;
import org.minimax4j.properties.Inputs;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.internal.numeric.Derivative;
import org.minimax4j.properties.internal.numeric.Formula;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Vectors;

/** The oracle laws at one feasible pair. */
public final class OracleCase {
  private static final double LARGEST = 10;
  public static final String FINITE = "f was finite";
  public static final String BOUNDED = "a Lipschitz constant was finite";

  private static final Law GRADIENT_X = Law.named("gradient in x");
  private static final Law GRADIENT_Y = Law.named("gradient in y");
  private static final Law UNCHANGED = Law.named("arguments unchanged");
  private static final Law STATELESS = Law.named("no hidden state");
  private static final Law LIPSCHITZ = Law.named("Lipschitz constant");
  private static final Law SMOOTHNESS = Law.named("smoothness constant");
  private static final int COORDINATES = 4;
  private static final int POWER_STEPS = 6;

  /** The relative error of a gradient that sums thousands of terms which cancel. */
  private static final double ACCURACY = 1e-10;

  private final MinimaxOracle oracle;
  private final Formula f;
  private final double[] x;
  private final double[] y;
  private final Evidence evidence;

  public OracleCase(MinimaxOracle oracle, double[] x, double[] y, Evidence evidence) {
    this.oracle = oracle;
    this.x = x;
    this.y = y;
    this.evidence = evidence;
    f = Formula.of(oracle.newSlice());
  }

  /** Checks every law, with a second feasible pair for those that need two. */
  public void check(double[] otherX, double[] otherY) {
    if (!Double.isFinite(f.value(x, y))) {
      return;
    }
    evidence.cover(FINITE, true);
    evidence.context(() -> "at x = " + Points.show(x) + ", y = " + Points.show(y));
    double[] gradientX = f.gradientX(x, y);
    double[] gradientY = f.gradientY(x, y);
    stateless(otherX, otherY);
    for (int i : Points.someCoordinates(x, COORDINATES)) {
      compare(GRADIENT_X, gradientX[i], t -> f.value(Points.with(x, i, t), y), x[i], evidence);
    }
    for (int i : Points.someCoordinates(y, COORDINATES)) {
      compare(GRADIENT_Y, gradientY[i], t -> f.value(x, Points.with(y, i, t)), y[i], evidence);
    }
    if (oracle.lipschitz().isFinite()) {
      double bound = oracle.lipschitz().value();
      evidence.atMost(LIPSCHITZ, norm(gradientX), bound, ACCURACY * (1 + bound));
    }
    if (oracle.smoothness().isFinite()) {
      evidence.cover(BOUNDED, true);
      smoothness(otherX, otherY);
    }
  }

  /** Checks a claimed derivative of g at t against whichever estimate suits it better. */
  public static void compare(
      Law law, double claimed, DoubleUnaryOperator g, double t, Evidence evidence) {
    Derivative.of(g, t).stream()
        .min(Comparator.comparingDouble(d -> Math.abs(claimed - d.value()) / d.error()))
        .ifPresent(
            d ->
                evidence.atMost(
                    law,
                    Math.abs(claimed - d.value()),
                    0,
                    d.error() + ACCURACY * Math.abs(d.value())));
  }

  /** Reuses one slice and its arrays as a solver does, while a second slice is busy elsewhere. */
  private void stateless(double[] otherX, double[] otherY) {
    Slice used = oracle.newSlice();
    double[] givenX = otherX.clone();
    double[] givenY = y.clone();
    used.moveTo(givenX);
    ask(used, givenY);
    Vectors.copy(x, givenX);
    used.moveTo(givenX);
    evidence.isTrue(UNCHANGED, Arrays.equals(givenX, x));
    Vectors.copy(otherX, givenX);
    ask(moved(otherX), otherY.clone());
    double[] afterMove = ask(used, givenY);
    used.moveTo(x.clone());
    Vectors.copy(otherY, givenY);
    ask(used, givenY);
    Vectors.copy(y, givenY);
    double[] afterOtherY = ask(used, givenY);
    double[] fresh = Points.join(gradient(x, y), new double[] {f.value(x, y)});
    if (Vectors.isFinite(fresh)) {
      double worst = Math.max(distance(afterMove, fresh), distance(afterOtherY, fresh));
      evidence.atMost(STATELESS, worst, 0, ACCURACY * (1 + norm(fresh)));
    }
  }

  private Slice moved(double[] to) {
    Slice slice = oracle.newSlice();
    slice.moveTo(to.clone());
    return slice;
  }

  /** Returns both gradients and the value, asked for before the value and into dirty arrays. */
  private double[] ask(Slice slice, double[] at) {
    double[] before = at.clone();
    double[] outX = Points.filled(x.length, Double.NaN);
    double[] outY = Points.filled(y.length, Double.NaN);
    slice.gradientY(at, outY);
    slice.gradientX(at, outX);
    double value = slice.value(at);
    evidence.isTrue(UNCHANGED, Arrays.equals(at, before));
    return Points.join(Points.join(outX, outY), new double[] {value});
  }

  /** Tries the far pair, then turns a short step toward the Hessian's top eigenvector. */
  private void smoothness(double[] otherX, double[] otherY) {
    double bound = oracle.smoothness().value();
    double[] here = Points.join(x, y);
    double[] gradient = gradient(x, y);
    double size = Math.max(1, norm(here));
    double[] toX = otherX;
    double[] toY = otherY;
    for (int i = 0; i < POWER_STEPS; i++) {
      double[] there = gradient(toX, toY);
      double[] change = Points.minus(there, gradient);
      evidence.atMost(
          SMOOTHNESS,
          norm(change),
          bound * distance(Points.join(toX, toY), here),
          ACCURACY * (1 + norm(gradient) + norm(there)) + 16 * EPSILON * bound * size);
      double[] next = Points.plus(here, 0x1p-10 * size / norm(change), change);
      if (!Vectors.isFinite(next)) {
        return;
      }
      toX = Points.project(oracle.p(), Arrays.copyOf(next, x.length));
      toY = Points.project(oracle.q(), Arrays.copyOfRange(next, x.length, next.length));
    }
  }

  private double[] gradient(double[] atX, double[] atY) {
    return Points.join(f.gradientX(atX, atY), f.gradientY(atX, atY));
  }

  public static InputSpace withPairs(InputSpace sizes) {
    return sizes
        .real("x", -LARGEST, LARGEST, "n")
        .real("y", -LARGEST, LARGEST, "m")
        .real("x2", -LARGEST, LARGEST, "n")
        .real("y2", -LARGEST, LARGEST, "m");
  }

  public static ProblemInstance instance(MinimaxOracle oracle, Inputs in) {
    return new ProblemInstance(
        oracle,
        Points.project(oracle.p(), in.array("x")),
        Points.project(oracle.q(), in.array("y")));
  }

  public static void check(MinimaxOracle oracle, Inputs in, Evidence evidence) {
    check(oracle, in, oracle.newSlice().maximizer().isPresent(), evidence);
  }

  public static void check(MinimaxOracle oracle, Inputs in, boolean enclose, Evidence evidence) {
    ProblemInstance at = instance(oracle, in);
    if (Points.isFeasible(oracle.p(), at.x) && Points.isFeasible(oracle.q(), at.y)) {
      new OracleCase(oracle, at.x, at.y, evidence)
          .check(
              Points.project(oracle.p(), in.array("x2")),
              Points.project(oracle.q(), in.array("y2")));
      if (enclose) {
        EnclosureCase.check(oracle, at.x, at.y, Enclosure.of(oracle, at.x), evidence);
      }
    }
  }
}
