package org.minimax4j.solver.internal.descent;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.descent.Trials.Trial;
import org.minimax4j.solver.internal.driver.InnerProblem;
import org.minimax4j.solver.internal.driver.Residual;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.metric.DenseMetric;

/**
 * Decides when a descent is over, and keeps its metric true to the curvature on the way.
 *
 * <p>A point is stationary only after an attempt to refute that has failed. The curvature is
 * measured there afresh, the step in that metric must promise no fall beyond the tolerance, Ψ must
 * not fall along the Newton or negative-curvature direction, and an audit must find no better y.
 */
public final class StationarityTest {
  /** The most coordinates that get a dense metric. */
  public static final int MOST_DENSE = 256;

  /** Above this, a dense step on one block of p costs so much that it has to be needed first. */
  private static final int MOST_CHEAP_BLOCK = 64;

  /** With a y, so many iterations come before the first measurement. Most solves need fewer. */
  private static final int WARM_UP = 40;

  /** The same for a dense metric where each of the dual's many steps must measure a face of p. */
  private static final int DEAR_WARM_UP = 1000;

  private static final int LEAST_KRYLOV_STEPS = 25;

  /** Idle iterations after which a run settles for its aim's looser form, and for the tolerance. */
  private static final int BRIEF = 3;

  private static final int IMPATIENCE = 30;

  /** Idle iterations after which it gives up. */
  private static final int PATIENCE = 300;

  /** A step that meets so much more curvature than the metric had may have spoilt it. */
  private static final double SURPRISE = 1e3;

  private static final int MOST_SURPRISES = 3;
  private static final int MOST_DOUBLINGS = 14;

  private final BundleDescent descent;
  private final Run run;
  private final StoppingCriteria criteria;
  private final Stagnation stagnation = new Stagnation();
  private final double[] origin;

  /** What the latest measurement left to try, or null if it is out of date. */
  private @Nullable List<Suspect> suspects;

  private double measuredValue;
  private double valueWhenDue = Double.POSITIVE_INFINITY;
  private int surprises;
  private long iterations;
  private long lastMeasurement;
  private long nextMeasurement;

  public StationarityTest(BundleDescent descent) {
    this.descent = descent;
    run = descent.run;
    criteria = descent.criteria;
    origin = run.x.clone();
    nextMeasurement = (long) WARM_UP + Math.min(origin.length, MOST_DENSE);
  }

  /** Begins the descent, and gives a smooth problem a metric with each coordinate's scale. */
  public void begin() {
    descent.begin();
    if (!descent.isSmooth()) {
      return;
    }
    nextMeasurement += 2L * Math.min(origin.length, MOST_DENSE);
    KrylovCurvature scales = new KrylovCurvature(descent);
    if (isDense(false)) {
      descent.use(DenseMetric.ofDiagonal(descent.p, scales.equilibrate()));
    } else {
      scales.useDiagonal();
    }
  }

  /** Returns whether the curvature, as last measured, had a direction too flat to resolve. */
  public boolean metFlatDirection() {
    return descent.unresolved;
  }

  /** Returns the run that the descent moves. */
  public Run run() {
    return run;
  }

  /**
   * Runs the whole descent of a nested run. Returns the verdict, or null if the iterations ran out,
   * {@code enough} held first, or the descent came to rest and no verdict was wanted.
   *
   * @param judged whether to test the start, and every later point of rest
   */
  @Nullable Stop runNested(
      Runnable begin, int mostIterations, boolean judged, BooleanSupplier enough) {
    try {
      begin.run();
      Stop verdict = judged && !enough.getAsBoolean() ? verdict() : null;
      for (int k = 0; verdict == null && k < mostIterations && !enough.getAsBoolean(); k++) {
        descent.step();
        if (!enough.getAsBoolean() && isAtRest()) {
          if (!judged) {
            return null;
          }
          verdict = verdict();
        }
      }
      return verdict;
    } catch (Stop.Signal signal) {
      run.checkpoint();
      return signal.stop();
    }
  }

  private boolean isDenseDear() {
    return !descent.isSmooth() && !descent.p.isSeparable();
  }

  private boolean isInDenseMetric() {
    return descent.model.metric() instanceof DenseMetric;
  }

  private boolean isDense(boolean needed) {
    return origin.length <= MOST_DENSE
        && (needed || descent.p.largestBlock() <= MOST_CHEAP_BLOCK || isInDenseMetric());
  }

  /** Goes on from the run's x in the same metric, after the objective has changed. */
  public void objectiveChanged() {
    descent.objectiveChanged();
    valueWhenDue = Double.POSITIVE_INFINITY;
    suspects = null;
    stagnation.reset();
  }

  /**
   * Measures a dense metric afresh if the iterations since the last time have cost more than that
   * will, or if the descent is frozen, unless that time brought no fall. Returns whether it did.
   */
  public boolean measureIfDue() {
    long since = iterations - lastMeasurement;
    boolean frozen = descent.isFrozen() && since > 1;
    boolean due = since >= 3L * origin.length + 3 * BRIEF || frozen;
    if (!isDense(false) || !due || run.value() >= valueWhenDue - criteria.allowed()) {
      return false;
    }
    valueWhenDue = run.value();
    measure(true);
    stagnation.reset();
    return true;
  }

