package org.minimax4j.solver;

import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;

/** What a solver found: a feasible pair, why it stopped, and what is proven. Immutable. */
public final class Result {
  private final double[] x;
  private final Enclosure enclosure;
  private final double[] y;
  private final double value;
  private final Stop stop;
  private final double stationarity;
  private final Counts counts;

  Result(
      double[] x,
      double[] y,
      double value,
      Stop stop,
      double stationarity,
      Enclosure enclosure,
      Counts counts) {
    this.x = x.clone();
    this.y = y.clone();
    this.value = value;
    this.stop = stop;
    this.stationarity = stationarity;
    this.enclosure = enclosure;
    this.counts = counts;
  }

  /** Returns the result of a solver of your own. It proves no upper bound. */
  public static Result of(
      double[] x, double[] y, double value, Status status, double stationarity, Counts counts) {
    return new Result(
        Require.present("x", x),
        Require.present("y", y),
        value,
        new Stop(Require.present("status", status), "reported by the solver"),
        stationarity,
        new Enclosure(value, Double.POSITIVE_INFINITY, y, InnerStructure.GENERAL),
        Require.present("counts", counts));
  }

  /** Returns a copy of x. */
  public double[] x() {
    return x.clone();
  }

  /** Returns a copy of y. */
  public double[] y() {
    return y.clone();
  }

  /** Returns why the solver stopped. */
  public Status status() {
    return stop.status();
  }

  /** Returns the status in a sentence, with the remedy if there is one. */
  public String message() {
    return stop.message();
  }

  /** Returns {@code f(x, y) + p(x) - q(y)} at the returned pair. */
  public double value() {
    return value;
  }

  /** Returns a number proven to be at least Ψ(x), or +∞ when nothing is proven. */
  public double upperBound() {
    return enclosure.upperBound();
  }

  /**
   * Returns the audit of x, whose y may be better than the solver's. A run that was cancelled or
   * out of time is not audited, and this holds its own pair.
   */
  public Enclosure enclosure() {
    return enclosure;
  }

  /** Returns the measured residual, in the units of ∇ₓf; +∞ if none was measured at x. */
  public double stationarity() {
    return stationarity;
  }

  /** Returns the work done. */
  public Counts counts() {
    return counts;
  }

  Result withCounts(Counts total) {
    return new Result(x, y, value, stop, stationarity, enclosure, total);
  }

  Result withStop(Stop other) {
    return new Result(x, y, value, other, stationarity, enclosure, counts);
  }

  @Override
  public String toString() {
    return Text.format(
        "%s: %s\n  value       %s\n  worst case  %s\n  residual    %.2e\n  work        %s",
        status(), message(), Text.number(value), enclosure, stationarity, counts);
  }
}
