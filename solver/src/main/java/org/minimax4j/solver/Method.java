package org.minimax4j.solver;

import org.jspecify.annotations.Nullable;

/** One algorithm's state during one run. The {@link Driver} owns the loop around it. */
interface Method {
  /** Prepares the first iteration, and reports the starting point to the run. */
  void start();

  /** Takes one outer iteration. Returns why to stop, or null to go on. */
  @Nullable Stop step();

  /** Judges the current point when the iterations have run out. */
  Stop atLimit();

  /** Returns how far the audit may beat the run's value before its y counts as clearly better. */
  double allowedGap();
}
