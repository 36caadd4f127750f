package org.minimax4j.dsl.internal.graph;

/** The floating-point side of an operation. It allocates nothing, and belongs to one thread. */
public interface Kernel {
  /** How {@link #backward} delivers an argument's share of the adjoint. */
  enum Flow {
    /** It overwrites {@code into}. */
    WRITES,
    /** It adds to {@code into}, touching only the entries that it has a share for. */
    ADDS,
    /** The share is the adjoint itself, so there is nothing to call. */
    PASSES
  }

  /** Overwrites {@code out} with the value. */
  void forward(double[][] in, double[] out);

  /** Multiplies the adjoint of the value {@code out} by the Jacobian in one argument. */
  void backward(int argument, double[][] in, double[] out, double[] adjoint, double[] into);

  /** Returns how one argument receives its share. */
  default Flow flow(int argument) {
    return Flow.WRITES;
  }
}
