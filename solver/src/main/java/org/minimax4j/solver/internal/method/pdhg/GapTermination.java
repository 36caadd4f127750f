package org.minimax4j.solver.internal.method.pdhg;

import java.util.Arrays;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.driver.Termination;

/**
 * Ends PDHG on a duality gap, on a ray, or when it stagnates. Where a player is unbounded, the gap
 * covers the points within that player's own size, and a {@link KktCheck} judges the rest.
 */
final class GapTermination implements Termination {
  /** A value below this share of the terms that cancel in it counts as 0. */
  private static final double NEAR_ZERO = 1e-6;

  /** No gap or gradient can be told from 0 below this share of its terms. */
  private static final double ROUNDING = 16 * Vectors.EPSILON;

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
  private final double constant;
  private final Side x;
  private final Side y;

  /** The least gap in each of the last windows of steps, the newest last. */
  private final double[] leastGaps = new double[PATIENCE + 1];

  private long windowEnd = FIRST_WINDOW;
  private double nextRayTest;
  private double nextKktTest;
  private int rests;
  private double payoffRange = Double.NaN;
  private double payoffInPlay = Double.POSITIVE_INFINITY;
  private double allowed;
  private double bestGap = Double.POSITIVE_INFINITY;
  private double bestValue;
  private double bestResidual;

  GapTermination(Run run, HalpernPdhg method, double constant, double tolerance) {
    this.run = run;
    this.method = method;
    this.constant = constant;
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
    allowed = allowance(gap);
    run.measured(gap == 0 ? 0 : tolerance * gap / allowed);
    if (gap < bestGap) {
      bestGap = gap;
      bestValue = run.value();
      bestResidual = run.stationarity();
      Vectors.copy(run.x, x.best);
      Vectors.copy(run.y, y.best);
    }
    double steps = (double) method.steps();
    rests = method.isResting() ? rests + 1 : 0;
    if (gap <= allowed && (steps >= nextKktTest || rests > 0)) {
      nextKktTest = RETRY * steps;
      stopIfOptimal(gap);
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

  /** Returns the gap that meets the tolerance. */
  private double allowance(double gap) {
    if (Double.isNaN(payoffRange)) {
      payoffRange = PayoffRange.of(x.player, y.player);
    }
    double terms =
        method.norm() * x.size * y.size + x.linearLength() * x.size + y.linearLength() * y.size;
    double value = Math.abs(run.value());
    double scale = Math.min(value, Math.abs(run.value() - constant));
    if (payoffRange > 0) {
      // A huge payoff that neither player uses must not loosen the test. Where the payoffs in
      // play have both signs, the largest is about twice their mean size.
      if (gap <= tolerance * Math.min(payoffRange, 2 * payoffInPlay)) {
        payoffInPlay = Math.max(value, 2 * (meanPayoff() - value));
      }
      return Math.max(
          tolerance * Math.min(payoffRange, payoffInPlay), ROUNDING * Math.max(terms, value));
    }
    return Math.max(tolerance * Math.max(scale, NEAR_ZERO * terms), ROUNDING * (terms + value));
  }

  /** Returns the mean absolute payoff under the two strategies. */
  private double meanPayoff() {
    double[] weights = x.response.response;
    double[] sums = y.response.response;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Math.abs(run.x[i]);
    }
    y.player.multiplyMagnitudes(weights, sums);
    double mean = 0;
    for (int i = 0; i < sums.length; i++) {
      mean += sums[i] * Math.abs(run.y[i]);
    }
    return mean;
  }

  private void stopIfOptimal(double gap) {
    double error = Math.max(x.kktError(y), y.kktError(x));
    run.measured(Math.max(run.stationarity(), error));
    if (error <= tolerance && x.isCorrectable(y) && y.isCorrectable(x)) {
      String message = Text.format("the duality gap %.2e is within %.2e", gap, allowed);
      throw end(
          Status.STATIONARY,
          x.kkt.escapes() || y.kkt.escapes()
              ? Text.format("%s, and the relative KKT error is %.2e", message, error)
              : message);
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
    if (status == Status.UNBOUNDED || (method.steps() > 0 && y.isUnbounded(x))) {
      run.audited(
          Api.ACCESS.enclosure(
              run.value(), Double.POSITIVE_INFINITY, run.y.clone(), InnerStructure.CONCAVE));
    }
    return new Stop(status, message).signal();
  }

  @Override
  public double allowedGap() {
    return 2 * allowed;
  }

  /** The measurements of one player. */
  private final class Side {
    final Player player;
    final BestResponse response;
    final KktCheck kkt;
    final RayCertificate ray;
    final double[] best;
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

    double linearLength() {
      if (Double.isNaN(linearLength)) {
        linearLength = player.dualNorm(player.linear);
      }
      return linearLength;
    }

    double kktError(Side other) {
      checkedAt = method.steps();
      return kkt.relativeError(longStep, method.norm() * other.size);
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
          Math.sqrt(tolerance) / 10 * other.size,
          ROUNDING * (method.norm() * other.size + linearLength()),
          Math.max(64, method.steps() / 8));
    }
  }
}
