package org.minimax4j.solver.internal.structure;

import java.util.Optional;
import org.minimax4j.solver.MinimaxOracle;

/**
 * An inner problem of the form {@code F(x, y) = c(x) + Σ F_i(x, y_i)}, where the <em>rows</em> y_i
 * share no coordinate, and each is made of whole blocks of q. Thread-safe.
 */
public interface RowSplit {
  /** An oracle that can tell whether its inner problem splits. */
  interface Source {
    /** Returns the split, unless there is none or a better way to maximise. */
    Optional<RowSplit> rowSplit();
  }

  /** Evaluates all rows in one pass. It belongs to one thread. */
  interface Evaluator {
    /** Sets x. */
    void moveTo(double[] x);

    /** Writes each F_i, with its share of q, at a feasible y; and ∇ᵧf there. */
    void evaluate(double[] y, double[] payoffs, double[] gradient);
  }

  /** Returns the split of any oracle that reports one. */
  static Optional<RowSplit> of(MinimaxOracle oracle) {
    return oracle instanceof Source source ? source.rowSplit() : Optional.empty();
  }

  /** Returns the number of rows. */
  int rows();

  /** Returns the row of each coordinate of y, for reading. */
  int[] rowOfCoordinate();

  /** Returns an evaluator that shares no mutable state with any other. */
  Evaluator newEvaluator();
}
