package org.minimax4j.solver.internal.method.multipliers;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.IterativeMethod;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.SolverRun;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.descent.BundleDescent;
import org.minimax4j.solver.internal.descent.SemismoothNewton;
import org.minimax4j.solver.internal.descent.StationarityTest;
import org.minimax4j.solver.internal.descent.StoppingCriteria;
import org.minimax4j.solver.internal.driver.Algorithm;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.driver.Termination;
import org.minimax4j.solver.internal.driver.WeightedPoint;
import org.minimax4j.solver.internal.metric.Partition;
import org.minimax4j.solver.internal.structure.ConvexityOracle;
import org.minimax4j.solver.internal.structure.RemoteMultipliers;

/**
 * The proximal method of multipliers (Rockafellar, 1976; for any q, De Marchi, Jia, Kanzow and
 * Mehlitz, 2023). Each round minimises the {@link AugmentedLagrangian} by the quasi-Newton descent,
 * and moves the anchor to the maximiser. An iteration is one trial point.
 *
 * <p>The augmented Lagrangian is at most Ψ everywhere. So if x is stationary for it and {@link
 * DualResidual} shows that the two agree at x, then x is stationary for Ψ.
 *
 * <p>High penalties make the kinks so sharp that differences of gradients can miss a flat valley.
 * So where the problem is convex and has such a direction, the answer is only a {@link Candidate}.
 * It stands if the minimum at low penalties, which is at most min Ψ, is no lower.
 */
public final class MethodOfMultipliers implements IterativeMethod, Termination {
  /** A round may end when the descent promises this share of the anchor's term, or less. */
  private static final double INEXACTNESS = 0.01;

  /** The promise of a quasi-Newton metric is trusted after so many trials in a round. */
  private static final int LEAST_TRIALS = 3;

  /** A descent that runs away is taken back, and tried again with higher penalties. */
  private static final int MOST_RETREATS = 4;

  private static final double RETREAT_FACTOR = 1e3;

  /** What a proof loses of the terms that cancel in the value, as in a fair game. */
  private static final double PROOF_ROUNDING = 1e-11;

  /** The depth to which low penalties round off the kinks, as a share of y's part in Ψ. */
  private static final double RELAXED = 0.1;

  private static final int MOST_CANDIDATES = 5;

  private final Run run;
  private final double tolerance;
  private final Anchor anchor;
  private final RemoteMultipliers.Rounds remote;
  private final AugmentedLagrangian augmented;
  private final double[] rows;
  private final double[] safeX;
  private final double[] safeY;
  private @Nullable State state;
  private double proofRounding;

  /** A best response to the final x, from which the proof is tightest. */
  private double @Nullable [] response;

  private int trials;
  private int retreats;
  private boolean verifying;

  /** Whether the latest trial was Newton's, and whether one of those has failed in this round. */
  private boolean exact;

  private boolean misled;
  private @Nullable Candidate candidate;
  private int candidates;

  /** An answer, and the least value of the relaxed problem that would confirm it. */
  private record Candidate(double[] x, double[] y, double value, double residual, double floor) {}

  private record State(
      BundleDescent descent,
      StationarityTest test,
      SemismoothNewton newton,
      PenaltySchedule schedule) {
    Run run() {
      return test.run();
    }
  }

  private MethodOfMultipliers(
      Run run, double tolerance, boolean affine, @Nullable MinimaxOracle rest) {
    this.run = run;
    this.tolerance = tolerance;
    anchor =
        new Anchor(
            new Partition(run.q, run.oracle::countProxQ),
            run.y,
            rest == null ? 0 : rest.q().dimension());
    remote = RemoteMultipliers.of(run.oracle.uncounted(), run.x, run.y);
    augmented =
        new AugmentedLagrangian(
            remote.anchored(run.oracle.uncounted()),
            anchor,
            affine,
            rest == null ? null : remote.anchored(rest));
    rows = run.y.clone();
    safeX = run.x.clone();
    safeY = run.y.clone();
  }

