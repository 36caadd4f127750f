package org.minimax4j.solver.internal.method.responses;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.IterativeMethod;
import org.minimax4j.solver.SolverRun;
import org.minimax4j.solver.internal.driver.Algorithm;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Termination;
import org.minimax4j.solver.internal.structure.ConvexityOracle;
import org.minimax4j.solver.internal.structure.OffsetOracle;

/**
 * The descent on many rows, on the driver. An iteration is one line search, or one trial of the
 * judge. The descent never claims success: only the judge, a slower method with a test, can.
 */
public final class ResponseMethod implements IterativeMethod, Termination {
  private enum Phase {
    /** Descends from the start until progress is slow. */
    APPROACH,
    /**
     * Descends from a random point near the best one, which it replaces if it ends lower (monotonic
     * basin hopping). That leaves saddles and plateaus, and revives a network's idle units.
     */
    HOP,
    /** Descends from the best point until progress is within the tolerance. */
    POLISH
  }

  /** With fewer rows, a bundle can hold all their ties. */
  private static final int LEAST_ROWS = 16;

  /** Progress is slow if so many steps lower Ψ by less than this share. */
  private static final int WINDOW = 20;

  private static final double SLOW = 1e-3;

  /** Polishing has longer, as falls come in bursts between ties. */
  private static final int POLISH_WINDOW = 50;

  /** A hop ends once its pace would need more than so many windows to reach the best point. */
  private static final double HOPELESS = 3;

  /** The hops in a row that may gain nothing. */
  private static final int PATIENCE = 6;

  /** The times that a wider search may send polishing back to work. */
  private static final int MOST_CORRECTIONS = 5;

  private final Run run;
  private final double tolerance;
  private final Supplier<Algorithm> judges;
  private final ResponseDescent descent;
  private final Hops hops;
  private Phase phase = Phase.APPROACH;
  private @Nullable Judgement judgement;
  private int idleHops;
  private int corrections;

  /** Where the current window began. */
  private long markedIteration;

  private double markedValue;

  /** What shares of Ψ are taken of. */
  private double size;

  private ResponseMethod(Run run, double tolerance, long seed, Supplier<Algorithm> judges) {
    this.run = run;
    this.tolerance = tolerance;
    this.judges = judges;
    descent = new ResponseDescent(run, run.inner.rows().orElseThrow());
    hops = new Hops(run, seed);
  }

  /** Returns whether the inner problem is searched by row, and has enough of them. */
  public static boolean accepts(Run run) {
    return run.x.length > 0 && run.inner.rows().filter(r -> r.rows() >= LEAST_ROWS).isPresent();
  }

  /** Returns the method, given what makes a fresh judge on the same run. */
  public static Algorithm algorithm(
      Run run, double tolerance, long seed, Supplier<Algorithm> judges) {
    ResponseMethod method = new ResponseMethod(run, tolerance, seed, judges);
    return new Algorithm(method, method);
  }

  @Override
  public void begin(SolverRun given) {
    descent.lead();
    boolean convex = run.oracle.uncounted() instanceof ConvexityOracle known && known.isConvexInX();
    enter(convex ? Phase.POLISH : Phase.APPROACH);
  }

  private void enter(Phase next) {
    phase = next;
    markedIteration = run.iteration();
    markedValue = descent.value();
  }

  @Override
  public void step(SolverRun given) {
    if (judgement == null) {
      descent.step();
    } else {
      judgement.step(given);
    }
  }

  @Override
  public void afterStep() {
    if (judgement != null) {
      judgement.afterStep();
      return;
    }
    int window = phase == Phase.POLISH ? POLISH_WINDOW : WINDOW;
    if (!descent.isStuck() && run.iteration() - markedIteration < window) {
      return;
    }
    size = OffsetOracle.of(run.oracle.uncounted()).sizeWithoutConstants(run.value());
    double fall = markedValue - descent.value();
    double least = phase == Phase.POLISH ? allowedGap() : Math.max(SLOW, tolerance) * size;
    boolean hopeless = phase == Phase.HOP && descent.value() - HOPELESS * fall > run.value();
    if (!descent.isStuck() && fall > least && !hopeless) {
      enter(phase);
    } else if (phase == Phase.POLISH) {
      endPolish(least);
    } else {
      hop(least);
    }
  }

  /** Calls the judge, unless a wider search shows that the descent had misjudged Ψ. */
  private void endPolish(double allowed) {
    double believed = descent.value();
    descent.searchWidely();
    if (descent.value() > believed + allowed && corrections++ < MOST_CORRECTIONS) {
      descent.lead();
      enter(Phase.POLISH);
    } else {
      judgement = new Judgement(run, judges.get());
    }
  }

  /** Ends a descent, and begins the next. */
  private void hop(double leastGain) {
    if (phase == Phase.APPROACH || descent.value() < run.value()) {
      descent.searchWidely();
    }
    if (phase == Phase.HOP) {
      idleHops = descent.value() < run.value() - leastGain ? 0 : idleHops + 1;
      if (descent.value() < run.value()) {
        descent.publish();
      }
    }
    if (idleHops < PATIENCE) {
      descent.scout(hops.next());
      enter(Phase.HOP);
    } else {
      descent.lead();
      enter(Phase.POLISH);
    }
  }

  @Override
  public void atLimit() {
    if (judgement != null) {
      judgement.atLimit();
    }
  }

  @Override
  public double allowedGap() {
    return judgement == null ? tolerance * size : judgement.allowedGap();
  }
}
