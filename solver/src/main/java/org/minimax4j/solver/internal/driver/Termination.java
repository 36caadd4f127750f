package org.minimax4j.solver.internal.driver;

/**
 * Decides when a run is over. Like everything else, it ends one by throwing {@link Stop#signal}.
 */
public interface Termination {
  /** Judges the current point after an iteration, and returns if the run should go on. */
  void afterStep();

  /** Judges the current point when the iterations have run out, and returns if that is all. */
  void atLimit();

  /** Returns how far the audit may beat the run's value before its y counts as clearly better. */
  double allowedGap();
}
