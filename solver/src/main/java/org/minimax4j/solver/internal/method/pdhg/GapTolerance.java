package org.minimax4j.solver.internal.method.pdhg;

import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.structure.OffsetOracle;

/**
 * The duality gap that meets the tolerance: a share of |Ψ| without its constant terms, or of a
 * game's payoffs in play, plus rounding. Each of these is a sum over coordinates in the user's
 * units. A product of norms would not do, as one tiny row of K makes it huge.
 */
final class GapTolerance {
  /** The share of its terms that rounding may take from a sum. */
  static final double ROUNDING = Vectors.EPSILON;

  private final Player x;
  private final Player y;
  private final OffsetOracle offset;
  private final double constant;
  private final double tolerance;
  private double payoffRange = Double.NaN;

  GapTolerance(Player x, Player y, OffsetOracle offset, double constant, double tolerance) {
    this.x = x;
    this.y = y;
    this.offset = offset;
    this.constant = constant;
    this.tolerance = tolerance;
  }

  /** Returns at least {@link #share}, at no cost. */
  double mostShare(double value) {
    if (Double.isNaN(payoffRange)) {
      payoffRange = PayoffRange.of(x, y);
    }
    return tolerance * (payoffRange > 0 ? payoffRange : offset.sizeWithoutConstants(value));
  }

  /** Returns what the tolerance itself allows. The players' terms must be current. */
  double share(double value) {
    double most = mostShare(value);
    if (!(payoffRange > 0)) {
      return most;
    }
    // A huge payoff that neither player uses must not loosen the test. Where the payoffs in play
    // have both signs, the largest is about twice their mean size.
    double net = Math.abs(value - constant);
    return Math.min(most, tolerance * Math.max(net, 2 * (y.weighTerms() - net)));
  }

  /** Returns the rounding of the value. The players' terms must be current. */
  double rounding(double value) {
    return ROUNDING * (y.weighTerms() + Math.abs(value));
  }
}
