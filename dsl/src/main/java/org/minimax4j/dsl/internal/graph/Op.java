package org.minimax4j.dsl.internal.graph;

import org.jspecify.annotations.Nullable;

/**
 * One operation: its value and derivative, its interval range, its curvature and its printed form.
 * Equal operations on the same arguments are computed once. Every bound holds for all arguments
 * within {@code in}, and an adjoint is the gradient of f in the operation's value.
 */
public interface Op extends Notation {
  /** Returns an evaluator for one thread. */
  Kernel newKernel();

  /** Encloses the value. */
  void range(IntervalVector[] in, IntervalVector out);

  /** Adds an enclosure of one argument's share of the adjoint to {@code into}. */
  void pullback(int argument, IntervalVector[] in, IntervalVector adjoint, IntervalVector into);

  /** Bounds the spectral norm of the Jacobian in one argument. */
  double gain(int argument, IntervalVector[] in);

  /** Bounds from below the factor by which that Jacobian stretches any vector. */
  default double leastGain(int argument, IntervalVector[] in) {
    return 0;
  }

  /** Encloses the eigenvalues of the Hessian of {@code <adjoint, value>} in the first argument. */
  default Interval curvature(IntervalVector[] in, IntervalVector adjoint) {
    return Interval.ZERO;
  }

  /** Bounds the norm of that Hessian's block between the two arguments; it has no third block. */
  default double coupling(IntervalVector[] in, IntervalVector adjoint) {
    return 0;
  }

  /** Writes each entry of the value in scalar operations on the entries of the arguments. */
  void expand(Scalars scalars, int[][] in, int[] out);

  /** Returns the operation of one argument that this becomes when both are the same, if any. */
  default @Nullable Op onEqualArguments() {
    return null;
  }

  /**
   * Returns whether the derivative may jump. At a kink a kernel takes one subgradient, always the
   * same, and the enclosures hold that one.
   */
  default boolean hasKink(IntervalVector[] in) {
    return false;
  }
}