  /** Returns the method from the run's present pair, given whether f is affine in y. */
  public static Algorithm algorithm(Run run, double tolerance, boolean affine) {
    MethodOfMultipliers method = new MethodOfMultipliers(run, tolerance, affine, null);
    return new Algorithm(method, method);
  }

  /**
   * Returns the method for an f that is affine in the last coordinates of y, and has no term in
   * both those and the others. The descent maximises over the others, in which F need not be
   * concave.
   *
   * @param rest the problem without the last coordinates
   */
  public static Algorithm beside(MinimaxOracle rest, Run run, double tolerance) {
    MethodOfMultipliers method = new MethodOfMultipliers(run, tolerance, true, rest);
    return new Algorithm(method, method);
  }

  @Override
  public void begin(SolverRun view) {
    run.begin();
    run.checkpoint();
    if (!measureRows()) {
      throw Stop.nonFinite("the gradient at the start").signal();
    }
    RowScales scales = new RowScales(run, new Partition(run.p, run.oracle::countProxP), rows);
    double first = scales.firstPenalty(anchor, rows);
    anchor.setPenalties(j -> first / scales.sizes[j] / scales.sizes[j]);
    PenaltySchedule schedule = new PenaltySchedule(anchor, scales, rows, tolerance, first);
    guarded(() -> startDescent(run.x, schedule));
  }

  private void startDescent(double[] x, PenaltySchedule schedule) {
    Run nested = run.sharing(augmented, x, augmented.startY());
    BundleDescent descent = new BundleDescent(nested, new StoppingCriteria(tolerance));
    state =
        new State(
            descent,
            new StationarityTest(descent),
            new SemismoothNewton(descent, augmented),
            schedule);
    state.test.begin();
    trials = 0;
    verifying = false;
  }

  private boolean measureRows() {
    run.inner.moveTo(run.x);
    run.inner.gradient(run.y, rows);
    Vectors.scale(-1, rows, rows);
    return Vectors.isFinite(rows);
  }

  private State state() {
    return Objects.requireNonNull(state);
  }

  @Override
  public void step(SolverRun view) {
    guarded(
        () -> {
          trials++;
          exact = !verifying && !misled && state().newton.propose();
          if (state().descent.step()) {
            publish();
          } else {
            misled |= exact;
          }
        });
  }

  /** Makes the descent's x, with the maximiser there, the run's pair. */
  private void publish() {
    Run nested = state().run();
    double[] y = augmented.response(nested);
    double anchors = anchor.value(y) + remote.value(nested.x, y);
    run.accept(nested.x, y, nested.value() + anchors, state().descent.stepSize());
  }

  @Override
  public void afterStep() {
    guarded(this::judge);
  }

  private void judge() {
    StationarityTest test = state().test;
    boolean atRest = test.isAtRest();
    Stop verdict = verifying && atRest ? test.verdict() : null;
    if (candidate != null) {
      judge(candidate, verdict);
      return;
    }
    double enough = INEXACTNESS * (anchor.value(run.y) + remote.value(run.x, run.y));
    boolean close = (exact || trials >= LEAST_TRIALS) && state().descent.promisedFall() <= enough;
    if (verifying ? verdict == null : !atRest && !close) {
      return;
    }
    if (!verifying && test.measureIfDue()) {
      return;
    }
    DualResidual residual = measure();
    PenaltySchedule schedule = state().schedule;
    boolean met = schedule.isMet(residual, rows, state().descent.criteria());
    if (!isRemoteMet(true) || !met) {
      remote.advance();
      if (!met) {
        schedule.advance(residual, run);
      }
      nextRound();
    } else if (verdict == null) {
      verifying = true;
    } else {
      run.measured(state().run().stationarity());
      response = state().run().y.length == 0 ? residual.response : null;
      double terms = schedule.cancellingTerms(run.y, rows);
      proofRounding = PROOF_ROUNDING * terms;
      if (verdict.status() != Status.STATIONARY || !isInDoubt(residual)) {
        throw verdict.signal();
      }
      double allowed = state().descent.criteria().allowed() + Vectors.EPSILON * terms;
      double floor = run.value() + residual.gap - allowed;
      candidate =
          new Candidate(run.x.clone(), run.y.clone(), run.value(), run.stationarity(), floor);
      schedule.relax(run.y, RELAXED * residual.size);
      nextRound();
      state().test.measure();
      verifying = true;
    }
  }

