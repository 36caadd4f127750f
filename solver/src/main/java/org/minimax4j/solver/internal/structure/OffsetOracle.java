package org.minimax4j.solver.internal.structure;

import org.minimax4j.solver.MinimaxOracle;

/** An oracle that knows the constant terms of its objective, which say nothing of its scale. */
public interface OffsetOracle {
  /** Returns the size of a value of the objective, without those terms if that makes it smaller. */
  double sizeWithoutConstants(double value);

  /** Returns the sum of the constant terms that are known. */
  default double constantTerm() {
    return 0;
  }

  /** Returns the oracle itself, or else one that knows of no constant. */
  static OffsetOracle of(MinimaxOracle oracle) {
    return oracle instanceof OffsetOracle known ? known : Math::abs;
  }
}
