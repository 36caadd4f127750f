package org.minimax4j.solver.internal.driver;

import java.util.Arrays;
import org.minimax4j.solver.SolverRun;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Vectors;

/** A run as a method sees it, with every argument checked and every result a new array. */
final class RunView implements SolverRun {
  private final Run run;
  private double stepSize;

  RunView(Run run) {
    this.run = run;
  }

  @Override
  public double[] x() {
    return run.x.clone();
  }

  @Override
  public double[] y() {
    return run.y.clone();
  }

  @Override
  public long iteration() {
    return run.iteration();
  }

  @Override
  public double value(double[] x, double[] y) {
    return at(x, y).payoff(y) + run.inner.penalty();
  }

  @Override
  public double[] gradientX(double[] x, double[] y) {
    double[] gradient = new double[run.x.length];
    at(x, y).gradientX(y, gradient);
    return finite("the gradient", gradient);
  }

  @Override
  public double[] gradientY(double[] x, double[] y) {
    double[] gradient = new double[run.y.length];
    at(x, y).gradient(y, gradient);
    Vectors.scale(-1, gradient, gradient);
    return finite("the gradient", gradient);
  }

  @Override
  public double[] proxP(double[] v, double step) {
    double[] point = proxArgument(v, run.x.length, step);
    run.oracle.proxP(point, step);
    stepSize = step;
    return point;
  }

  @Override
  public double[] proxQ(double[] v, double step) {
    double[] point = proxArgument(v, run.y.length, step);
    run.oracle.proxQ(point, step);
    return point;
  }

  @Override
  public void moveTo(double[] x, double[] y) {
    InnerProblem there = at(x, y);
    finite("the next x", x);
    finite("the next y", y);
    double value = there.objective(y);
    if (!Double.isFinite(value) && Vectors.norm(x) + Vectors.norm(y) < Run.RUNAWAY_VALUE) {
      Run.feasible("the x given to moveTo", x, run.p);
      Run.feasible("the y given to moveTo", y, run.q);
    }
    run.accept(x, y, value, stepSize);
  }

  /** Reports the start at the first call, so that listeners hear of it before anything else. */
  private InnerProblem at(double[] x, double[] y) {
    run.begin();
    run.checkpoint();
    Require.length("y", y, run.y.length);
    if (!Arrays.equals(Require.length("x", x, run.x.length), run.inner.x)) {
      run.inner.moveTo(x);
    }
    return run.inner;
  }

  private double[] proxArgument(double[] v, int length, double step) {
    run.checkpoint();
    Require.positive("step", step);
    return finite("the argument of a prox", Require.length("v", v, length)).clone();
  }

  private static double[] finite(String what, double[] values) {
    if (!Vectors.isFinite(values)) {
      throw Stop.nonFinite(what).signal();
    }
    return values;
  }
}
