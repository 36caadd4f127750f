package org.minimax4j.solver.internal.method.multipliers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.descent.StoppingCriteria;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.structure.ConvexityOracle;
import org.minimax4j.solver.internal.structure.DescribedOracle;

/** Judges each round's {@link DualResidual}, and raises the penalties that lag. */
final class PenaltySchedule {
  /** A penalty rises by this factor unless its round brought this contraction. */
  private static final double GROWTH = 4;

  private static final double CONTRACTION = 0.25;

  /** It rises by this one if the round brought next to nothing. */
  private static final double FAST_GROWTH = 32;

  private static final double NO_CONTRACTION = 0.9;

  /** It rises by more, up to a limit, where closing the gap would take so many rounds. */
  private static final double MOST_ROUNDS = 100;

  private static final double MOST_GROWTH = 64;

  /** While the gap falls by this factor a round, the rounds go on past the tolerance. */
  private static final double BRISK = 30;

  /** The aim for a violation, as a share of the tolerance. */
  private static final double VIOLATION_AIM = 1e-4;

  /** Rounds without progress after which the tolerance itself will do, and after which nothing. */
  private static final int IMPATIENCE = 3;

  private static final int PATIENCE = 40;

  /** Violations that stay while their worth grows by this factor cannot be removed. */
  private static final double HOPELESS = 1e14;

  /**
   * Where the rows cancel, as in a fair game, a gap of this share of their terms is rounding. A
   * higher penalty would only carry it into y.
   */
  private static final double ROW_ROUNDING = 256 * Vectors.EPSILON;

  /** Below this share of them, y moves little because it has arrived, not for lack of penalty. */
  private static final double CANCELLED = 1e-8;

  private final Anchor anchor;
  private final RowScales scales;
  private final double tolerance;
  private final double firstPenalty;
  private final double[] largestRows;
  private @Nullable DualResidual previous;
  private double leastGap = Double.POSITIVE_INFINITY;
  private double leastViolation = Double.POSITIVE_INFINITY;
  private double largestValue;
  private int idle;

  /** What the latest test found. */
  private double allowedGap;

  private boolean cancelled;
  private double[] allowedViolations = {};

  PenaltySchedule(
      Anchor anchor, RowScales scales, double[] rows, double tolerance, double firstPenalty) {
    largestRows = Arrays.stream(rows).map(Math::abs).toArray();
    this.anchor = anchor;
    this.scales = scales;
    this.tolerance = tolerance;
    this.firstPenalty = firstPenalty;
  }

  double[] sizes() {
    return scales.sizes;
  }

  /** Returns the size of the terms that y's part of the objective is made of. */
  double cancellingTerms(double[] y, double[] rows) {
    return weighted(y, scales.terms(rows));
  }

  private static double weighted(double[] y, double[] terms) {
    return IntStream.range(0, y.length).mapToDouble(j -> Math.abs(y[j]) * terms[j]).sum();
  }

  /**
   * Starts over from balanced penalties, at which the anchor rounds off the kinks to this depth.
   */
  void relax(double[] y, double depth) {
    double squares = 0;
    for (int j = 0; j < y.length; j++) {
      squares += Math.pow(y[j] * scales.sizes[j], 2) / 2;
    }
    double penalty = squares / depth;
    anchor.setPenalties(j -> penalty / scales.sizes[j] / scales.sizes[j]);
    previous = null;
    leastGap = Double.POSITIVE_INFINITY;
    leastViolation = Double.POSITIVE_INFINITY;
    idle = 0;
  }

  /** Returns whether y is as good a response as the method aims for. */
  boolean isMet(DualResidual residual, double[] rows, StoppingCriteria criteria) {
    if (idle >= IMPATIENCE) {
      return isTolerable(residual, rows, criteria);
    }
    double gap = residual.gap + residual.worth;
    boolean brisk = previous == null || previous.gap + previous.worth > BRISK * gap;
    double scale = Math.min(criteria.scale(), Math.max(residual.size, 1e-6 * criteria.scale()));
    scale = Math.max(scale, 1e-6 * residual.size);
    return isWithin(residual, rows, (brisk ? 1e-4 : 0.4) * scale, VIOLATION_AIM, criteria);
  }

  /** Returns whether y is a best response within the tolerance. */
  boolean isTolerable(DualResidual residual, double[] rows, StoppingCriteria criteria) {
    return isWithin(residual, rows, criteria.scale(), 0.1, criteria);
  }

