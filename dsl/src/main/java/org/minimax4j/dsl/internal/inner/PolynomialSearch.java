package org.minimax4j.dsl.internal.inner;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.solver.internal.Vectors;

/**
 * The global maximum of a one-coordinate block that is a polynomial minus an absolute value.
 *
 * <p>On each side of the kink it bisects, with a Taylor expansion on each part, until the part is
 * too low, convex (the ends decide) or concave (Newton's method and a tangent decide). Rounding is
 * bounded once, by the size of the coefficients. That is why it is fast, and why it is useless on a
 * box far wider than the function's features; {@link #error()} tells.
 */
final class PolynomialSearch {
  private static final int DEEPEST = 52;
  private static final int NEWTON_STEPS = 80;

  private final Blocks blocks;
  private final WorkMeter meter = new WorkMeter();
  private final IntervalEvaluator evaluator;
  private final List<Polynomial> slots = new ArrayList<>();
  private final Polynomial total = new Polynomial();
  private final Polynomial left = new Polynomial();
  private final Polynomial right = new Polynomial();
  private final double[] piece = total.coefficients;
  private final double[] shifted = piece.clone();
  private int degree;
  private double error;
  private double slack;
  private double best;
  private double bound;
  private double where;
  private double slope;
  private double curvature;

  PolynomialSearch(Blocks blocks, IntervalEvaluator evaluator) {
    this.blocks = blocks;
    this.evaluator = evaluator;
  }

  /** Returns a maximiser in {@code [low, high]}, which is {@code start} unless one is better. */
  double search(Blocks.Block block, ConvexSum.Kink kink, double low, double high, double start) {
    double middle = low == high ? low : low / 2 + high / 2;
    double half = Math.max(Math.max(sumUp(high, -middle), sumUp(middle, -low)), Double.MIN_NORMAL);
    expand(block, middle, half);
    double rise = kink.weight() * half;
    double lift = kink.weight() * (middle - kink.center());
    double size = total.size + rise + Math.abs(lift);
    slack = 4 * Vectors.EPSILON * size;
    // Horner's rule loses 2d roundings of the size, and the tangent d times that over a width of 2.
    error = 2 * total.error + (degree + 2) * (degree + 2) * slack;
    error += Vectors.EPSILON * kink.weight() * Math.abs(kink.center());
    if (!Double.isFinite(error)) {
      bound = Double.POSITIVE_INFINITY;
      return start;
    }
    double from = (start - middle) / half;
    double corner = rise == 0 ? -1 : Math.max(-1, Math.min(1, (kink.center() - middle) / half));
    where = from;
    best = evaluate(from) - Math.abs(lift + rise * from);
    bound = best;
    double constant = piece[0];
    double linear = piece[1];
    for (int side = -1; side <= 1; side += 2) {
      if (corner != side) {
        piece[0] = constant - side * lift;
        piece[1] = linear - side * rise;
        explore(Math.min(side, corner), Math.max(side, corner), 0);
      }
    }
    if (where == from || Math.abs(where) == 1) {
      return where == from ? start : where < 0 ? low : high;
    }
    return Math.max(low, Math.min(high, where == corner ? kink.center() : middle + half * where));
  }

  /** Returns a proven bound on the latest maximum. */
  double bound() {
    return bound + error;
  }

  /** Returns the part of that bound which only covers rounding. */
  double error() {
    return error;
  }

