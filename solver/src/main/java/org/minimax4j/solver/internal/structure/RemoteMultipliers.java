package org.minimax4j.solver.internal.structure;

import org.minimax4j.solver.MinimaxOracle;

/**
 * An oracle whose f is a maximum over further variables, which it keeps out of y. That maximum has
 * kinks, so the method of multipliers anchors those variables too, in step with its own rounds.
 */
public interface RemoteMultipliers {
  /** Returns whether an oracle has such variables. */
  static boolean in(MinimaxOracle oracle) {
    return oracle instanceof RemoteMultipliers remote && remote.hasRemoteMultipliers();
  }

  /** Anchors an oracle's further variables, if it has any, for one run from a pair. */
  static Rounds of(MinimaxOracle oracle, double[] x, double[] y) {
    return in(oracle) ? ((RemoteMultipliers) oracle).beginRounds(x, y) : new Rounds() {};
  }

  /** Returns whether there are any. */
  boolean hasRemoteMultipliers();

  /** Anchors them for one run from a pair. */
  Rounds beginRounds(double[] x, double[] y);

  /** The anchor of one run. The defaults are those of an oracle with nothing to anchor. */
  interface Rounds {
    /** Returns the oracle, or its part in the leading y, with the anchor's term subtracted. */
    default MinimaxOracle anchored(MinimaxOracle oracle) {
      return oracle;
    }

    /** Returns the anchor's term at the maximiser. */
    default double value(double[] x, double[] y) {
      return 0;
    }

    /** Returns the depth over which the term rounds off a kink. */
    default double width(double[] x, double[] y) {
      return 0;
    }

    /**
     * Returns whether the maximiser is a best response but for {@code allowed + noise}.
     *
     * @param aiming whether to go on beyond that while rounds are quick
     */
    default boolean isMet(double[] x, double[] y, double allowed, double noise, boolean aiming) {
      return true;
    }

    /** Moves the anchor to the maximiser of the latest test, or ends a run that is stuck. */
    default void advance() {}
  }
}
