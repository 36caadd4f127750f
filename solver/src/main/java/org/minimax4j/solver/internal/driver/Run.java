package org.minimax4j.solver.internal.driver;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;

/**
 * One start of one solve: its latest finite feasible pair, and its clock. Only the methods of this
 * class change that state.
 */
public final class Run {
  /** A value beyond this is about to overflow when squared, and counts as unbounded. */
  public static final double RUNAWAY_VALUE = 1e150;

  /** Iterates this many times larger than their start have run away. */
  private static final double RUNAWAY = 1e50;

  public final CountedOracle oracle;
  public final Proximable p;
  public final Proximable q;

  /** The current x, for reading. */
  public final double[] x;

  /** The current y, for reading. */
  public final double[] y;

  /** A slice for the method to use, which begins at the starting x. */
  public final InnerProblem inner;

  /** Calls {@link #checkpoint()}. */
  public final Runnable checkpoint = this::checkpoint;

  /** A y with a larger norm has run away. */
  public final double farthestY;

  private final List<Listener> listeners;
  private final Deadline deadline;
  private final double farthestX;
  private final Step step;

  private double value;
  private double stationarity = Double.POSITIVE_INFINITY;
  private @Nullable Enclosure enclosure;
  private long iteration;
  private List<WeightedPoint> worstCases = List.of();
  private double highest = Double.NEGATIVE_INFINITY;
  private double lowest = Double.POSITIVE_INFINITY;
  private String method = "";
  private boolean watched;
  private boolean begun;

  Run(
      MinimaxOracle oracle,
      double[] x,
      double[] y,
      int start,
      Deadline deadline,
      List<Listener> listeners) {
    this(oracle, x, y, start, deadline, listeners, null);
  }

  private Run(
      MinimaxOracle oracle,
      double[] x,
      double[] y,
      int start,
      Deadline deadline,
      List<Listener> listeners,
      @Nullable Run parent) {
    this.oracle =
        new CountedOracle(Require.present("oracle", oracle), parent == null ? null : parent.oracle);
    p = oracle.p();
    q = oracle.q();
    this.x = feasible("x", x, p);
    this.y = feasible("y", y, q);
    this.listeners = listeners;
    this.deadline = deadline;
    watched = !listeners.isEmpty();
    farthestX = RUNAWAY * Math.max(1, Vectors.norm(x));
    farthestY = RUNAWAY * Math.max(1, Vectors.norm(y));
    step = Api.ACCESS.step(start);
    inner = new InnerProblem(this);
    inner.moveTo(this.x);
    value = inner.objective(this.y);
    met(value);
  }

  /** Returns a run that only an interrupt ends, and that no one hears of. */
  public static Run untimed(MinimaxOracle oracle, double[] x, double[] y) {
    return timed(oracle, x, y, Deadline.NEVER);
  }

  /** Returns a run on a clock that no one hears of. */
  public static Run timed(MinimaxOracle oracle, double[] x, double[] y, Deadline deadline) {
    return new Run(oracle, x, y, 0, deadline, List.of());
  }

  /** Returns a run on this one's clock, with counts of its own and no listeners. */
  public Run nested(MinimaxOracle other, double[] fromX, double[] fromY) {
    return new Run(other, fromX, fromY, 0, deadline, List.of());
  }

  /** As {@link #nested}, with its work counted as this run's. */
  public Run sharing(MinimaxOracle other, double[] fromX, double[] fromY) {
    return new Run(other, fromX, fromY, 0, deadline, List.of(), this);
  }

  /** Moves a nested run to a feasible x, whose value its method is about to supply. */
  public void restartAt(double[] fromX) {
    Vectors.copy(fromX, x);
  }

  /** Notes the name of a method that the solver chose. */
  public void named(String name) {
    method = name;
  }

  /** Returns that name, or an empty string. */
  public String method() {
    return method;
  }

  static double[] feasible(String name, double[] point, Proximable term) {
    double[] copy = Require.length(name, Require.finite(name, point), term.dimension());
    if (!Double.isFinite(term.value(copy))) {
      throw Require.refuse(
          name, Text.numbers(copy) + ", which is infeasible", "a point that meets the constraints");
    }
    return copy;
  }

  /** Returns the objective at the current pair. */
  public double value() {
    return value;
  }

  /** Returns the iteration, from 1; 0 before the first. */
  public long iteration() {
    return iteration;
  }

  /** Returns the residual at x, or +∞ if none was measured there. */
  public double stationarity() {
    return stationarity;
  }

  /** Throws if the thread is interrupted or the time is up. */
  public void checkpoint() {
    deadline.run();
  }

  /** Reports the current pair as the starting point, unless that has been done. */
  public void begin() {
    if (begun) {
      return;
    }
    begun = true;
    if (!Double.isFinite(value)) {
      throw Stop.nonFinite("the objective at the start").signal();
    }
    report(Step.Kind.OUTER, x, y, value, 0, true);
  }

  void nextIteration() {
    checkpoint();
    iteration++;
  }

  /** Makes a pair the current one, unless it is not finite or has run away. */
  public void accept(double[] nextX, double[] nextY, double nextValue, double stepSize) {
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
    met(value);
    worstCases = List.of();
    stationarity = Double.POSITIVE_INFINITY;
    enclosure = null;
    report(Step.Kind.OUTER, x, y, value, stepSize, true);
  }

  /** Replaces y by a better response to the same x. */
  public void correct(double[] betterY, double betterValue) {
    Vectors.copy(betterY, y);
    value = betterValue;
  }

  /** Notes a value of the objective. */
  public void met(double objective) {
    if (Double.isFinite(objective)) {
      highest = Math.max(highest, objective);
      lowest = Math.min(lowest, objective);
    }
  }

  /** Returns the difference between the highest and the lowest value met. */
  public double spread() {
    return Math.max(0, highest - lowest);
  }

  /** Notes the inner points that hold the current x in place. */
  public void heldBy(List<WeightedPoint> points) {
    worstCases = points;
  }

  /** Returns those points, or the current y if no method has named any. */
  public List<WeightedPoint> worstCases() {
    return worstCases.isEmpty() ? List.of(new WeightedPoint(y.clone(), 1)) : worstCases;
  }

  /** Notes the residual at the current x. */
  public void measured(double residual) {
    stationarity = residual;
  }

  /** Notes the audit of the current x, which the driver then need not repeat. */
  public void audited(@Nullable Enclosure audit) {
    enclosure = audit;
  }

  @Nullable Enclosure enclosure() {
    return enclosure;
  }

  /** Tells the listeners, if there are any. */
  public void report(
      Step.Kind kind, double[] atX, double[] atY, double at, double stepSize, boolean accepted) {
    if (watched) {
      Api.ACCESS.set(step, kind, iteration, atX, atY, at, stepSize, accepted);
      for (int i = 0; i < listeners.size(); i++) {
        Listener listener = listeners.get(i);
        synchronized (listener) {
          listener.onStep(step);
        }
      }
    }
  }

  /** Encloses Ψ at the current x once the run is over; listeners hear nothing of it. */
  public Enclosure audit() {
    watched = false;
    inner.moveTo(x);
    return inner.enclose(y.clone());
  }

  Deadline deadline() {
    return deadline;
  }

  Counts counts() {
    return oracle.counts(iteration);
  }
}
