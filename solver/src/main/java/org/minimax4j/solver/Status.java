package org.minimax4j.solver;

/** Why a solver stopped. Only {@link #STATIONARY} is success; {@link Result#message} says more. */
public enum Status {
  /**
   * An attempt to find a lower Ψ near x failed, within the tolerance, and an audit found no clearly
   * better y. A stationary point of Ψ need not be its global minimum.
   */
  STATIONARY,
  /** The iterations ran out first. */
  ITERATION_LIMIT,
  /** The time ran out first. */
  TIME_LIMIT,
  /** The thread was interrupted. Its interrupt flag stays set. */
  CANCELLED,
  /** The solver can make no more progress, yet the point is not stationary. */
  STALLED,
  /** The objective or a gradient was NaN or infinite where the solver needed it. */
  NON_FINITE,
  /** The inner maximum or the outer minimum is not attained: the iterates run away. */
  UNBOUNDED
}
