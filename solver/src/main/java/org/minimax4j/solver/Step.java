package org.minimax4j.solver;

import org.minimax4j.solver.internal.Text;

/**
 * One event of a solve. Solvers reuse the object that they pass to a {@link Listener}, so keep a
 * {@link #copy()}, not the step itself.
 */
public final class Step {
  /** The loop that a step belongs to. */
  public enum Kind {
    /** A point that a line search tried. If accepted, an inner or outer step follows. */
    TRIAL,
    /** A step of the maximisation over y. */
    INNER,
    /** An iteration of the solver, or at iteration 0 the starting point. */
    OUTER
  }

  private final int start;
  private Kind kind = Kind.OUTER;
  private long iteration;
  private double[] x = {};
  private double[] y = {};
  private double value;
  private double stepSize;
  private boolean accepted;

  Step(int start) {
    this.start = start;
  }

  /** Returns a step for a solver of your own to report; the accessors explain the arguments. */
  public static Step of(
      Kind kind,
      long iteration,
      double[] x,
      double[] y,
      double value,
      double stepSize,
      boolean accepted) {
    return new Step(0).set(kind, iteration, x, y, value, stepSize, accepted).copy();
  }

  Step set(
      Kind kind,
      long iteration,
      double[] x,
      double[] y,
      double value,
      double stepSize,
      boolean accepted) {
    this.kind = kind;
    this.iteration = iteration;
    this.x = x;
    this.y = y;
    this.value = value;
    this.stepSize = stepSize;
    this.accepted = accepted;
    return this;
  }

  /** Returns a step that never changes. */
  public Step copy() {
    return new Step(start).set(kind, iteration, x(), y(), value, stepSize, accepted);
  }

  /** Returns the loop that this step belongs to. */
  public Kind kind() {
    return kind;
  }

  /** Returns which of several starts this step belongs to, from 0. */
  public int start() {
    return start;
  }

  /** Returns the outer iteration, from 1; 0 is the starting point. */
  public long iteration() {
    return iteration;
  }

  /** Returns a copy of x. */
  public double[] x() {
    return x.clone();
  }

  /** Returns a copy of y. */
  public double[] y() {
    return y.clone();
  }

  /** Returns the solver's figure for {@code f(x, y) + p(x) - q(y)}. */
  public double value() {
    return value;
  }

  /** Returns the prox step that led here: λ in Algorithm 1, 1/L_k in (21), 0 at the start. */
  public double stepSize() {
    return stepSize;
  }

  /** Returns whether the solver moved to this point. */
  public boolean accepted() {
    return accepted;
  }

  @Override
  public String toString() {
    return Text.format(
        "%s %d: value %s, step size %.3g%s",
        kind, iteration, Text.number(value), stepSize, accepted ? "" : ", rejected");
  }
}
