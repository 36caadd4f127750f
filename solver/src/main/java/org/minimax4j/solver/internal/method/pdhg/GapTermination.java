package org.minimax4j.solver.internal.method.pdhg;

import java.util.Arrays;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.driver.Termination;
import org.minimax4j.solver.internal.structure.OffsetOracle;

/**
 * Ends PDHG on a duality gap, on a ray, or when it stagnates. Where a player is unbounded, the gap
 * covers the points within that player's own size, and a {@link KktCheck} judges the rest.
 */
final class GapTermination implements Termination {
  /** A generous share of its terms for the rounding of a sum, where that can pass no gap. */
  private static final double NOISE = 16 * Vectors.EPSILON;

  /** A gap above this share of a rough measure of the terms is surely more than rounding. */
  private static final double DOUBT = 1e-12;

  /** Progress is judged each time the steps have doubled, from this many on. */
  private static final long FIRST_WINDOW = 512;

  /** The gap must halve while the steps double this often. */
  private static final int PATIENCE = 3;

  /** Rounds in a row at a fixed point, in which a new primal weight might still free the pair. */
  private static final int MOST_RESTS = 8;

  /** The costlier tests wait for the steps to grow by this factor. */
  private static final double RETRY = 1.2;

  private static final Stop NO_MINIMUM =
      new Stop(
          Status.UNBOUNDED,
          "there is no minimum: wherever the inner maximum is finite, it falls without end along a"
              + " ray of x; bound x, or add a penalty on it");
  private static final Stop NO_INNER_MAXIMUM =
      new Stop(
          Status.UNBOUNDED,
          "the inner problem has no maximum at any x, as the objective rises without end along a"
              + " ray of y; if y holds multipliers, their constraints contradict each other");

  private final Run run;
  private final HalpernPdhg method;
  private final double tolerance;
  private final GapTolerance allowance;
  private final Side x;
  private final Side y;

  /** The least gap in each of the last windows of steps, the newest last. */
  private final double[] leastGaps = new double[PATIENCE + 1];

  private long windowEnd = FIRST_WINDOW;
  private double nextRayTest;
  private double nextKktTest;
  private int rests;
  private boolean audited;
  private double allowed;
  private double rounding;
  private double bestGap = Double.POSITIVE_INFINITY;
  private double bestValue;
  private double bestResidual;

  GapTermination(Run run, HalpernPdhg method, double constant, double tolerance) {
    this.run = run;
    this.method = method;
    OffsetOracle offset = OffsetOracle.of(run.oracle.uncounted());
    allowance = new GapTolerance(method.x, method.y, offset, constant, tolerance);
    this.tolerance = tolerance;
    x = new Side(method.x, method.y);
    y = new Side(method.y, method.x);
    Arrays.fill(leastGaps, Double.POSITIVE_INFINITY);
  }

  @Override
  public void afterStep() {
    x.measure(method.stepX());
    y.measure(method.stepY());
    x.settleSize(y.length / method.weight());
    y.settleSize(x.length * method.weight());
    double gap = x.gap() + y.gap();
    double clearGap = weigh(gap);
    run.measured(clearGap == 0 ? 0 : tolerance * clearGap / allowed);
    if (gap < bestGap) {
      bestGap = gap;
      bestValue = run.value();
      bestResidual = run.stationarity();
      Vectors.copy(run.x, x.best);
      Vectors.copy(run.y, y.best);
    }
    double steps = (double) method.steps();
    rests = method.isResting() ? rests + 1 : 0;
    if (clearGap <= allowed && (steps >= nextKktTest || rests > 0)) {
      nextKktTest = RETRY * steps;
      stopIfOptimal(clearGap);
    }
    if (steps >= nextRayTest) {
      nextRayTest = RETRY * steps;
      stopOnRay();
    }
    if (stagnates(gap)) {
      returnToBest();
      throw end(
          Status.STALLED,
          Text.format(
              "PDHG stopped making progress at a duality gap of about %.2e; some columns or rows of"
                  + " the data may be nearly collinear, so centre them",
              bestGap));
    }
  }

  /** Sets what is allowed. A gap that may pass is returned without what rounding explains of it. */
  private double weigh(double gap) {
    double value = run.value();
    double reachX = x.reach();
    double reachY = y.reach();
    double mostTerms =
        method.norm() * (reachX * y.size + x.size * reachY)
            + x.linearLength() * reachX
            + y.linearLength() * reachY;
    allowed = allowance.mostShare(value);
    rounding = 0;
    boolean exactFit = y.isIndifferent();
    if (!exactFit && !(gap <= allowed + DOUBT * (mostTerms + Math.abs(value)))) {
      return gap;
    }
    x.player.measureTerms(y.player, y.scratch);
    y.player.measureTerms(x.player, x.scratch);
    double ofValue = allowance.rounding(value) + (exactFit ? y.farRounding() : 0);
    allowed = allowance.share(value) + ofValue;
    rounding = ofValue + x.response.rounding() + y.response.rounding();
    return x.clearGap() + y.clearGap();
  }

  private void stopIfOptimal(double gap) {
    double error = Math.max(x.kktError(y), y.kktError(x));
    run.measured(Math.max(run.stationarity(), error));
    if (error <= tolerance && x.isCorrectable(y) && y.isCorrectable(x)) {
      confirm();
      String message = Text.format("the duality gap %.2e is within %.2e", gap, allowed);
      throw end(
          Status.STATIONARY,
          x.kkt.escapes() || y.kkt.escapes()
              ? Text.format("%s, and the relative KKT error is %.2e", message, error)
              : message);
    }
  }

