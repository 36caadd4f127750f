package org.minimax4j.solver.internal.descent;

import java.util.ArrayList;
import java.util.List;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.metric.DiagonalMetric;
import org.minimax4j.solver.internal.metric.Partition;

/**
 * Limited-memory BFGS on the residual {@code R(x) = B (x - z(x))/t} of a step z in a diagonal
 * metric B, as in PANOC (Stella, Themelis, Sopasakis and Patrinos, 2017). It speeds the bundle
 * method up where Ψ is smooth but ill-conditioned. It stores gradients, not residuals, as t keeps
 * changing. Its proposals are only ever candidates, and it backs off when they fail.
 */
final class LbfgsAcceleration {
  private static final int MOST_POINTS = 21;
  private static final int LEAST_POINTS = 4;

  /** The doubles that the history may hold, unless that leaves too few points. */
  private static final long MEMORY = 1 << 24;

  /** After this many proposals in a row, a bundle step keeps t and the model honest. */
  private static final int STREAK = 8;

  /** Easy problems, and most that end on a kink, are done within this many steps. */
  private static final int WARM_UP = 20;

  private static final int LONGEST_PAUSE = 64;
  private static final double SHRINK = 0.25;
  private static final double SHORTEST = 0.01;

  private static final class Point {
    final double[] x;
    final double[] gradient;

    /** Scratch: the changes of x and of R from here to the next point. */
    double[] move = {};

    double[] change = {};
    double product;
    double share;

    Point(int size) {
      x = new double[size];
      gradient = x.clone();
    }
  }

  private final Run run;
  private final Partition p;
  private final DiagonalMetric metric;
  private final List<Point> pairs = new ArrayList<>();
  private final List<Point> history = new ArrayList<>();
  private final int capacity;
  private final double[] residual;
  private final double[] direction;
  private double reach = 1;
  private int streak;
  private int pause;
  private int nextPause = 1;

  LbfgsAcceleration(Run run, Partition p, DiagonalMetric metric, boolean warmsUp) {
    this.run = run;
    this.p = p;
    this.metric = metric;
    pause = warmsUp ? WARM_UP : 2;
    residual = new double[run.x.length];
    direction = residual.clone();
    capacity =
        (int) Math.max(LEAST_POINTS, Math.min(MOST_POINTS, MEMORY / (4L * residual.length + 1)));
  }

  /** Notes the current x, with the gradient of its best witness. */
  void moved(double[] gradient) {
    pause = Math.max(0, pause - 1);
    if (pause > WARM_UP / 2) {
      // By the next proposal, this point would be among the oldest.
      return;
    }
    Point point = history.size() < capacity ? new Point(gradient.length) : history.remove(0);
    Vectors.copy(run.x, point.x);
    Vectors.copy(gradient, point.gradient);
    history.add(point);
  }

  /** Writes a feasible proposal, and returns its first-order fall; 0 if a bundle step is due. */
  double propose(double step, double[] out) {
    if (pause > 0 || streak == STREAK) {
      streak = 0;
      return 0;
    }
    findDirection(step);
    Vectors.addScaled(run.x, -reach, direction, out);
    double fall = reach * Vectors.dot(residual, direction);
    if (!(fall > 0 && Vectors.isFinite(out))) {
      rest();
      return 0;
    }
    p.project(out);
    return fall;
  }

  /**
   * Returns whether, by the trapezoid rule on R, Ψ fell on the way to a point with this gradient.
   */
  boolean fell(double[] point, double[] gradient, double step) {
    residual(point, gradient, step, direction);
    Vectors.addScaled(direction, 0.8, residual, direction);
    Vectors.addScaled(point, -1, run.x, residual);
    return Vectors.dot(direction, residual) < 0;
  }

  /** Notes that the proposal was taken, and what share of its first-order fall it achieved. */
  void taken(double achieved) {
    streak++;
    nextPause = reach >= 1 ? Math.max(1, nextPause / 2) : nextPause;
    // A fall that is almost linear means that the step was far too short.
    reach = achieved > 0.9 && reach >= 1 ? Math.min(reach / SHRINK, 1 / SHORTEST) : 1;
  }

  /** Notes that the proposal failed. */
  void refused() {
    reach *= SHRINK;
    if (reach < SHORTEST) {
      rest();
    }
  }

  private void rest() {
    reach = 1;
    pause = nextPause;
    nextPause = Math.min(LONGEST_PAUSE, 2 * nextPause);
  }

  private void residual(double[] x, double[] gradient, double step, double[] out) {
    metric.forward(x, gradient, step, out);
    metric.backward(out, step);
    double[] weights = metric.diagonal();
    for (int i = 0; i < out.length; i++) {
      out[i] = weights[i] / step * (x[i] - out[i]);
    }
  }

  /** The two-loop recursion, over the pairs along which R rises. */
  private void findDirection(double step) {
    for (Point point : history) {
      if (point.move.length == 0) {
        point.move = new double[residual.length];
        point.change = new double[residual.length];
      }
      residual(point.x, point.gradient, step, point.change);
    }
    int last = history.size() - 1;
    Vectors.copy(history.get(last).change, residual);
    Vectors.copy(residual, direction);
    pairs.clear();
    double scale = step;
    for (int i = 0; i < last; i++) {
      Point from = history.get(i);
      Vectors.addScaled(history.get(i + 1).x, -1, from.x, from.move);
      Vectors.addScaled(history.get(i + 1).change, -1, from.change, from.change);
      from.product = Vectors.dot(from.move, from.change);
      double size = Math.sqrt(metric.squaredDualNorm(from.change));
      if (from.product > 1e-8 * size * Math.sqrt(metric.squaredNorm(from.move))) {
        pairs.add(from);
        scale = from.product / size / size;
      }
    }
    for (int i = pairs.size() - 1; i >= 0; i--) {
      Point pair = pairs.get(i);
      pair.share = Vectors.dot(pair.move, direction) / pair.product;
      Vectors.addScaled(direction, -pair.share, pair.change, direction);
    }
    double[] weights = metric.diagonal();
    for (int i = 0; i < weights.length; i++) {
      direction[i] *= scale / weights[i];
    }
    for (Point pair : pairs) {
      double back = Vectors.dot(pair.change, direction) / pair.product;
      Vectors.addScaled(direction, pair.share - back, pair.move, direction);
    }
  }
}
