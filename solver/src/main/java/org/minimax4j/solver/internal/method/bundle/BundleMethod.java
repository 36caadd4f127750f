package org.minimax4j.solver.internal.method.bundle;

import java.util.function.DoubleUnaryOperator;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.IterativeMethod;
import org.minimax4j.solver.SolverRun;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.InnerProblem;
import org.minimax4j.solver.internal.driver.Residual;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.driver.Termination;
import org.minimax4j.solver.internal.method.bundle.Witnesses.Witness;

/**
 * One run of the proximal bundle method (Kiwiel, 1990). An iteration is one trial point, taken or
 * not.
 */
public final class BundleMethod implements IterativeMethod, Termination {
  /** The share of the predicted fall that a bundle step must achieve. */
  private static final double SUFFICIENT = 0.1;

  /** The same for a quasi-Newton proposal. */
  private static final double ARMIJO = 1e-4;

  /** The most that one accepted step lengthens the next, and that one rejection shortens it. */
  private static final double GROWTH = 4;

  private static final double SHRINKAGE = 1000;

  /** Steps of more extents than this are cut short by the domain, and drown the dual in noise. */
  private static final double MOST_EXTENTS = 1e4;

  /** After this many new witnesses at one x, the step is too long for any model to cover. */
  private static final int MOST_NULL_STEPS = 6;

  /** A prox that moves x by less than this share of it may only have rounded. */
  private static final double PROX_NOISE = 16 * Vectors.EPSILON;

  private static final double LONGEST_STEP = 1e300;

  /** Iterations without progress before the run settles for less, and before it gives up. */
  private static final int IMPATIENCE = 30;

  private static final int PATIENCE = 300;

  private final Run run;
  private final Witnesses witnesses;
  private final BundleStep model;
  private final StoppingCriteria scales;
  private final LbfgsAcceleration secant;
  private final Trials trials;
  private final double[] proposal;
  private InnerProblem here;

  /** The best witness at x. */
  private Witness leader;

  /** 1/L. */
  private double step;

  private int nullSteps;
  private long progressed;
  private double leastShortfall = Double.POSITIVE_INFINITY;
  private double lowestValue;
  private boolean fell;
  private boolean restarted;

  public BundleMethod(Run run, double tolerance) {
    this.run = run;
    witnesses = new Witnesses(run.x.length, run.y.length);
    model = new BundleStep(run, witnesses.active);
    scales = new StoppingCriteria(tolerance, run.x);
    secant = new LbfgsAcceleration(run);
    trials = new Trials(run, witnesses);
    proposal = run.x.clone();
    here = run.inner;
    leader = new Witness(run.y.clone());
  }

  @Override
  public void begin(SolverRun view) {
    run.checkpoint();
    double payoff = here.search(leader.point(), 0);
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
    lowestValue = run.value();
    arrive();
    step = initialStepSize();
  }

  /** Returns a step size that would move x by its extent, or by 1. */
  private double initialStepSize() {
    double stepSize = Math.max(1, scales.extent()) / leader.norm;
    return stepSize < LONGEST_STEP ? stepSize : 1;
  }

  @Override
  public void step(SolverRun view) {
    if (Long.bitCount(run.iteration()) == 1 && run.iteration() > 4 && here.isLocal()) {
      double[] y = run.y.clone();
      trials.countInnerSolve();
      correct(y, here.search(y, 0), noise());
    }
    measure();
    long idle = run.iteration() - progressed;
    boolean frozen =
        step < Double.MIN_NORMAL
            || (model.length <= Vectors.EPSILON * Vectors.norm(run.x) && model.error <= noise());
    boolean stuck = (frozen && restarted) || (idle > 0 && idle % IMPATIENCE == 0);
    if (stuck) {
      scales.changed(Double.POSITIVE_INFINITY);
    }
    DoubleUnaryOperator threshold = stuck ? scales::atStall : scales::aim;
    if (passes(threshold)) {
      certify(threshold);
      return;
    }
    if (frozen || idle >= PATIENCE) {
      restartOrStall();
      return;
    }
    double fall = secant.propose(step, proposal);
    if (fall > 0) {
      tryProposal(fall);
    } else {
      tryBundleStep();
    }
  }

