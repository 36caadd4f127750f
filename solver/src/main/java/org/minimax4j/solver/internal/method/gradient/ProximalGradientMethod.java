package org.minimax4j.solver.internal.method.gradient;

import org.minimax4j.solver.IterativeMethod;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.SolverRun;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.internal.driver.Composite;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.linesearch.Backtracking;

/** One run of Algorithm 1, which is also the problem (11) that it solves. */
public final class ProximalGradientMethod implements IterativeMethod, Composite {
  final Backtracking search;

  /** τ, or 0 if none was given. */
  final double stepTolerance;

  private final Run run;
  private final Slice slice;
  private boolean isShort;

  public ProximalGradientMethod(Run run, double maxStep, double shrink, double stepTolerance) {
    this.run = run;
    this.stepTolerance = stepTolerance;
    slice = run.oracle.uncounted().newSlice();
    search = new Backtracking(run, this, run.x, maxStep, shrink);
  }

  @Override
  public void begin(SolverRun view) {
    run.begin();
    search.restart();
  }

  @Override
  public void step(SolverRun view) {
    isShort = search.step(stepTolerance);
    run.accept(search.point, run.y, search.value(), search.stepSize());
  }

  /** Returns whether the latest step was at most τ long, or too short for doubles to resolve. */
  boolean isShort() {
    return isShort;
  }

  @Override
  public double smooth(double[] z) {
    slice.moveTo(z);
    return run.oracle.value(slice, run.y);
  }

  @Override
  public double convex(double[] z) {
    return run.p.value(z);
  }

  /** Backtracking asks for a gradient only where it has just asked for the value. */
  @Override
  public void gradient(double[] z, double[] out) {
    run.oracle.gradientX(slice, run.y, out);
  }

  @Override
  public void prox(double[] z, double step) {
    run.oracle.proxP(z, step);
  }

  @Override
  public void tried(double[] z, double h, double step, boolean accepted) {
    run.report(Step.Kind.TRIAL, z, run.y, h, step, accepted);
  }
}