  /** Measures the metric afresh, since the curvature has changed altogether. */
  public void measure() {
    measure(true);
  }

  /** Returns the failure of a descent whose answers along a flat direction do not hold. */
  public Stop flatValley() {
    return Verdicts.flatValley(descent);
  }

  /** Notes an iteration, and returns whether the descent has nothing more to gain in its metric. */
  public boolean isAtRest() {
    iterations++;
    if (stagnation.note(run.value(), descent.promisedFall(), criteria.noise())) {
      descent.trials.fell();
    }
    if (meetsAim() || isStuck()) {
      return true;
    }
    if (iterations >= nextMeasurement) {
      if (isDense(true) && (!isDenseDear() || isInDenseMetric() || iterations > DEAR_WARM_UP)) {
        measure(true);
      } else {
        new KrylovCurvature(descent).useDiagonal();
        nextMeasurement = (isDense(true) ? 2 : 4) * iterations;
      }
    }
    return false;
  }

  /**
   * Aims far below the tolerance. That costs few steps where convergence is superlinear, makes x
   * accurate and not only Ψ, and exposes directions that are flatter than the metric can show.
   */
  private boolean meetsAim() {
    double tolerance = criteria.tolerance;
    double scale = criteria.scale();
    double noise = criteria.noise();
    boolean dense = isInDenseMetric();
    boolean smooth = descent.witnesses.weighted() == 1;
    boolean brisk =
        dense
            && !isDenseDear()
            && (smooth ? stagnation.idle() < BRIEF : stagnation.sinceHalving() < 3 * BRIEF);
    double share = !smooth ? 1 : brisk ? 1e-8 : dense ? 1 : 1e-4;
    double rounding = 4 * criteria.resolution() + Math.pow(4 * criteria.gradientNoise(), 2);
    return descent.model.exact
        && descent.decrement()
            <= share * tolerance * tolerance * scale + (smooth ? rounding : noise)
        && descent.promisedFall() <= (brisk ? 1e-8 : 1e-3) * tolerance * scale + 2 * noise;
  }

  private boolean isStuck() {
    double promise = descent.promisedFall();
    int patience =
        promise <= criteria.noise() && descent.isSmooth()
            ? 3 * BRIEF
            : promise <= criteria.allowed() || descent.isSmooth() ? IMPATIENCE : PATIENCE;
    boolean dense = isInDenseMetric();
    return descent.isFrozen() || stagnation.idle() >= (dense ? patience : 3 * patience);
  }

  /** Judges a descent that is at rest. Returns why to stop, or null if it has to go on. */
  public @Nullable Stop verdict() {
    return verdict(false);
  }

  /** Returns success if the point passes the test at the tolerance itself, and otherwise null. */
  public @Nullable Stop verdictAtLimit() {
    Stop verdict = descent.promisedFall() <= criteria.allowed() ? verdict(true) : null;
    measureResidual();
    return verdict != null && verdict.status() == Status.STATIONARY ? verdict : null;
  }

  private @Nullable Stop verdict(boolean last) {
    if (!isMeasured()) {
      measure(false);
      if (isRefuted()) {
        return null;
      }
      boolean enough = isDenseDear() && descent.promisedFall() <= criteria.negligible();
      if (!last && !enough && !meetsAim() && !descent.isFrozen()) {
        return null;
      }
    }
    descent.use(descent.model.metric());
    measureResidual();
    Stop failure = null;
    double rounding = 100 * criteria.resolution();
    boolean narrow = criteria.trustedFall() < criteria.tolerance * criteria.scale();
    if (descent.promisedFall() > criteria.allowed() + criteria.noise() + rounding
        || (narrow
            && descent.decrement()
                > Math.min(criteria.trustedFall() + rounding, 10 * criteria.trustedFall()))) {
      if (descent.isSmooth() && descent.canRefine() && !last) {
        descent.useInnerDescent(true);
        suspects = null;
        stagnation.reset();
        return null;
      }
      failure = descent.trials.obstacle();
      if (failure == null && !isLostInRounding()) {
        failure = Verdicts.noDescent(descent);
      }
    } else if (criteria.isBeyondPrecision(descent.witnesses.weighted() > 1)) {
      failure = Verdicts.beyondPrecision(descent);
    }
    // A y that is not the best would explain a failure as well as spoil a success.
    Stop audited = audit();
    return audited == null || failure == null ? audited : failure;
  }

  /**
   * Returns whether the promised fall is within the proven rounding of Ψ, and that is tiny beside
   * the fall so far. A value near 0 does not show that rounding, as in {@code log(1 + u²)}.
   */
  private boolean isLostInRounding() {
    if (run.y.length > 0) {
      return false;
    }
    Enclosure enclosure = descent.here().encloseFrom(run.y);
    double rounding = enclosure.upperBound() - enclosure.lowerBound();
    return descent.promisedFall() <= rounding && criteria.isNearZero(rounding);
  }

