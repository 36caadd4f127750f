package org.minimax4j.solver.internal.metric;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Vectors;

/**
 * The prox of p in a dense metric, {@code min <g, d> + dᵀBd/(2t) + p(x + d)}, by Newton's method on
 * the forward-backward envelope (Patrinos, Stella and Bemporad, 2014). The envelope is convex and
 * smooth, and p enters only through its plain prox. With bounds, this is an active-set method that
 * can change many bounds at once.
 */
final class ForwardBackwardNewton {
  private static final int MOST_PROBES = 60;

  /** Newton steps beyond one for each coordinate, and the work that all may take together. */
  private static final int SPARE_STEPS = 30;

  /** Steps on one face that gain next to nothing, after which the best point will do. */
  private static final int PATIENCE = 6;

  private static final double MOST_WORK = 1e8;

  /** A Newton step this short beside d ends the search. */
  private static final double ACCURACY = 1e-5;

  /** Steps that have stopped shrinking are rounding, if they are within this factor of it. */
  private static final double AMPLIFICATION = 1e3;

  private final Partition p;
  private final Triangle metric;
  private final ProxJacobian jacobian;
  private final int mostSteps;

  /** A diagonal that exceeds B, and that diagonal over t. */
  private final double[] bound;

  private final double[] weights;
  private final double[] move;

  /** The gradient of the quadratic at the move. */
  private final double[] slope;

  private final double[] point;
  private final double[] subgradient;
  private final double[] direction;
  private final double[] turn;
  private final double[] scratch;
  private final boolean[] held;
  private double[] diagonal = {};
  private double[] x = {};
  private double[] gradient = {};
  private double step;

  /** Whether the latest solution is a good start for the next. */
  private boolean warm;

  private @Nullable Face face;

  /** The factor of t times the whole Hessian on the face, or null if it is out of date. */
  private @Nullable Triangle reduced;

  private double reducedStep;

  ForwardBackwardNewton(Partition p, Triangle metric) {
    this.p = p;
    this.metric = metric;
    jacobian = new ProxJacobian(p);
    mostSteps = SPARE_STEPS + (int) Math.min(2 * p.size, MOST_WORK / Math.pow(p.size, 3));
    bound = new double[p.size];
    weights = bound.clone();
    move = bound.clone();
    slope = bound.clone();
    point = bound.clone();
    subgradient = bound.clone();
    direction = bound.clone();
    turn = bound.clone();
    scratch = bound.clone();
    held = new boolean[p.size];
  }

  /** Notes that B has changed. Twice n times its diagonal exceeds it. */
  void changed(double[] diagonal) {
    this.diagonal = diagonal;
    Vectors.scale(2.0 * p.size, diagonal, bound);
    reduced = null;
    warm = false;
  }

  /** See {@link Metric#step}. */
  boolean solve(double[] from, double[] linear, double stepSize, double[] out) {
    x = from;
    gradient = linear;
    warm &= step == stepSize;
    step = stepSize;
    Vectors.scale(1 / step, bound, weights);
    p.levelUp(weights);
    if (!warm || !Vectors.isFinite(move)) {
      Arrays.fill(move, 0);
    }
    slopeAt(move, slope);
    forwardBackward(0);
    Vectors.copy(point, out);
    double least = model();
    double atStart = p.value(x);
    boolean solved = false;
    boolean slow = false;
    int idle = 0;
    double previous = Double.POSITIVE_INFINITY;
    for (int k = 0; k < mostSteps && idle < PATIENCE && !solved && Vectors.isFinite(point); k++) {
      Checkpoint.poll();
      int before = face == null ? 0 : face.size();
      boolean renewed = findDirection(slow);
      metric.times(direction, scratch);
      double length = Vectors.norm(scratch);
      metric.transposedTimes(scratch, turn);
      Vectors.scale(1 / step, turn, turn);
      metric.times(move, scratch);
      slow = length > previous / 4;
      double floor = rounding() * (slow && (renewed || !face().isCurved()) ? AMPLIFICATION : 1);
      solved = k > 0 && length <= ACCURACY * Vectors.norm(scratch) + floor;
      previous = length;
      Vectors.addScaled(move, solved ? 1 : searchLine(), direction, move);
      slopeAt(move, slope);
      forwardBackward(0);
      double value = model();
      solved = solved && value <= least + ACCURACY * Math.abs(least - atStart) + modelNoise();
      // Walking from bound to bound gains little, but changes the face.
      idle = value < least - 1e-3 * (atStart - least) || face().size() != before ? 0 : idle + 1;
      if (solved || value <= least) {
        least = value;
        Vectors.copy(point, out);
      }
    }
    warm = solved;
    for (int i = 0; i < p.size; i++) {
      held[i] = out[i] == x[i] && subgradient[i] != 0 && p.isAlone(i);
    }
    return solved;
  }

  private double modelNoise() {
    double terms = Math.abs(p.value(point));
    for (int i = 0; i < p.size; i++) {
      terms += point[i] == x[i] ? 0 : Math.abs(gradient[i]) * (Math.abs(point[i]) + Math.abs(x[i]));
    }
    return (16 + 4 * p.size) * Vectors.EPSILON * terms + 16 * Math.pow(rounding(), 2) / step;
  }

