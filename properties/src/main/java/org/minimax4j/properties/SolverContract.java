package org.minimax4j.properties;

import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.minimax4j.solver.MinimaxSolver;

/** Implement this in a test class to run {@link SolverLaws#of} on a solver of your own. */
public interface SolverContract {
  /** Returns the solver to test. It meets problems with up to four coordinates a player. */
  MinimaxSolver solver();

  /** Returns the relative error in Ψ that {@code STATIONARY} may leave. The default is 1e-6. */
  default double tolerance() {
    return 1e-6;
  }

  /** Searches from each of a few fixed seeds. */
  @Property(tries = 2, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  default void obeysTheSolverLaws(@ForAll long seed) {
    Falsifier.seeded(seed).tries(100).verify(SolverLaws.of(solver(), tolerance()));
  }
}
