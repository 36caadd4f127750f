package org.minimax4j.dsl.internal.global;

import org.minimax4j.solver.Listener;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Outcome;

/** Tells a listener of one step for each hundredth of the digits that the bounds have to close. */
final class GapProgress {
  private static final int STEPS = 100;

  private final Listener listener;
  private final double wanted;
  private final Step step = Api.ACCESS.step(0);
  private double first = Double.POSITIVE_INFINITY;
  private int done;

  GapProgress(Listener listener, double wanted) {
    this.listener = listener;
    this.wanted = wanted;
    listener.onStart(STEPS);
  }

  void update(double gap, Outcome best) {
    first = Double.isFinite(first) ? first : Math.max(gap, wanted);
    double share = gap <= wanted ? 1 : Math.log(first / gap) / Math.log(first / wanted);
    while (done < STEPS && gap <= first && done + 1 <= STEPS * share) {
      done++;
      Api.ACCESS.set(step, Step.Kind.OUTER, done, best.x(), best.y(), best.value(), 0, true);
      listener.onStep(step);
    }
  }
}
