package org.minimax4j.solver.internal.method.bundle;

import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.IterativeMethod;
import org.minimax4j.solver.SolverRun;
import org.minimax4j.solver.internal.descent.BundleDescent;
import org.minimax4j.solver.internal.descent.StationarityTest;
import org.minimax4j.solver.internal.descent.StoppingCriteria;
import org.minimax4j.solver.internal.driver.Algorithm;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.driver.Termination;

/** The bundle descent and its test, on the driver. An iteration is one trial point. */
public final class BundleMethod implements IterativeMethod, Termination {
  private final Run run;
  private final BundleDescent descent;
  private final StationarityTest test;

  private BundleMethod(Run run, double tolerance) {
    this.run = run;
    descent = new BundleDescent(run, new StoppingCriteria(tolerance));
    test = new StationarityTest(descent);
  }

  /** Returns the method with its test. */
  public static Algorithm algorithm(Run run, double tolerance) {
    BundleMethod method = new BundleMethod(run, tolerance);
    return new Algorithm(method, method);
  }

  @Override
  public void begin(SolverRun view) {
    test.begin();
  }

  @Override
  public void step(SolverRun view) {
    descent.step();
  }

  @Override
  public void afterStep() {
    stopFor(test.isAtRest() ? test.verdict() : null);
  }

  @Override
  public void atLimit() {
    stopFor(test.verdictAtLimit());
    run.heldBy(descent.worstCases());
  }

  private void stopFor(@Nullable Stop verdict) {
    if (verdict != null) {
      run.heldBy(descent.worstCases());
      throw verdict.signal();
    }
  }

  @Override
  public double allowedGap() {
    return descent.criteria().allowed();
  }
}
