package org.minimax4j.solver.internal.descent;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.descent.Trials.Trial;
import org.minimax4j.solver.internal.descent.Witnesses.Witness;
import org.minimax4j.solver.internal.driver.InnerProblem;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.driver.WeightedPoint;
import org.minimax4j.solver.internal.metric.DenseMetric;
import org.minimax4j.solver.internal.metric.DiagonalMetric;
import org.minimax4j.solver.internal.metric.Metric;
import org.minimax4j.solver.internal.metric.Partition;
import org.minimax4j.solver.internal.structure.OffsetOracle;
import org.minimax4j.solver.internal.structure.StrongConcavity;

/**
 * The steps of a proximal bundle method (Kiwiel, 1990) in a variable metric. With no y it is a
 * proximal quasi-Newton method, and at a kink it is sequential quadratic programming. Each call of
 * {@link #step} tries one point, and leaves the next step ready for {@link StationarityTest}.
 */
public final class BundleDescent {
  /** The share of the predicted fall that a step on several models must achieve. */
  private static final double SUFFICIENT = 0.1;

  /** The same for a quasi-Newton step. */
  private static final double ARMIJO = 1e-4;

  /** The most that one accepted step lengthens the next, and that one rejection shortens it. */
  private static final double GROWTH = 4;

  private static final double SHRINKAGE = 1000;

  /** The same in a dense metric, which has by then learnt what was wrong with the step. */
  private static final double DENSE_GROWTH = 10;

  private static final double DENSE_SHRINKAGE = 30;

  /** Steps that promise more large falls than this drown the dual in noise. */
  private static final double MOST_FALLS = 1e4;

  /** After this many new witnesses at one x, the step is too long for any model to cover. */
  private static final int MOST_NULL_STEPS = 6;

  /** A shorter step is left over from the end of a descent, and says nothing of the next. */
  private static final double SHORTEST_KEPT = 1e-6;

  private static final int MOST_BISECTIONS = 12;
  private static final double LONGEST_STEP = 1e300;

  final Run run;
  final StoppingCriteria criteria;
  final Partition p;
  final Witnesses witnesses;
  final BundleStep model;
  final Trials trials;
  final InnerDescent innerDescent;

  /** Whether the latest dense measurement had a direction too flat for it to resolve. */
  boolean unresolved;

  private final double[] proposal;
  private final double[] change;
  private @Nullable LbfgsAcceleration acceleration;
  private InnerProblem here;

  /** The best witness at x. */
  private Witness leader;

  /** t, the multiple of the metric's step in use. */
  private double step = 1;

  private int nullSteps;
  private int rejections;

  /** The bracket of a line search; 0 where there is none. */
  private double tooShort;

  private double tooLong;
  private int bisections;
  private long moves;
  private boolean proposed;
  private boolean smooth;
  private boolean refining;

  /** The largest curvature met, as a multiple of the metric's; 0 until a metric has been set. */
  private double stiffest;

  public BundleDescent(Run run, StoppingCriteria criteria) {
    this.run = run;
    this.criteria = criteria;
    p = new Partition(run.p, run.oracle::countProxP);
    witnesses = new Witnesses(run.x.length, run.y.length);
    model = new BundleStep(run, witnesses.active, DiagonalMetric.identity(p));
    trials = new Trials(run, witnesses);
    proposal = run.x.clone();
    change = run.x.clone();
    here = run.inner;
    leader = witnesses.create(run.y);
    innerDescent = new InnerDescent(run, criteria);
    useInnerDescent(false);
  }

  /** Lets the inner descent take over from plain ascent, at once or when that proves slow. */
  void useInnerDescent(boolean atOnce) {
    refining = atOnce;
    here.fallBackOn(innerDescent::climb, atOnce);
    trials.problem().fallBackOn(innerDescent::climb, atOnce);
  }

  /** Returns whether inner solves may still be less accurate than they can be. */
  boolean canRefine() {
    return run.y.length > 0 && !refining;
  }

  public StoppingCriteria criteria() {
    return criteria;
  }

  /** Returns the multiple of the metric's step that is in use. */
  public double stepSize() {
    return step;
  }

  /** Maximises over y at the start, and prepares the first step. */
  void begin() {
    run.checkpoint();
    smooth =
        run.y.length == 0
            || (run.oracle.uncounted() instanceof StrongConcavity known
                && known.isStronglyConcaveInY());
    respondAfresh(here.search(leader.point(), 0));
    double first = Math.max(1, Vectors.norm(run.x)) / Vectors.norm(leader.gradient);
    step = first > 0 && first < LONGEST_STEP ? first : 1;
    solve();
  }

