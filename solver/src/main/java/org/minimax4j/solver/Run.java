package org.minimax4j.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;

/** One start of one solve: its latest finite feasible pair, its counters and its clock. */
final class Run {
  /** Iterates this many times larger than their start have run away. */
  private static final double RUNAWAY = 1e50;

  /** A value beyond this is about to overflow when squared, and counts as unbounded. */
  static final double RUNAWAY_VALUE = 1e150;

  final MinimaxOracle oracle;
  final Proximable p;
  final Proximable q;
  final double[] x;
  final double[] y;
  final InnerProblem inner;
  final Runnable checkpoint = this::checkpoint;
  final double farthestY;
  double value;
  double stationarity = Double.POSITIVE_INFINITY;
  @Nullable Enclosure enclosure;

  long iteration;
  long innerSolves;
  long innerSteps;
  long values;
  long gradientsX;
  long gradientsY;
  long proxesP;
  long proxesQ;

  private final List<Listener> listeners;
  private final long nanos;
  private final long began;
  private final double farthestX;
  private final Step step;
  private boolean watched;

  Run(Driver driver, MinimaxOracle oracle, double[] x, double[] y, int start, long began) {
    this.oracle = Require.present("oracle", oracle);
    p = oracle.p();
    q = oracle.q();
    this.x = feasible("x", x, p);
    this.y = feasible("y", y, q);
    listeners = driver.listeners();
    watched = !listeners.isEmpty();
    nanos = driver.nanos();
    this.began = began;
    farthestX = RUNAWAY * Math.max(1, Vectors.norm(x));
    farthestY = RUNAWAY * Math.max(1, Vectors.norm(y));
    step = new Step(start);
    inner = new InnerProblem(this);
    inner.moveTo(this.x);
    value = inner.objective(this.y);
  }

  private static double[] feasible(String name, double[] start, Proximable term) {
    double[] copy = Require.length(name, Require.finite(name, start), term.dimension());
    if (!Double.isFinite(term.value(copy))) {
      throw Require.refuse(
          name, Text.numbers(copy) + ", which is infeasible", "a point that meets the constraints");
    }
    return copy;
  }

  /** Throws if the thread is interrupted or the time is up. */
  void checkpoint() {
    if (Thread.currentThread().isInterrupted()) {
      throw Stop.CANCELLED.signal();
    }
    if (nanos != Long.MAX_VALUE && System.nanoTime() - began >= nanos) {
      throw Stop.OUT_OF_TIME.signal();
    }
  }

  /** Reports the pair as given as the starting point. */
  void begin() {
    if (!Double.isFinite(value)) {
      throw Stop.nonFinite("the objective at the start").signal();
    }
    report(Step.Kind.OUTER, x, y, value, 0, true);
  }

  /** Makes a pair the current one, unless it is not finite or has run away. */
  void accept(double[] nextX, double[] nextY, double nextValue, double stepSize) {
    if (Vectors.norm(nextX) > farthestX || nextValue < -RUNAWAY_VALUE) {
      throw Stop.OUTER_UNBOUNDED.signal();
    }
    if (Vectors.norm(nextY) > farthestY) {
      throw Stop.INNER_UNBOUNDED.signal();
    }
    if (!Double.isFinite(nextValue)) {
      throw Stop.nonFinite("the objective at the next iterate").signal();
    }
    Vectors.copy(nextX, x);
    Vectors.copy(nextY, y);
    value = nextValue;
    stationarity = Double.POSITIVE_INFINITY;
    enclosure = null;
    report(Step.Kind.OUTER, x, y, value, stepSize, true);
  }

  /** Replaces y by a better response to the same x. */
  void correct(double[] betterY, double betterValue) {
    Vectors.copy(betterY, y);
    value = betterValue;
  }

  void countInnerSolve() {
    innerSolves += y.length == 0 ? 0 : 1;
  }

  /** Replaces a point by the prox of p at it, counting the call. */
  void proxP(double[] point, double stepSize) {
    proxesP++;
    p.prox(point, Math.max(stepSize, Double.MIN_VALUE), point);
  }

  /** Tells the listeners, if there are any. */
  void report(
      Step.Kind kind, double[] atX, double[] atY, double at, double stepSize, boolean accepted) {
    if (watched) {
      step.set(kind, iteration, atX, atY, at, stepSize, accepted);
      for (int i = 0; i < listeners.size(); i++) {
        Listener listener = listeners.get(i);
        synchronized (listener) {
          listener.onStep(step);
        }
      }
    }
  }

  /** Encloses Ψ at the current x once the run is over; listeners hear nothing of it. */
  Enclosure audit() {
    watched = false;
    inner.moveTo(x);
    return inner.enclose(y.clone());
  }

  Counts counts() {
    return new Counts(
        iteration, innerSolves, innerSteps, values, gradientsX, gradientsY, proxesP, proxesQ);
  }
}
