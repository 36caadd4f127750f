package org.minimax4j.dsl.internal.global;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.taylor.TaylorModel;

/**
 * The objective or one constraint, as a family of functions of x. Each is at most Ψ, or at most 0,
 * wherever x is feasible. Belongs to one thread.
 */
interface Condition {
  /** Moves to a region, and adds the functions that need no witness. */
  void enter(Region region, Relaxation relaxation);

  /** Returns a new model of a witness's function on that region. */
  TaylorModel model(Witness witness, Relaxation relaxation);

  /** Returns a witness whose function is high at x, or null if none would help. */
  @Nullable Witness separate(double[] x, List<Witness> known);

  /** Returns the function's value at the latest such x, as far as is known. */
  double value();
}