  /** Solves for the step, measures the certificate that its weights give, and notes progress. */
  private void measure() {
    model.solve(step, leader.payoff, here.penalty());
    if (!Double.isFinite(model.length)) {
      throw Stop.nonFinite("the prox of p").signal();
    }
    run.oracle.countProxP();
    double probed = Residual.of(run.p, run.x, model.gradient, scales.aim(model.steepness));
    double stepped = (model.length - PROX_NOISE * Vectors.norm(run.x)) / step;
    run.measured(Math.max(probed, stepped));
    scales.sloped(run.stationarity());
    if (run.value() < lowestValue - noise()) {
      lowestValue = run.value();
      leastShortfall = Double.POSITIVE_INFINITY;
      trials.obstacle = null;
      fell = true;
      restarted = false;
    }
    double shortfall = run.stationarity() * scales.extent() + model.error;
    if (shortfall < 0.9 * leastShortfall) {
      leastShortfall = shortfall;
      progressed = run.iteration();
    }
  }

  /** Tests the certificate. If it passes only by the gradient's change, that is measured afresh. */
  private boolean passes(DoubleUnaryOperator threshold) {
    if (!isWithin(threshold.applyAsDouble(model.steepness))) {
      return false;
    }
    scales.changed(0);
    if (!isWithin(threshold.applyAsDouble(model.steepness))) {
      scales.changed(trials.change(leader.gradient, model.point, scales.nearby(fell)));
    }
    return isWithin(threshold.applyAsDouble(model.steepness));
  }

  private boolean isWithin(double residual) {
    return run.stationarity() <= residual && !(model.error > allowedGap(residual));
  }

  private double allowedGap(double residual) {
    return scales.gap(residual) + 4 * noise();
  }

  private double noise() {
    return scales.noise(model.steepness, step);
  }

  /** Audits x, and ends the run unless a better y turns up. */
  private void certify(DoubleUnaryOperator threshold) {
    double residual = threshold.applyAsDouble(model.steepness);
    Enclosure enclosure = here.enclose(run.y.clone());
    if (correct(enclosure.y(), enclosure.lowerBound() - here.penalty(), allowedGap(residual))) {
      step = Math.max(step, initialStepSize() / MOST_EXTENTS);
      progressed = run.iteration();
      return;
    }
    run.correct(enclosure.y(), enclosure.lowerBound());
    run.audited(enclosure);
    throw Stop.stationary(run.stationarity(), residual).signal();
  }

  /**
   * Makes y the leader at x if it is better by more than {@code allowed}; returns whether it is.
   */
  private boolean correct(double[] y, double payoff, double allowed) {
    if (payoff == Double.POSITIVE_INFINITY) {
      throw Stop.INNER_UNBOUNDED.signal();
    }
    if (payoff <= leader.payoff + allowed) {
      return false;
    }
    double gained = payoff - leader.payoff;
    if (Double.isNaN(payoff) || !admit(new Witness(y))) {
      throw Stop.nonFinite("the gradient at the best y").signal();
    }
    trials.wary |= here.isLocal() && gained > Math.max(noise(), model.predicted);
    return true;
  }

  /** Adds a witness's model at x. One that beats the inner solver's answer replaces that. */
  private boolean admit(Witness witness) {
    boolean finite = witnesses.activate(witness, here);
    if (finite && witness.payoff > leader.payoff) {
      lowestValue += witness.payoff - leader.payoff;
      leader = witness;
      run.correct(leader.point(), leader.payoff + here.penalty());
    }
    return finite;
  }