  private boolean isMeasured() {
    if (suspects == null
        || Math.abs(run.value() - measuredValue) > criteria.trustedFall() + criteria.noise()) {
      surprises = 0;
      return false;
    }
    return descent.stiffest() < SURPRISE || surprises++ >= MOST_SURPRISES;
  }

  private void measure(boolean slow) {
    int steps = (int) Math.min(Math.max(LEAST_KRYLOV_STEPS, iterations), 2L * origin.length);
    List<Suspect> measured =
        isDense(slow)
            ? DenseCurvature.measure(descent, !slow)
            : new KrylovCurvature(descent).measure(steps);
    lastMeasurement = iterations;
    nextMeasurement =
        Math.max(nextMeasurement, iterations + WARM_UP + 3L * Math.min(origin.length, MOST_DENSE));
    if (!slow) {
      suspects = measured;
      measuredValue = run.value();
      stagnation.reset();
    }
  }

  /** Tries the measured directions, and at a start that has never been left, a random one. */
  private boolean isRefuted() {
    if (Objects.requireNonNull(suspects).stream().anyMatch(this::fallsAlong)) {
      return true;
    }
    if (!Arrays.equals(origin, run.x) || !meetsAim()) {
      return false;
    }
    SplittableRandom random = new SplittableRandom(0);
    double[] anywhere = new double[origin.length];
    Arrays.setAll(anywhere, i -> random.nextGaussian() / Math.sqrt(descent.curvature(i)));
    return fallsAlong(new Suspect(anywhere, 0, -origin.length));
  }

  /**
   * Follows a direction, both ways unless it has a slope, from a length that should bring a visible
   * fall until Ψ rises. If it has then fallen, that point becomes the next trial.
   */
  private boolean fallsAlong(Suspect suspect) {
    double[] direction = suspect.direction();
    boolean sloped = suspect.slope() < 0;
    double least = sloped ? criteria.negligible() : criteria.allowed();
    double visible = 4 * least + 1e-12 * criteria.largeFall();
    double first = sloped ? visible / -suspect.slope() : Math.sqrt(2 * visible / -suspect.bend());
    double[] point = new double[origin.length];
    double lowest = run.value() - least;
    boolean fell = false;
    for (int sign = 1; sign >= (sloped ? 1 : -1) && !fell; sign -= 2) {
      double length = sign * (suspect.bend() > 0 ? Math.min(first, 1) : first);
      double previous = run.value();
      for (int k = 0; k < MOST_DOUBLINGS; k++, length *= 4) {
        Vectors.addScaled(run.x, length, direction, point);
        if (!Vectors.isFinite(point)) {
          break;
        }
        descent.p.project(point);
        Trial trial = descent.trials.at(point, previous + criteria.noise(), 0);
        if (!(trial.value() <= previous + criteria.noise())) {
          break;
        }
        previous = trial.value();
        if (previous < lowest) {
          lowest = previous - criteria.noise();
          fell = true;
          descent.propose(point);
        }
      }
    }
    suspects = fell ? null : suspects;
    return fell;
  }

  private void measureResidual() {
    double steepness = Math.max(Vectors.norm(descent.leader().gradient), Double.MIN_NORMAL);
    double slope = Math.max(steepness, Math.abs(descent.here().penalty()) / Vectors.norm(run.x));
    double least = criteria.tolerance * (Double.isFinite(slope) ? slope : steepness);
    run.measured(Residual.of(run.p, run.x, descent.model.gradient, Math.max(least, 0x1p-400)));
  }

  /** Looks for a better y, by a search and then by this same descent on the inner problem. */
  private @Nullable Stop audit() {
    InnerProblem here = descent.here();
    double allowed = 1e-3 * criteria.tolerance * criteria.scale() + 4 * criteria.noise();
    Enclosure enclosure = here.enclose(run.y.clone());
    double[] y = enclosure.y();
    double payoff = enclosure.lowerBound() - here.penalty();
    Stop doubt = null;
    boolean open = enclosure.upperBound() - enclosure.lowerBound() > criteria.allowed();
    if (y.length > 0 && open && Double.isFinite(payoff)) {
      double[] refined = y.clone();
      double better = descent.innerDescent.verify(run.x, refined);
      if (better > payoff + allowed) {
        y = refined;
        payoff = better;
        descent.useInnerDescent(true);
      }
      doubt = descent.innerDescent.doubt();
    }
    if (descent.offer(y, payoff, allowed)) {
      descent.use(descent.model.metric());
      stagnation.reset();
      return null;
    }
    if (doubt != null) {
      return doubt;
    }
    run.correct(enclosure.y(), enclosure.lowerBound());
    run.audited(enclosure);
    return Verdicts.stationary(criteria);
  }
}