  private boolean isRemoteMet(boolean aiming) {
    StoppingCriteria criteria = state().descent.criteria();
    return remote.isMet(run.x, run.y, tolerance * criteria.scale(), criteria.noise(), aiming);
  }

  private boolean isInDoubt(DualResidual residual) {
    return state().run().y.length == 0
        && state().test.metFlatDirection()
        && residual.size > state().descent.criteria().allowed() + proofRounding
        && run.oracle.uncounted() instanceof ConvexityOracle known
        && known.isConvexInX();
  }

  private void judge(Candidate answer, @Nullable Stop verdict) {
    boolean fell = state().run().value() < answer.floor;
    if (!fell && verdict == null) {
      return;
    }
    candidate = null;
    verifying = false;
    boolean confirmed = !fell && verdict != null && verdict.status() == Status.STATIONARY;
    if (confirmed || ++candidates == MOST_CANDIDATES) {
      run.accept(answer.x, answer.y, answer.value, 1);
      run.measured(answer.residual);
      throw (confirmed ? Objects.requireNonNull(verdict) : state().test.flatValley()).signal();
    }
    response = null;
  }

  private DualResidual measure() {
    Run nested = state().run();
    double[] y = augmented.response(nested);
    run.correct(y, nested.value() + anchor.value(y));
    if (!measureRows()) {
      throw Stop.nonFinite("the gradient").signal();
    }
    run.correct(run.y, run.inner.objective(run.y));
    return new DualResidual(anchor, run.y, rows, state().schedule.sizes(), run.q.value(run.y));
  }

  private void nextRound() {
    Vectors.copy(run.y, anchor.center);
    state().descent.criteria().smoothWithin(anchor.width() + remote.width(run.x, run.y));
    state().test.objectiveChanged();
    misled = false;
    trials = 0;
    verifying = false;
  }

  /** Does some work, and sees to a stop in it. */
  private void guarded(Runnable work) {
    try {
      work.run();
    } catch (Stop.Signal signal) {
      Stop stop = signal.stop();
      boolean ranAway = stop.equals(Stop.OUTER_UNBOUNDED) || stop.equals(Stop.INNER_UNBOUNDED);
      if (!ranAway || state == null || retreats++ == MOST_RETREATS) {
        throw end(stop);
      }
      Vectors.copy(safeY, anchor.center);
      anchor.raise(j -> RETREAT_FACTOR);
      guarded(
          () -> {
            startDescent(safeX, state().schedule);
            publish();
          });
    }
  }

  @Override
  public void atLimit() {
    DualResidual residual = measure();
    boolean met = state().schedule.isTolerable(residual, rows, state().descent.criteria());
    Stop success = isRemoteMet(false) && met ? state().test.verdictAtLimit() : null;
    run.measured(run.inner.residualX(run.y, Double.MIN_NORMAL));
    throw end(success != null ? success : Stop.outOfIterations(run.stationarity()));
  }

  /**
   * Encloses Ψ from the multipliers. A search would take the least violation of a constraint for an
   * unbounded problem.
   */
  private Stop.Signal end(Stop stop) {
    if (stop.status() != Status.TIME_LIMIT && stop.status() != Status.CANCELLED) {
      run.inner.moveTo(run.x);
      run.correct(run.y, run.inner.objective(run.y));
      run.audited(run.inner.encloseFrom(response != null ? response : run.y.clone()));
    }
    if (state != null && anchor.free > 0) {
      run.heldBy(state.descent.worstCases().stream().map(this::withMultipliers).toList());
    }
    return stop.signal();
  }

  private WeightedPoint withMultipliers(WeightedPoint point) {
    double[] y = run.y.clone();
    System.arraycopy(point.y(), 0, y, 0, anchor.free);
    return new WeightedPoint(y, point.weight());
  }

  @Override
  public double allowedGap() {
    return state == null ? 0 : 2 * state.descent.criteria().allowed() + proofRounding;
  }
}