  /**
   * A violation is relative to the terms of its row, and the aim also to the largest value that the
   * row has had. Neither is lax in absolute terms, as users read a violation in their own units.
   */
  private boolean isWithin(
      DualResidual residual, double[] rows, double scale, double share, StoppingCriteria criteria) {
    allowedGap = tolerance * scale + criteria.noise();
    double gap = residual.gap + residual.worth;
    cancelled = false;
    if (gap > allowedGap && gap < CANCELLED * weighted(anchor.center, scales.sizes)) {
      double terms = cancellingTerms(anchor.center, rows);
      allowedGap += ROW_ROUNDING * terms;
      cancelled = gap < CANCELLED * terms;
    }
    boolean within = gap <= allowedGap;
    Arrays.setAll(largestRows, j -> Math.max(largestRows[j], Math.abs(rows[j])));
    if (residual.open.isEmpty()) {
      return within;
    }
    allowedViolations = scales.terms(rows);
    for (int j = 0; j < rows.length; j++) {
      double terms = allowedViolations[j];
      double size = Math.max(terms, 1e-3 * largestRows[j]);
      size = share == VIOLATION_AIM ? Math.min(size, largestRows[j]) : size;
      double aim = tolerance * Math.min(share * size, Math.max(share, 1e-2));
      allowedViolations[j] = aim + 16 * Vectors.EPSILON * (terms + Math.abs(rows[j]));
      within &= !isViolated(residual, j);
    }
    return within;
  }

  private boolean isViolated(DualResidual residual, int j) {
    return residual.open.get(j) && Math.abs(residual.violations[j]) > allowedViolations[j];
  }

  /** Sets the penalties of the next round after a failed test, or ends a run that is stuck. */
  void advance(DualResidual residual, Run run) {
    int worst = -1;
    for (int j = residual.open.nextSetBit(0); j >= 0; j = residual.open.nextSetBit(j + 1)) {
      boolean worse = worst < 0 || relative(residual, j) > relative(residual, worst);
      worst = worse && isViolated(residual, j) ? j : worst;
    }
    double violation = worst < 0 ? 0 : relative(residual, worst);
    double gap = residual.gap + residual.worth;
    idle = violation < 0.7 * leastViolation || gap < 0.7 * leastGap ? 0 : idle + 1;
    if (idle == 0) {
      leastViolation = violation;
      leastGap = gap;
      largestValue = Math.max(Math.abs(run.value()), firstPenalty);
    }
    boolean hopeless = worst >= 0 && idle > 2 * IMPATIENCE && gap > HOPELESS * largestValue;
    if (hopeless || idle >= PATIENCE) {
      throw giveUp(residual, run, worst, hopeless).signal();
    }
    DualResidual before = previous;
    previous = residual;
    if (residual.gap > allowedGap / 2 && residual.shortfall > 1 && !cancelled) {
      anchor.raise(j -> FAST_GROWTH * residual.shortfall);
    } else if (before == null) {
      return;
    } else if (residual.gap > allowedGap / 2) {
      // The anchor's term is what y gained in this round, of the gap that it has to gain.
      double rounds = residual.gap / anchor.value(run.y);
      double behind = Math.max(GROWTH, Math.min(MOST_GROWTH, rounds / MOST_ROUNDS));
      double factor = residual.move <= CONTRACTION * before.move ? 1 : behind;
      anchor.raise(j -> factor);
    } else {
      double least = 0.01 * violation;
      anchor.raise(j -> relative(residual, j) >= least ? growth(residual, before, j) : 1);
    }
  }

  private double relative(DualResidual residual, int j) {
    return Math.abs(residual.violations[j]) / scales.sizes[j];
  }

  private double growth(DualResidual residual, DualResidual before, int j) {
    double ratio = Math.abs(residual.violations[j] / before.violations[j]);
    boolean matters = isViolated(residual, j) || residual.worth > allowedGap / 2;
    if (!residual.open.get(j) || !matters || ratio <= CONTRACTION) {
      return 1;
    }
    return ratio > NO_CONTRACTION && ratio < 1 / NO_CONTRACTION ? FAST_GROWTH : GROWTH;
  }

  private static Stop giveUp(DualResidual residual, Run run, int worst, boolean hopeless) {
    if (worst < 0) {
      return Stop.stalled(
          Text.format(
              "the multipliers stopped improving while a better y gains %.1e; centre and rescale"
                  + " the data, or raise tolerance",
              residual.gap + residual.worth));
    }
    MinimaxOracle oracle = run.oracle.uncounted();
    String name = DescribedOracle.of(oracle).nameOfY(worst);
    double violation = Math.abs(residual.violations[worst]);
    if (hopeless && oracle instanceof ConvexityOracle known && known.isConvexInX()) {
      return new Stop(
          Status.UNBOUNDED,
          Text.format(
              "the inner problem has no maximum at any x, as %s runs away with a slope of %.3g; if"
                  + " y holds multipliers, their constraints contradict each other",
              name, violation));
    }
    return Stop.stalled(
        Text.format(
            "the inner problem has no maximum near this x, as %s runs away with a slope of %.3g; if"
                + " it is a multiplier, its constraint cannot be met from here, so try another"
                + " start",
            name, violation));
  }
}
