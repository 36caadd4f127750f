package org.minimax4j.properties;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;
import org.minimax4j.properties.internal.search.ContractHook;
import org.minimax4j.solver.MinimaxSolver;

/**
 * Implement this in a test class to check that a solver of your own is honest, by {@link
 * SolverLaws#of(MinimaxSolver, double)}, and does some good, by {@link SolverLaws#ofProgress}.
 */
@AddLifecycleHook(value = ContractHook.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
public interface SolverContract {
  /** Returns the solver to test. It meets problems with up to four coordinates a player. */
  MinimaxSolver solver();

  /** Returns the relative error in Ψ that {@code STATIONARY} may leave. The default is 1e-6. */
  default double tolerance() {
    return 1e-6;
  }

  /**
   * Returns the problems of a solver that takes only some kinds. They replace the library's, and on
   * each family some run must improve on its start. The default is none.
   */
  default List<ProblemFamily> problemFamilies() {
    return List.of();
  }

  /** Searches with jqwik's seed, and one case for five of its tries. */
  @Property
  default void obeysTheSolverLaws(@ForAll long seed) {
    Falsifier falsifier = ContractHook.falsifier(seed, 200);
    for (ProblemFamily family : problemFamilies()) {
      falsifier.verify(SolverLaws.of(solver(), tolerance(), family));
    }
    if (problemFamilies().isEmpty()) {
      falsifier.verify(SolverLaws.of(solver(), tolerance()));
      ContractHook.falsifier(seed, 20).verify(SolverLaws.ofProgress(solver()));
    }
  }
}
