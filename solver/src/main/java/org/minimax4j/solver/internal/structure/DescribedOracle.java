package org.minimax4j.solver.internal.structure;

import java.util.Optional;
import org.minimax4j.solver.MinimaxOracle;

/** An oracle that can speak of its problem in the user's words. */
public interface DescribedOracle {
  /** Returns the name of a coordinate of x, such as {@code w[3]}. */
  String nameOfX(int coordinate);

  /** Returns the name of a coordinate of y. */
  String nameOfY(int coordinate);

  /**
   * Names the term that makes f or its gradient not finite at a pair, its argument and a remedy.
   */
  default Optional<String> whyNotFinite(double[] x, double[] y) {
    return Optional.empty();
  }

  /** Returns the oracle's own words, or else {@code x[i]} and {@code y[j]}. */
  static DescribedOracle of(MinimaxOracle oracle) {
    if (oracle instanceof DescribedOracle described) {
      return described;
    }
    return new DescribedOracle() {
      @Override
      public String nameOfX(int coordinate) {
        return "x[" + coordinate + "]";
      }

      @Override
      public String nameOfY(int coordinate) {
        return "y[" + coordinate + "]";
      }
    };
  }
}