  /** Goes on from the current x, in the current metric, after the objective has changed. */
  void objectiveChanged() {
    witnesses.clear();
    leader = witnesses.create(run.y);
    acceleration = null;
    proposed = false;
    here.moveTo(run.x);
    respondAfresh(here.maximize(leader.point(), 0));
    step = model.metric() instanceof DenseMetric || !(step > SHORTEST_KEPT) ? 1 : step;
    solve();
  }

  private void respondAfresh(double payoff) {
    trials.countInnerSolve();
    if (payoff == Double.POSITIVE_INFINITY) {
      throw Stop.INNER_UNBOUNDED.signal();
    }
    if (Double.isFinite(payoff + here.penalty())) {
      run.correct(leader.point(), payoff + here.penalty());
    }
    run.begin();
    if (Double.isNaN(payoff) || !witnesses.activate(leader, here)) {
      throw Stop.nonFinite("the gradient at the start").signal();
    }
    leader.weight = 1;
    arrive();
  }

  /** Tries one point, and returns whether x moved there. */
  public boolean step() {
    long before = moves;
    if (Long.bitCount(run.iteration()) == 1 && run.iteration() > 4 && here.isLocal()) {
      double[] y = run.y.clone();
      trials.countInnerSolve();
      if (offer(y, here.search(y, 0), criteria.noise())) {
        solve();
      }
    }
    double fall = acceleration == null || proposed ? 0 : acceleration.propose(step, proposal);
    if (proposed) {
      tryRefutation();
    } else if (acceleration != null && fall > 0) {
      tryAcceleration(acceleration, fall);
    } else if (!isFrozen()) {
      tryBundleStep();
    }
    solve();
    return moves > before;
  }

  /** Returns the fall of Ψ that a full step in the metric promises, or a bound on it. */
  public double promisedFall() {
    return model.error + (model.predicted - model.error) / Math.min(1, stepInMetric());
  }

  /** Returns the part of that fall that the residual accounts for. */
  double decrement() {
    return model.decrement / Math.min(1, stepInMetric());
  }

  /** Until a metric has been set, t is all that is known of the curvature. */
  private double stepInMetric() {
    return stiffest == 0 ? 1 : step;
  }

  /** Returns whether the step has become too short to move x or to gain anything. */
  boolean isFrozen() {
    return step < Double.MIN_NORMAL || (model.decrement == 0 && model.error <= criteria.noise());
  }

  /** Returns the most by which a step has found Ψ to curve more than the metric said. */
  double stiffest() {
    return stiffest;
  }

  /** Returns the curvature that a coordinate is thought to have. */
  double curvature(int coordinate) {
    return model.metric().diagonal()[coordinate] / (stiffest == 0 ? step : 1);
  }

  /** Returns whether F* is known to have no kinks, so that one witness is enough. */
  boolean isSmooth() {
    return smooth;
  }

  InnerProblem here() {
    return here;
  }

  Witness leader() {
    return leader;
  }

  /** Returns the inner points that hold x in place, with their weights. */
  public List<WeightedPoint> worstCases() {
    return witnesses.active.stream()
        .filter(witness -> witness.weight > 0 && witness.y != null)
        .map(witness -> new WeightedPoint(witness.point().clone(), witness.weight))
        .toList();
  }

  /** Goes on with full steps in a metric. */
  void use(Metric metric) {
    if (metric != model.metric()) {
      model.use(metric);
      p.projectBy(metric.diagonal());
      stiffest = 1;
      acceleration = null;
    }
    step = 1;
    forgetBracket();
    solve();
  }

  /** Makes a point at which Ψ is known to be lower the next trial. */
  void propose(double[] point) {
    Vectors.copy(point, proposal);
    proposed = true;
  }

