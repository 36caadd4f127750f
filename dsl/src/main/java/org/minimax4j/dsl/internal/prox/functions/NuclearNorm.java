package org.minimax4j.dsl.internal.prox.functions;

import java.util.Arrays;
import java.util.List;
import org.minimax4j.dsl.internal.linear.Factorization;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Vectors;

/**
 * The sum of the singular values. Its prox thresholds them, and allocates for the SVD.
 *
 * <p>See Cai, Candès and Shen, "A singular value thresholding algorithm for matrix completion"
 * (2010).
 */
public record NuclearNorm(int rows) implements ProximableTerm {

  /** Takes its shape from its placement, in {@link #reduce}. */
  public NuclearNorm() {
    this(1);
  }

  @Override
  public List<Placement> reduce(Placement placement) {
    if (placement.rows() == 1 || placement.columns() == 1) {
      return new L2Norm().reduce(placement.withFunction(new L2Norm()));
    }
    return List.of(placement.withFunction(new NuclearNorm(placement.rows())));
  }

  @Override
  public double value(double[] u, double[] shift, Scratch scratch) {
    double unit = ArrayMath.maxAbs(u);
    return unit == 0 ? 0 : unit * ArrayMath.sum(decompose(u, unit, false).values());
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    double unit = ArrayMath.maxAbs(u);
    // No entry moves by more than the step.
    if (unit == 0 || step <= Vectors.EPSILON * Vectors.EPSILON * unit) {
      return;
    }
    Factorization svd = decompose(u, unit, true);
    double[] values = svd.values();
    Arrays.setAll(values, k -> Math.max(0, values[k] - step / unit));
    svd.compose(u);
    Vectors.scale(unit, u, u);
  }

  /** Works in units of the largest entry, so that no singular value overflows. */
  private Factorization decompose(double[] u, double unit, boolean vectors) {
    return Factorization.svd(Arrays.stream(u).map(entry -> entry / unit).toArray(), rows, vectors);
  }

  /** A backward stable SVD errs in each singular value by a multiple of the longer side. */
  @Override
  public double sensitivity(int size) {
    return 8.0 * size;
  }

  @Override
  public boolean isHomogeneous() {
    return true;
  }
}
