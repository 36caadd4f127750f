package org.minimax4j.dsl.internal.linear;

/** A constant linear map between flat arrays. Immutable. */
public interface LinearMap {
  /** Applies a map with scratch space of its own, so it belongs to one thread. */
  interface Multiplier {
    /** Overwrites {@code out} with the image of {@code in}. */
    void apply(double[] in, double[] out);

    /** Adds the image of {@code in} under the transpose to {@code out}. */
    void addTransposed(double[] in, double[] out);
  }

  /** Receives the coefficient by which an input enters an output. */
  @FunctionalInterface
  interface Entry {
    /** Takes one coefficient. */
    void accept(int output, int input, double coefficient);

    /** Takes all the coefficients of one output, none of which is 0, in an array on loan. */
    default void acceptRow(int output, double[] coefficients) {
      for (int input = 0; input < coefficients.length; input++) {
        accept(output, input, coefficients[input]);
      }
    }
  }

  /** Returns a multiplier that allocates nothing when used. */
  Multiplier newMultiplier();

  /** Visits every nonzero coefficient once. */
  void entries(Entry visitor);

  /** Adds the image of {@code in} under the coefficients' absolute values, or their transpose. */
  default void addMagnitudes(double[] in, boolean transpose, double[] out) {
    entries(
        (output, input, coefficient) ->
            out[transpose ? input : output] +=
                Math.abs(coefficient) * in[transpose ? output : input]);
  }

  /** Returns an upper bound on the spectral norm that costs nothing. */
  double roughNorm();

  /** Returns an upper bound on the spectral norm that may take an eigendecomposition. */
  default double norm() {
    return roughNorm();
  }

  /** Returns a lower bound on {@code ||Az|| / ||z||}. */
  double leastGain();
}