  /** Solves for the next step, and tells the criteria what it shows. */
  void solve() {
    double negligible = 0.01 * criteria.noise() * Math.min(1, stepInMetric());
    model.solve(step, leader.payoff, here.penalty(), negligible);
    for (int i = 0; !Double.isFinite(model.decrement); i++) {
      if (step < Double.MIN_NORMAL) {
        throw Stop.nonFinite("the prox of p").signal();
      }
      step = Math.scalb(step, -8 * i);
      model.solve(step, leader.payoff, here.penalty(), negligible);
    }
    Metric metric = model.metric();
    double[] diagonal = metric.diagonal();
    double linear = 0;
    double quadratic = 0;
    for (int i = 0; i < diagonal.length; i++) {
      if (!metric.isHeld(i)) {
        linear += Math.abs(leader.gradient[i] * run.x[i]);
        quadratic += Math.sqrt(diagonal[i]) * Math.abs(run.x[i]);
      }
    }
    criteria.shaped(linear, stiffest == 0 ? quadratic / Math.sqrt(step) : quadratic);
  }

  /** Makes y the leader if it is better by more than {@code allowed}; returns whether it is. */
  boolean offer(double[] y, double payoff, double allowed) {
    if (payoff == Double.POSITIVE_INFINITY) {
      throw Stop.INNER_UNBOUNDED.signal();
    }
    if (payoff <= leader.payoff + allowed) {
      return false;
    }
    double gained = payoff - leader.payoff;
    if (Double.isNaN(payoff) || !admit(witnesses.create(y))) {
      throw Stop.nonFinite("the gradient at the best y").signal();
    }
    if (here.isLocal() && gained > Math.max(criteria.noise(), model.predicted)) {
      trials.useRestarts();
    }
    return true;
  }

  /** Adds a witness's model at x. One that beats the inner solver's answer replaces that. */
  private boolean admit(Witness witness) {
    boolean finite = witnesses.activate(witness, here);
    if (finite && witness.payoff > leader.payoff) {
      leader = witness;
      if (smooth) {
        witness.trial = witness.payoff;
        witnesses.keepOnly(witness);
      }
      run.correct(leader.point(), leader.payoff + here.penalty());
      noteValue();
    }
    return finite;
  }

  /** Where the predicted fall is lost in the rounding of Ψ, the gradients judge the step. */
  private void tryBundleStep() {
    boolean dense = model.metric() instanceof DenseMetric;
    double predicted = model.predicted;
    double noise = criteria.noise();
    boolean belowRoundoff = SUFFICIENT * predicted <= noise;
    double share = !smooth || !dense ? SUFFICIENT : rejections < 2 ? ARMIJO : 0;
    double ceiling =
        run.value() + (belowRoundoff ? allowedRise() : -Math.max(noise, share * predicted));
    Trial trial = trials.at(model.point, ceiling, predicted);
    double excess = trial.value() - (run.value() - predicted);
    // The curvature that would have made the model exact at z, as a multiple of the one in use.
    double needed = 2 * excess / model.decrement;
    if (dense && trial.value() > ceiling && isOnKink(trial)) {
      run.report(Step.Kind.TRIAL, model.point, run.y, trial.value(), step, false);
      model.correct(here.penalty());
      Trial corrected = trials.at(model.point, ceiling, predicted);
      trial =
          corrected.value() <= trial.value()
              ? corrected
              : new Trial(trial.found(), corrected.value());
    }
    Witness found = trial.found();
    if (found != null && trial.value() <= ceiling && trials.linearize(found)) {
      if (belowRoundoff) {
        double bend = witnesses.bend(trials.problem(), found, model.gradient, run.x);
        needed = model.decrement == 0 ? 0 : bend / model.decrement;
      }
      if (smooth && dense && !belowRoundoff && isTooShort(found)) {
        run.report(Step.Kind.OUTER, model.point, run.y, trial.value(), step, false);
        tooShort = step;
        step = (tooShort + tooLong) / 2;
        return;
      }
      if (!belowRoundoff || needed <= 2 * (1 - SUFFICIENT)) {
        double taken = step;
        if (dense) {
          step = Math.min(1, DENSE_GROWTH * step);
        } else if ((belowRoundoff || excess <= predicted / 2) && needed < 1) {
          step *= Math.min(GROWTH, 1 / Math.max(0, needed));
        }
        accept(model.point, trial, taken);
        return;
      }
    }
    run.report(Step.Kind.OUTER, model.point, run.y, trial.value(), step, false);
    rejections++;
    tooLong = step;
    if (tooShort > 0) {
      step = ++bisections < MOST_BISECTIONS ? (tooShort + tooLong) / 2 : tooShort;
      tooShort = step == tooShort ? 0 : tooShort;
      return;
    }
    // A new witness mends the model. t falls only if the witnesses already in it were misjudged.
    if (found == null) {
      step /= 8;
    } else if (smooth || witnesses.active.contains(found) || !admit(found)) {
      step /= needed > 2 ? Math.min(needed, dense ? DENSE_SHRINKAGE : SHRINKAGE) : 2;
    } else if (belowRoundoff || ++nullSteps % MOST_NULL_STEPS == 0) {
      step /= 2;
    }
  }

