package org.minimax4j.solver;

import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Outcome;

/** Lends the driver the constructors that are not part of the API. */
final class ApiAccess implements Api {
  @Override
  public Result result(Outcome outcome) {
    return new Result(outcome);
  }

  @Override
  public Outcome outcome(Result result) {
    return result.outcome;
  }

  @Override
  public Enclosure enclosure(double lower, double upper, double[] y, InnerStructure structure) {
    return new Enclosure(lower, upper, y, structure);
  }

  @Override
  public Step step(int start) {
    return new Step(start);
  }

  @Override
  public void set(
      Step step,
      Step.Kind kind,
      long iteration,
      double[] x,
      double[] y,
      double value,
      double stepSize,
      boolean accepted) {
    step.set(kind, iteration, x, y, value, stepSize, accepted);
  }
}
