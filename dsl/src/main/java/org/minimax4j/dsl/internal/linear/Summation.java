package org.minimax4j.dsl.internal.linear;

import java.util.Arrays;

/** The transpose of a broadcast: a total, row sums or column sums. */
public record Summation(Selection broadcast) implements LinearMap, LinearMap.Multiplier {
  @Override
  public Multiplier newMultiplier() {
    return this;
  }

  @Override
  public void apply(double[] in, double[] out) {
    Arrays.fill(out, 0);
    broadcast.addTransposed(in, out);
  }

  @Override
  public void addTransposed(double[] in, double[] out) {
    if (in.length > 1) {
      broadcast.addTo(in, out);
      return;
    }
    double share = in[0];
    for (int i = 0; i < out.length; i++) {
      out[i] += share;
    }
  }

  @Override
  public void entries(Entry visitor) {
    broadcast.entries((term, total, coefficient) -> visitor.accept(total, term, coefficient));
  }

  @Override
  public double roughNorm() {
    return broadcast.roughNorm();
  }

  @Override
  public double leastGain() {
    return broadcast.copies() == 1 ? 1 : 0;
  }
}