  /**
   * Returns whether a shortened step stops before the curvature that rejected the longer one, so
   * that the metric would learn nothing. Bisection then meets the weak Wolfe conditions (Lewis and
   * Overton, 2013).
   */
  private boolean isTooShort(Witness found) {
    double bend = Vectors.dotOfDifferences(found.gradient, leader.gradient, model.point, run.x);
    return tooLong > step && bend < SUFFICIENT * model.decrement && ++bisections < MOST_BISECTIONS;
  }

  private double allowedRise() {
    return smooth ? criteria.noise() : criteria.certainNoise();
  }

  private void forgetBracket() {
    tooShort = 0;
    tooLong = 0;
    bisections = 0;
  }

  private boolean isOnKink(Trial trial) {
    return witnesses.weighted() > 1 && witnesses.active.contains(trial.found());
  }

  private void tryAcceleration(LbfgsAcceleration lbfgs, double fall) {
    boolean belowRoundoff = SUFFICIENT * fall <= criteria.noise();
    double ceiling = run.value() + (belowRoundoff ? allowedRise() : -ARMIJO * fall);
    Trial trial = trials.at(proposal, ceiling, fall);
    Witness found = trial.found();
    if (found != null
        && trial.value() <= ceiling
        && trials.linearize(found)
        && (!belowRoundoff || lbfgs.fell(proposal, found.gradient, step))) {
      lbfgs.taken(belowRoundoff ? 0 : (run.value() - trial.value()) / fall);
      accept(proposal, trial, step);
    } else {
      lbfgs.refused();
      run.report(Step.Kind.OUTER, proposal, run.y, trial.value(), step, false);
    }
  }

  private void tryRefutation() {
    proposed = false;
    Trial trial = trials.at(proposal, run.value(), 0);
    Witness found = trial.found();
    if (found != null && trial.value() <= run.value() && trials.linearize(found)) {
      accept(proposal, trial, step);
    } else {
      run.report(Step.Kind.OUTER, proposal, run.y, trial.value(), step, false);
    }
  }

  private void accept(double[] point, Trial trial, double taken) {
    Witness found = Objects.requireNonNull(trial.found());
    Vectors.addScaled(point, -1, run.x, model.move);
    run.accept(point, found.point(), trial.value(), taken);
    if (smooth) {
      Vectors.addScaled(found.gradient, -1, leader.gradient, change);
      witnesses.keepOnly(found);
    } else {
      witnesses.moveTo(trials.problem(), leader, found, model.move, change);
    }
    if (model.metric() instanceof DenseMetric dense && model.decrement > criteria.resolution()) {
      double ratio = dense.update(model.move, change);
      stiffest = ratio > stiffest ? ratio : stiffest;
    }
    leader = found;
    here = trials.exchange(here);
    moves++;
    nullSteps = 0;
    rejections = 0;
    arrive();
    if (model.metric() instanceof DiagonalMetric diagonal) {
      double slope = diagonal.squaredDualNorm(leader.gradient);
      double size = Math.sqrt(diagonal.squaredNorm(run.x) * slope);
      double longest = MOST_FALLS * Math.max(size, criteria.largeFall()) / slope;
      step = Math.min(step, longest > 0 && longest < LONGEST_STEP ? longest : LONGEST_STEP);
    }
  }

  private void arrive() {
    forgetBracket();
    noteValue();
    if (model.metric() instanceof DiagonalMetric diagonal) {
      if (acceleration == null) {
        acceleration = new LbfgsAcceleration(run, p, diagonal, stiffest == 0);
      }
      acceleration.moved(leader.gradient);
    }
  }

  private void noteValue() {
    double convex = run.q.value(leader.point());
    double size = Math.abs(leader.payoff + convex) + Math.abs(convex) + Math.abs(here.penalty());
    OffsetOracle offsets = OffsetOracle.of(run.oracle.uncounted());
    double magnitude = offsets.sizeWithoutConstants(run.value());
    double terms = magnitude + 2 * (Math.abs(convex) + Math.abs(here.penalty()));
    criteria.moved(run.value(), magnitude, Math.min(size, terms), offsets.constantTerm());
  }
}