  /**
   * Looks for gains that one long step misses, and has the oracle itself evaluate the pair. Such a
   * gain is out of the method's reach too, so it ends the run.
   */
  private void confirm() {
    double missed =
        x.response.farGain(method.stepX(), x.size) + y.response.farGain(method.stepY(), y.size);
    run.inner.moveTo(run.x);
    run.correct(y.player.point, run.inner.objective(run.y));
    if (!y.kkt.escapes() || Double.isFinite(run.inner.encloseFrom(run.y.clone()).upperBound())) {
      Enclosure enclosure = run.inner.enclose(run.y.clone());
      run.audited(enclosure);
      audited = true;
      missed = Math.max(missed, enclosure.lowerBound() - run.value() - 4 * rounding);
    }
    if (missed > 2 * allowed) {
      throw end(
          Status.STALLED,
          Text.format(
              "PDHG cannot close a duality gap of at least %.2e; the coordinates within one set may"
                  + " differ widely in their units, so rescale them",
              missed));
    }
  }

  private void stopOnRay() {
    if (y.ray.holds(method.stepY(), method.norm())) {
      throw end(NO_INNER_MAXIMUM.status(), NO_INNER_MAXIMUM.message());
    }
    if (x.ray.holds(method.stepX(), method.norm())) {
      throw end(NO_MINIMUM.status(), NO_MINIMUM.message());
    }
  }

  private boolean stagnates(double gap) {
    leastGaps[PATIENCE] = gap < leastGaps[PATIENCE] ? gap : leastGaps[PATIENCE];
    if (method.steps() < windowEnd) {
      return rests >= MOST_RESTS;
    }
    boolean stagnant =
        windowEnd >= FIRST_WINDOW << PATIENCE && !(leastGaps[PATIENCE] < leastGaps[0] / 2);
    System.arraycopy(leastGaps, 1, leastGaps, 0, PATIENCE);
    leastGaps[PATIENCE] = Double.POSITIVE_INFINITY;
    windowEnd *= 2;
    return stagnant;
  }

  /** The steps are not monotone, and another method may go on from this run's pair. */
  private void returnToBest() {
    if (bestGap < Double.POSITIVE_INFINITY) {
      run.accept(x.best, y.best, bestValue, 0);
      run.measured(bestResidual);
    }
  }

  @Override
  public void atLimit() {
    Stop limit = Stop.outOfIterations(run.stationarity());
    throw end(limit.status(), limit.message());
  }

  /**
   * Where y is unbounded, the least infeasibility of x makes Ψ(x) infinite. An audit would call
   * that an unbounded problem, so such a pair goes without one.
   */
  private Stop.Signal end(Status status, String message) {
    if (status == Status.UNBOUNDED || (!audited && method.steps() > 0 && y.isUnbounded(x))) {
      run.audited(
          Api.ACCESS.enclosure(
              run.value(), Double.POSITIVE_INFINITY, run.y.clone(), InnerStructure.CONCAVE));
    }
    return new Stop(status, message).signal();
  }

  @Override
  public double allowedGap() {
    return 2 * allowed + NOISE / GapTolerance.ROUNDING * rounding;
  }

  /** The measurements of one player. */
  private final class Side {
    final Player player;
    final BestResponse response;
    final KktCheck kkt;
    final RayCertificate ray;
    final double[] best;
    final double[] scratch;
    double length;
    double size;
    private double longest;
    private double longStep;
    private double linearLength = Double.NaN;
    private long checkedAt = -1;

    Side(Player player, Player other) {
      this.player = player;
      response = new BestResponse(player);
      best = new double[player.size];
      scratch = new double[player.size];
      kkt = new KktCheck(response, other);
      ray = new RayCertificate(response, other);
    }

    void measure(double step) {
      longStep = BestResponse.LONG * step;
      response.find(player.product, longStep);
      length = player.norm(player.point);
      longest = Math.max(longest, length);
    }

    /** A point that tends to 0 keeps the size that its past and the primal weight both support. */
    void settleSize(double balanced) {
      size = Math.max(length, Math.min(longest, balanced));
    }

    double gap() {
      return response.gap() + response.slope() * size;
    }

    /** Returns whether the gradient has cancelled, as y's does at an exact fit. */
    boolean isIndifferent() {
      Vectors.addScaled(player.linear, player.sign, player.product, scratch);
      return player.dualNorm(scratch) < DOUBT * linearLength();
    }

    /** Returns the rounding at the best response, which so small a gradient is slow to reach. */
    double farRounding() {
      response.find(player.product, BestResponse.LONG * BestResponse.LONG * longStep);
      double far = response.rounding();
      response.find(player.product, longStep);
      return far;
    }

    double reach() {
      return Math.max(size, player.norm(response.response));
    }

    double clearGap() {
      return Math.max(0, response.gap() - response.rounding()) + response.clearSlope() * size;
    }

    double linearLength() {
      if (Double.isNaN(linearLength)) {
        linearLength = player.dualNorm(player.linear);
      }
      return linearLength;
    }

    double kktError(Side other) {
      checkedAt = method.steps();
      return kkt.relativeError(longStep, method.norm() * other.size, other.isIndifferent());
    }

    boolean isUnbounded(Side other) {
      if (checkedAt != method.steps()) {
        kktError(other);
      }
      return kkt.escapes();
    }

    /** A correction gains about its square, so it may be a fraction of the tolerance's root. */
    boolean isCorrectable(Side other) {
      return kkt.isCorrectable(
          Math.sqrt(tolerance) / 10 * other.size, Math.max(64, method.steps() / 8));
    }
  }
}