  /** L may only be left over from a steeper region, so it gets one fresh start after each fall. */
  private void restartOrStall() {
    if (!restarted) {
      restarted = true;
      progressed = run.iteration();
      step = initialStepSize();
      return;
    }
    if (trials.obstacle != null) {
      throw trials.obstacle.signal();
    }
    throw new Stop(
            Status.STALLED,
            Text.format(
                "no step lowers the objective, yet the residual is %.2e and the witnesses' gap %.2e;"
                    + " check that f is smooth and its gradient right, or raise tolerance",
                run.stationarity(), model.error))
        .signal();
  }

  @Override
  public void afterStep() {}

  @Override
  public void atLimit() {
    measure();
    if (passes(scales::atLimit)) {
      certify(scales::atLimit);
    }
  }

  @Override
  public double allowedGap() {
    return 0;
  }

  /** Where the predicted fall is lost in the rounding of Ψ, the gradients judge it. */
  private void tryBundleStep() {
    double predicted = model.predicted;
    boolean belowRoundoff = SUFFICIENT * predicted <= noise();
    double ceiling = belowRoundoff ? run.value() + noise() : run.value() - SUFFICIENT * predicted;
    Witness found = trials.respond(model.point, ceiling, predicted);
    double excess = trials.value(found) - (run.value() - predicted);
    // The L that would have made the model exact at z, as a multiple of the one in use.
    double needed = 2 * excess * step / model.length / model.length;
    if (found != null && trials.value(found) <= ceiling && trials.linearize(found)) {
      if (belowRoundoff) {
        double bend = witnesses.bend(trials.problem, found, model.gradient, run.x);
        needed = model.length == 0 ? 0 : bend * step / model.length / model.length;
      }
      if (!belowRoundoff || needed <= 2 * (1 - SUFFICIENT)) {
        double taken = step;
        step *=
            (belowRoundoff || excess <= predicted / 2) && needed < 1
                ? Math.min(GROWTH, 1 / Math.max(0, needed))
                : 1;
        accept(model.point, found, taken);
        return;
      }
    }
    run.report(Step.Kind.OUTER, model.point, run.y, trials.value(found), step, false);
    // A new witness nullSteps the model. L rises only if the witnesses already in it were
    // misjudged.
    if (found == null) {
      step /= 8;
    } else if (run.y.length == 0 || witnesses.active.contains(found) || !admit(found)) {
      step /= needed > 2 ? Math.min(needed, SHRINKAGE) : 2;
    } else if (belowRoundoff || ++nullSteps % MOST_NULL_STEPS == 0) {
      step /= 2;
    }
  }

  private void tryProposal(double fall) {
    boolean belowRoundoff = SUFFICIENT * fall <= noise();
    double ceiling = belowRoundoff ? run.value() + noise() : run.value() - ARMIJO * fall;
    Witness found = trials.respond(proposal, ceiling, fall);
    if (found != null
        && trials.value(found) <= ceiling
        && trials.linearize(found)
        && (!belowRoundoff || secant.fell(proposal, found.gradient, step))) {
      secant.taken(belowRoundoff ? 0 : (run.value() - trials.value(found)) / fall);
      accept(proposal, found, step);
    } else {
      secant.refused();
      run.report(Step.Kind.OUTER, proposal, run.y, trials.value(found), step, false);
    }
  }

  private void accept(double[] point, Witness found, double taken) {
    run.accept(point, found.point(), trials.value(found), taken);
    witnesses.moveTo(trials.problem, found);
    leader = found;
    InnerProblem left = here;
    here = trials.problem;
    trials.problem = left;
    nullSteps = 0;
    arrive();
    double longest = MOST_EXTENTS * scales.extent() / leader.norm;
    step = Math.min(step, longest > 0 && longest < LONGEST_STEP ? longest : LONGEST_STEP);
  }

  private void arrive() {
    double convex = run.q.value(leader.point());
    double size = Math.abs(leader.payoff + convex) + Math.abs(convex) + Math.abs(here.penalty());
    scales.moved(run.x, leader.norm, size);
    secant.moved(leader.gradient);
  }
}
