package org.minimax4j.properties;

import org.assertj.core.api.AbstractAssert;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;

/** Assertions on what a solver found. Start from {@link MinimaxAssertions}. */
public final class ResultAssert extends AbstractAssert<ResultAssert, Result> {
  ResultAssert(Result result) {
    super(result, ResultAssert.class);
  }

  /** Asserts that the status is {@code STATIONARY}. */
  public ResultAssert isStationary() {
    return hasStatus(Status.STATIONARY);
  }

  /** Asserts the status. */
  public ResultAssert hasStatus(Status status) {
    return expect(actual.status() == status, "the status " + status);
  }

  /** Asserts that the objective at the returned pair is within the tolerance of a value. */
  public ResultAssert hasValueCloseTo(double value, double tolerance) {
    Require.nonnegative("tolerance", tolerance);
    return expect(
        Math.abs(actual.value() - value) <= tolerance,
        "a value within " + tolerance + " of " + value);
  }

  /** Asserts that x is within a Euclidean distance of a point. */
  public ResultAssert hasXCloseTo(double[] point, double tolerance) {
    double away = Vectors.distance(actual.x(), Require.length("point", point, actual.x().length));
    return expect(
        away <= Require.nonnegative("tolerance", tolerance),
        "x = " + Text.numbers(actual.x()) + " within " + tolerance + " of " + Text.numbers(point));
  }

  /**
   * Asserts that the proven upper bound is within a share of {@code max(1, |value|)} of the value.
   */
  public ResultAssert isProvenWithin(double relativeWidth) {
    double width =
        Require.nonnegative("relativeWidth", relativeWidth) * Math.max(1, Math.abs(actual.value()));
    return expect(
        actual.upperBound() - actual.value() <= width,
        "an upper bound within " + width + " of the value");
  }

  /** Asserts that x and y are in the domains of the oracle's p and q. */
  public ResultAssert isFeasibleFor(MinimaxOracle oracle) {
    double[] x = Require.length("x", actual.x(), Require.present("oracle", oracle).p().dimension());
    double[] y = Require.length("y", actual.y(), oracle.q().dimension());
    return expect(Points.isFeasible(oracle.p(), x), "a feasible x, not " + Text.numbers(x) + ",")
        .expect(Points.isFeasible(oracle.q(), y), "a feasible y, not " + Text.numbers(y) + ",");
  }

  private ResultAssert expect(boolean condition, String expected) {
    if (!condition) {
      throw failure("Expected %s in%n%s", expected, actual);
    }
    return this;
  }
}