  /** Returns the objective at the latest proximal gradient point. */
  private double model() {
    Vectors.addScaled(point, -1, x, turn);
    metric.times(turn, scratch);
    return Vectors.dot(gradient, turn)
        + Vectors.dot(scratch, scratch) / (2 * step)
        + p.value(point);
  }

  /** Returns the length in the metric that the rounding of the prox's arguments amounts to. */
  private double rounding() {
    double sum = 0;
    for (int i = 0; i < p.size; i++) {
      if (!p.isAlone(i) || jacobian.slopes[i] != 0) {
        double size = Math.abs(point[i]) + Math.abs(x[i]) + Math.abs(slope[i] / weights[i]);
        sum += Math.sqrt(diagonal[i]) * size;
      }
    }
    return 4 * Vectors.EPSILON * sum;
  }

  private void slopeAt(double[] d, double[] out) {
    metric.times(d, scratch);
    metric.transposedTimes(scratch, out);
    Vectors.addScaled(gradient, 1 / step, out, out);
  }

  /** Takes the proximal gradient step from a point some way along the direction. */
  private void forwardBackward(double share) {
    for (int i = 0; i < p.size; i++) {
      double along = share == 0 ? move[i] : move[i] + share * direction[i];
      double there = share == 0 ? slope[i] : slope[i] + share * turn[i];
      subgradient[i] = x[i] + (along - there / weights[i]);
    }
    Vectors.copy(subgradient, point);
    p.prox(point, 1, weights);
    for (int i = 0; i < p.size; i++) {
      subgradient[i] = (subgradient[i] - point[i]) * weights[i];
    }
  }

  /**
   * Heads for the minimum of the model on the face of the latest proximal gradient point. Measuring
   * a face is dear, so the last one serves while it fits; returns whether it did not.
   */
  private boolean findDirection(boolean slow) {
    jacobian.moveTo(point, subgradient, weights);
    boolean renewed = face == null || (slow && face.isCurved()) || !face.fits(jacobian);
    if (renewed) {
      face = new Face(jacobian);
    }
    if (renewed || (face().isCurved() && reducedStep != step)) {
      reduced = null;
    }
    Vectors.addScaled(point, -1, x, direction);
    slopeAt(direction, turn);
    Vectors.addScaled(turn, 1, subgradient, turn);
    double[] components = whiten(turn);
    reduced().solve(components);
    Vectors.scale(-step, components, components);
    face().extend(components, direction);
    Vectors.addScaled(direction, -1, move, direction);
    return renewed;
  }

  private Triangle reduced() {
    if (reduced == null && face().isWholeSpace()) {
      reduced = metric;
    } else if (reduced == null) {
      reducedStep = step;
      reduced = new Triangle(face().size());
      double[] row = new double[face().size()];
      for (int k = 0; k < row.length; k++) {
        reduced.rows[k][k] = Math.sqrt(step * face().curvature(k));
      }
      for (double[] whole : metric.rows) {
        face().restrict(whole, row);
        reduced.add(row);
      }
    }
    return reduced;
  }

  /** Returns a gradient's part on the face, in coordinates where the Hessian there is I/t. */
  double[] whiten(double[] v) {
    double[] components = new double[face().size()];
    face().restrict(v, components);
    reduced().solveTransposed(components);
    return components;
  }

  /**
   * Returns a point just past the envelope's minimum, and surely below its start. If that minimum
   * is at a kink, the next face is then the new one.
   */
  private double searchLine() {
    double atZero = envelopeSlope(0);
    double atHigh = envelopeSlope(1);
    if (!(atZero < 0) || atHigh <= -1e-4 * atZero) {
      return 1;
    }
    double low = 0;
    double high = 1;
    double atLow = atZero;
    double fallen = 0;
    for (int k = 0; k < MOST_PROBES && !(fallen > 2 * atHigh * (high - low)); k++) {
      // Beyond a kink the slope is far steeper, so the chord's root alone would barely move.
      double chord = atLow / (atLow - atHigh);
      double part = low == 0 ? Math.sqrt(chord) / 2 : k % 2 == 0 ? Math.min(0.5, 2 * chord) : 0.5;
      double share = low + (part > 0 && part < 1 ? part : 0.5) * (high - low);
      double at = envelopeSlope(share);
      if (at < 0) {
        fallen -= at * (share - low);
        low = share;
        atLow = at;
      } else {
        high = share;
        atHigh = at;
      }
    }
    return high;
  }

  private double envelopeSlope(double share) {
    if (share > 0) {
      forwardBackward(share);
    }
    double sum = 0;
    for (int i = 0; i < p.size; i++) {
      sum += (slope[i] + share * turn[i] + subgradient[i]) * (direction[i] - turn[i] / weights[i]);
    }
    return sum;
  }

  double[] reducedGradient() {
    jacobian.moveTo(point, subgradient, weights);
    Vectors.addScaled(gradient, 1, subgradient, turn);
    double[] components = new double[face().size()];
    face().restrict(turn, components);
    return components;
  }

  void solveOnFace(double[] components) {
    reduced().solveTransposed(components);
    reduced().solve(components);
  }

  Face face() {
    if (face == null) {
      throw new IllegalStateException("no step has been taken");
    }
    return face;
  }

  boolean isHeld(int coordinate) {
    return held[coordinate];
  }
}
