package org.minimax4j.solver.internal.method.responses;

import org.minimax4j.solver.Step;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Sampler;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.rowwise.RowSearch;

/**
 * Limited-memory BFGS on Ψ, with each row at the best response found for it.
 *
 * <p>Ψ has a kink wherever two responses of a row tie. With many rows these are everywhere and
 * tiny, so they are not modelled one by one: under the weak Wolfe conditions BFGS learns them as
 * curvature (Lewis and Overton, 2013). Each trial climbs only a little, since the rows carry their
 * points from one x to the next.
 */
final class ResponseDescent {
  /** The constants of the weak Wolfe conditions. */
  private static final double ARMIJO = 1e-4;

  private static final double FLATTENING = 0.9;

  private static final int MOST_TRIALS = 10;
  private static final double EXPANSION = 3;

  /** The failed line searches in a row after which the descent is stuck. */
  private static final int MOST_FAILURES = 4;

  /** Differs from the audit's seed, so that the audit tries other points. */
  private static final long SEED = 1;

  /** The first trial moves x by at most this share of its norm; more can switch off every unit. */
  private static final double LONGEST = 0.5;

  /** A trial's passes of ascent, which end once they promise this share of the expected fall. */
  private static final int PASSES = 2;

  private static final double ACCURACY = 0.01;

  /** The most steps between restarts of the rows, and the passes that a restart climbs. */
  private static final int LONGEST_INTERVAL = 5;

  private static final int RESTART_PASSES = 3;

  /** Restarts that take back this share of the latest fall show that the rows lag behind x. */
  private static final double LAG = 0.3;

  /** The restarts of a wide search, and the most that follow each other while the rows lag. */
  private static final int WIDE = 12;

  private static final int WIDE_PASSES = 8;

  private final Run run;
  private final RowSearch rows;
  private final Sampler sampler;
  private final CurvaturePairs curvature;
  private final double[] direction;
  private final double[] move;
  private Iterate here;
  private Iterate trial;
  private long restarts;
  private int failures;
  private int interval;
  private int sinceRestart;
  private double valueAtRestart;
  private boolean leading;

  ResponseDescent(Run run, RowSearch rows) {
    this.run = run;
    this.rows = rows;
    sampler = new Sampler(run.q, Sampler.nearestZero(run.q), SEED);
    curvature = new CurvaturePairs(run.x.length);
    direction = new double[run.x.length];
    move = direction.clone();
    here = new Iterate(run);
    trial = new Iterate(run);
  }

  /** Begins at the run's pair, and takes the run along from then on. */
  void lead() {
    leading = true;
    begin(run.x);
    requireFinite();
    run.begin();
  }

  /** Begins at another feasible x, and leaves the run where it is. */
  void scout(double[] x) {
    leading = false;
    begin(x);
  }

  private void begin(double[] x) {
    Vectors.copy(x, here.x);
    curvature.clear();
    failures = 0;
    interval = LONGEST_INTERVAL;
    rows.moveTo(here.x);
    rows.offer(run.y, RESTART_PASSES, 0);
    restart(2, RESTART_PASSES);
  }

  /** Makes the current point the run's. */
  void publish() {
    run.accept(here.x, rows.best(), here.value, 1);
    run.measured(residual());
  }

  /** Returns Ψ by the best responses found, or NaN if it or its gradient is not finite. */
  double value() {
    return here.value;
  }

  /** Returns whether no step can be found. */
  boolean isStuck() {
    return failures >= MOST_FAILURES || Double.isNaN(here.value);
  }

  /** Returns the norm of the shortest subgradient that the current response gives. */
  private double residual() {
    return Vectors.norm(here.gradient);
  }

  /** Searches one line. */
  void step() {
    double length = Double.isNaN(here.value) ? 0 : searchLine();
    if (length > 0) {
      advance(length);
    } else {
      // The rows may have missed at x what they found beside it.
      double[] beside = rows.best().clone();
      rows.restore();
      rows.moveTo(here.x);
      rows.offer(beside, RESTART_PASSES, 0);
      restart(1, RESTART_PASSES);
      if (++failures % 2 == 0) {
        curvature.clear();
      }
    }
    requireFinite();
  }

  private void advance(double length) {
    failures = 0;
    double[] change = new double[move.length];
    Vectors.addScaled(trial.gradient, -1, here.gradient, change);
    curvature.learn(move.clone(), change);
    Iterate previous = here;
    here = trial;
    trial = previous;
    if (leading) {
      run.accept(here.x, rows.best(), here.value, length);
      run.measured(residual());
    } else {
      run.report(Step.Kind.TRIAL, here.x, rows.best(), here.value, length, true);
    }
    rows.save();
    if (++sinceRestart >= interval) {
      catchUp();
    }
  }

