package org.minimax4j.spark.internal.partition;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.Maximizer;
import org.minimax4j.solver.Slice;

/** A slice that does not go through the data again when it is moved to where it is. */
final class RememberingSlice implements Slice {
  private final Slice slice;
  private double @Nullable [] at;

  RememberingSlice(Slice slice) {
    this.slice = slice;
  }

  @Override
  public void moveTo(double[] x) {
    if (!Arrays.equals(x, at)) {
      at = null;
      slice.moveTo(x);
      at = x.clone();
    }
  }

  @Override
  public double value(double[] y) {
    return slice.value(y);
  }

  @Override
  public void gradientX(double[] y, double[] out) {
    slice.gradientX(y, out);
  }

  @Override
  public void gradientY(double[] y, double[] out) {
    slice.gradientY(y, out);
  }

  @Override
  public Optional<Maximizer> maximizer() {
    return slice.maximizer();
  }
}
