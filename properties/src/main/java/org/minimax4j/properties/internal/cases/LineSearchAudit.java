package org.minimax4j.properties.internal.cases;

import static org.minimax4j.solver.internal.Vectors.EPSILON;
import static org.minimax4j.solver.internal.Vectors.distance;
import static org.minimax4j.solver.internal.Vectors.norm;

import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.internal.family.Family;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.numeric.Theorems;

/**
 * Follows one run of Algorithm 1 on a family's inner problem, alone or inside Algorithm 2. It takes
 * from the solver only the trial points and which were accepted, and recomputes the rest.
 */
public final class LineSearchAudit {
  public static final String BACKTRACKED = "a trial was rejected";
  static final String STOPPED = "a short step ended the run";

  private static final Law TRIAL = new Law("trial point", "line 4");
  private static final Law REJECTION = new Law("rejected trial fails", "line 5");
  private static final Law STOP = new Law("stop at the first short step", "line 10");
  static final Law DECREASE = new Law("sufficient decrease", "(55)");
  static final Law STEP_SIZE = new Law("step size", "(13)");
  static final Law TRIALS = new Law("trials per iteration", "Theorem 2");
  private static final Law RESIDUAL = new Law("residual after a step", "(53)");
  private static final Law LINEAR = new Law("linear rate", "(58)");
  private static final Law SUBLINEAR = new Law("sublinear rate", "(59)");
  private static final Law TERMINATION = new Law("termination", "(15)");
  private static final Law ACCURACY = new Law("accuracy", "(16)");

  private final Family family;
  private final double[] x;
  private final Theorems theory;
  private final double tau;
  private final Evidence evidence;
  private double[] z;
  private double[] gradient;
  private double step;
  private int trials;
  private long steps;
  private double length = Double.POSITIVE_INFINITY;

  LineSearchAudit(
      Family family, double[] x, double[] start, Theorems theory, double tau, Evidence evidence) {
    this.family = family;
    this.x = x;
    this.theory = theory;
    this.tau = tau;
    this.evidence = evidence;
    z = start;
    gradient = family.gradientY(x, z);
    step = theory.maxStep();
  }

  void trial(double[] point, boolean accepted) {
    if (trials++ == 0 && steps > 0) {
      evidence.atMost(STOP, tau, length, blur());
    }
    double[] expected = Points.prox(family.q(), Points.plus(z, step, gradient), step);
    double moved = distance(point, z);
    double reach = norm(z) + step * (norm(gradient) + family.q().weight());
    evidence.atMost(TRIAL, distance(point, expected), 0, (16 + trials) * EPSILON * reach);
    double fall = family.payoff(x, point) - family.payoff(x, z);
    double needed = moved * moved / (2 * step);
    double noise = family.noise(x, z) + family.noise(x, point);
    if (accepted) {
      evidence.atMost(DECREASE, needed, fall, noise);
      accept(point, moved);
    } else {
      evidence.cover(BACKTRACKED, true);
      evidence.atMost(REJECTION, fall, needed, noise);
      step *= theory.shrink();
    }
  }

  private void accept(double[] point, double moved) {
    steps++;
    length = moved;
    evidence.atMost(STEP_SIZE, theory.minStep(), step, (4 + trials) * EPSILON * step);
    evidence.atMost(TRIALS, trials, theory.trials(), 0);
    double gain = theory.smoothness() + 1 / step;
    double rounding = gain * blur() + 16 * EPSILON * (1 + norm(gradient));
    evidence.atMost(RESIDUAL, family.innerResidual(x, point), gain * moved, rounding);
    evidence.atMost(
        theory.theta() == 0.5 ? LINEAR : SUBLINEAR,
        family.gap(x, point),
        theory.gap(steps),
        2 * family.noise(x, point));
    evidence.atMost(TERMINATION, (double) steps, theory.iterations(tau), 0);
    z = point;
    gradient = family.gradientY(x, z);
    step = theory.maxStep();
    trials = 0;
  }

  /** Checks a run that claims to have ended by line 10. */
  void stopped() {
    evidence.cover(STOPPED, true);
    evidence.atMost(STOP, length, tau, blur());
    evidence.context(() -> "the run ended at " + Points.show(z));
    evidence.atMost(ACCURACY, family.gap(x, z), theory.finalGap(tau), 2 * family.noise(x, z));
    evidence.context(() -> "");
  }

  /** Returns the latest accepted point. */
  double[] point() {
    return z;
  }

  long steps() {
    return steps;
  }

  /** Returns the rounding of a distance between iterates. */
  private double blur() {
    return 16 * EPSILON * (1 + norm(z));
  }
}