  /** Sets {@code total} to the block's part of f at {@code middle + half t}. */
  private void expand(Blocks.Block block, double middle, double half) {
    while (slots.size() < block.lines.length) {
      slots.add(new Polynomial());
    }
    total.set(0, 0, 0);
    for (int k = 0; k < block.lines.length; k++) {
      ScalarProgram.Line line = blocks.program.line(block.lines[k]);
      meter.add(1);
      Polynomial out = slots.get(k);
      switch (line.kind()) {
        case ADD -> out.setSum(operand(line.left(), left), operand(line.right(), right));
        case MULTIPLY -> out.setProduct(operand(line.left(), left), operand(line.right(), right));
        case APPLY -> {
          Polynomial base = operand(line.left(), left);
          for (int power = 2; power <= line.applied().power(); power++) {
            out.setProduct(power == 2 ? base : out, base);
          }
        }
        default -> out.set(middle, middle, half);
      }
      int i = block.lines[k];
      if (!evaluator.weights.isZero(i)) {
        left.setProduct(right.set(evaluator.weights.low[i], evaluator.weights.high[i], 0), out);
        total.setSum(total, left);
      }
    }
    degree = Math.max(2, total.degree);
    Arrays.fill(piece, total.degree + 1, degree + 1, 0);
  }

  private Polynomial operand(int line, Polynomial spare) {
    int slot = blocks.slot[line];
    return slot >= 0
        ? slots.get(slot)
        : spare.set(evaluator.values.low[line], evaluator.values.high[line], 0);
  }

  private void explore(double a, double b, int depth) {
    double middle = (a + b) / 2;
    double radius = Math.max(middle - a, b - middle);
    meter.add(degree);
    shiftTo(middle);
    double tail = 0;
    double curvatureTerm = 0;
    for (int k = degree; k >= 3; k--) {
      tail = (tail + Math.abs(shifted[k])) * radius;
      curvatureTerm = (curvatureTerm + 0.5 * k * (k - 1) * Math.abs(shifted[k])) * radius;
    }
    double steep = Math.abs(shifted[1]);
    double square = shifted[2] + tail;
    double reach = steep < -2 * square * radius ? -steep / (2 * square) : radius;
    double peak = shifted[0] + reach * (steep + square * reach);
    if (peak <= best + slack || depth == DEEPEST) {
      bound = Math.max(bound, peak);
    } else if (shifted[2] + curvatureTerm < 0) {
      climb(a, b, middle + Math.copySign(reach, shifted[1]));
    } else if (shifted[2] - curvatureTerm >= 0) {
      offer(a, evaluate(a));
      offer(b, evaluate(b));
    } else {
      boolean rising = shifted[1] > 0;
      explore(rising ? middle : a, rising ? b : middle, depth + 1);
      explore(rising ? a : middle, rising ? middle : b, depth + 1);
    }
  }

  private void shiftTo(double t) {
    System.arraycopy(piece, 0, shifted, 0, degree + 1);
    for (int i = 0; i < degree; i++) {
      for (int k = degree - 1; k >= i; k--) {
        shifted[k] += t * shifted[k + 1];
      }
    }
  }

  /** Newton's method on a concave part. Wherever it ends, the tangent there bounds the part. */
  private void climb(double a, double b, double start) {
    double t = Math.max(a, Math.min(b, start));
    double below = Double.NEGATIVE_INFINITY;
    double above = Double.POSITIVE_INFINITY;
    for (int i = 0; ; i++) {
      double value = evaluate(t);
      double gap = slope * ((slope > 0 ? b : a) - t);
      below = slope > 0 ? t : below;
      above = slope > 0 ? above : t;
      if (gap <= degree * slack || i == NEWTON_STEPS || value + gap <= best) {
        offer(t, value);
        bound = Math.max(bound, value + gap);
        return;
      }
      t = Math.max(a, Math.min(b, t - slope / curvature));
      if (!(t > below && t < above)) {
        t = (Math.max(a, below) + Math.min(b, above)) / 2;
      }
    }
  }

  private void offer(double t, double value) {
    if (value > best) {
      best = value;
      where = t;
      bound = Math.max(bound, value);
    }
  }

  /** Returns the value of the piece, and sets its slope and curvature. */
  private double evaluate(double t) {
    double value = piece[degree];
    double first = 0;
    double second = 0;
    for (int k = degree - 1; k >= 0; k--) {
      second = second * t + first;
      first = first * t + value;
      value = value * t + piece[k];
    }
    slope = first;
    curvature = 2 * second;
    return value;
  }
}