  /** A descent exploits whatever the rows overlook, so they search harder while that pays. */
  private void catchUp() {
    double notable = LAG * (valueAtRestart - here.value);
    int count = 0;
    double before;
    do {
      before = here.value;
      int more = count == 0 ? 1 : 2;
      restart(more, RESTART_PASSES);
      count += more;
    } while (here.value - before > notable && count < WIDE);
    interval = count > 1 ? Math.max(1, interval / 2) : Math.min(LONGEST_INTERVAL, interval + 1);
  }

  /** Searches the rows more widely than a step can afford. */
  void searchWidely() {
    rows.climbOthers(WIDE_PASSES, 0);
    restart(WIDE, WIDE_PASSES);
    requireFinite();
  }

  /** Restarts the rows, and takes their best points as the response at the current x. */
  private void restart(int count, int passes) {
    for (int k = 0; k < count; k++) {
      rows.restart(sampler::next, restarts++ % 2 == 0, passes, 0);
    }
    rows.climbOthers(1, 0);
    rows.save();
    here.evaluate(rows.best());
    if (leading && (here.value > Run.RUNAWAY_VALUE || Vectors.norm(rows.best()) > run.farthestY)) {
      throw Stop.INNER_UNBOUNDED.signal();
    }
    if (!here.differentiate(rows.best())) {
      here.value = Double.NaN;
    } else if (leading) {
      run.correct(rows.best(), here.value);
      run.measured(residual());
    }
    sinceRestart = 0;
    valueAtRestart = here.value;
  }

  private void requireFinite() {
    if (leading && Double.isNaN(here.value)) {
      throw Stop.nonFinite("the objective or its gradient at the best y").signal();
    }
  }

  /** Leaves an acceptable point in {@code trial} and returns its step, or else returns 0. */
  private double searchLine() {
    findDirection();
    double tooShort = 0;
    double tooLong = Double.POSITIVE_INFINITY;
    double length = Math.min(1, LONGEST * Iterate.size(here.x) / Vectors.norm(direction));
    for (int k = 1; k <= MOST_TRIALS && length > 0; k++) {
      length = k == MOST_TRIALS && tooShort > 0 ? tooShort : length;
      double slope = place(length);
      boolean fell = slope < 0 && falls(slope);
      if (fell && (k == MOST_TRIALS || Vectors.dot(trial.gradient, move) >= FLATTENING * slope)) {
        return length;
      }
      if (slope < 0) {
        run.report(
            leading ? Step.Kind.OUTER : Step.Kind.TRIAL,
            trial.x,
            rows.best(),
            trial.value,
            length,
            false);
      }
      if (fell) {
        tooShort = length;
        length = Math.min(EXPANSION * length, (length + tooLong) / 2);
      } else {
        tooLong = length;
        double parabola = -slope / (2 * (trial.value - here.value - slope));
        double share = parabola > 0.1 ? Math.min(parabola, 0.5) : 0.1;
        length = tooShort > 0 ? (tooShort + length) / 2 : share * length;
      }
    }
    return 0;
  }

  private void findDirection() {
    Vectors.scale(-1, here.gradient, direction);
    if (curvature.isEmpty()) {
      Vectors.scale(
          Math.pow(0.01, Math.floorDiv(failures, 2)) * Iterate.size(here.x) / residual(),
          direction,
          direction);
    } else {
      curvature.solve(direction);
    }
    for (int i = 0; i < direction.length; i++) {
      direction[i] = here.held[i] ? 0 : direction[i];
    }
  }

  /**
   * Moves along the direction, and returns the first-order change of Ψ. A prox that undoes the
   * subgradient of p leaves x itself in place, but stops a move at a boundary or a kink of p.
   */
  private double place(double length) {
    double slope = length * Vectors.dot(here.gradient, direction);
    double proxStep = -slope / residual() / residual();
    if (!(proxStep > 0 && Double.isFinite(proxStep))) {
      return 0;
    }
    for (int i = 0; i < move.length; i++) {
      trial.x[i] = here.x[i] + length * direction[i] + proxStep * here.ofPenalty[i];
    }
    run.oracle.proxP(trial.x, proxStep);
    Vectors.addScaled(trial.x, -1, here.x, move);
    return Vectors.dot(here.gradient, move);
  }

  /** Lets the rows respond at the trial point, and returns whether Ψ has fallen enough. */
  private boolean falls(double slope) {
    run.oracle.countInnerSolve();
    rows.restore();
    rows.moveTo(trial.x);
    rows.climb(PASSES, -ACCURACY * slope);
    trial.evaluate(rows.best());
    return trial.value < here.value + ARMIJO * slope && trial.differentiate(rows.best());
  }
}
