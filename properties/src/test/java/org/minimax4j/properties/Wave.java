package org.minimax4j.properties;

import java.util.Optional;
import org.minimax4j.properties.internal.numeric.BoxedL1;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.LipschitzBound;
import org.minimax4j.solver.Maximizer;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Slice;

/**
 * A hand-written oracle for {@code x² + sin(x + y)} on {@code [-1, 1] × [-4, 4]}, with at most one
 * slip. Ψ is x² + 1, and the Hessian's norm peaks at 2 + √2.
 */
record Wave(Slip slip) implements MinimaxOracle {
  enum Slip {
    NONE,
    GRADIENT_X_OFF_BY_1E_6,
    GRADIENT_Y_NEGATED,
    GRADIENT_WRONG_ONLY_AT_0,
    ADDS_TO_OUT,
    CACHES_BY_IDENTITY,
    DAMAGES_Y,
    LIPSCHITZ_SHORT_BY_1_PERCENT,
    SMOOTHNESS_SHORT_BY_1_PERCENT,
    UPPER_BOUND_OF_A_LOWER_PEAK
  }

  @Override
  public Proximable p() {
    return new BoxedL1(1, 0, -1, 1);
  }

  @Override
  public Proximable q() {
    return new BoxedL1(1, 0, -4, 4);
  }

  @Override
  public LipschitzBound lipschitz() {
    return LipschitzBound.of(3 * (slip == Slip.LIPSCHITZ_SHORT_BY_1_PERCENT ? 0.99 : 1));
  }

  @Override
  public LipschitzBound smoothness() {
    return LipschitzBound.of(
        (2 + Math.sqrt(2)) * (slip == Slip.SMOOTHNESS_SHORT_BY_1_PERCENT ? 0.99 : 1));
  }

  @Override
  public Slice newSlice() {
    return new WaveSlice();
  }

  private final class WaveSlice implements Slice, Maximizer {
    private double x;
    private double[] cachedFor;
    private double cosine;

    @Override
    public void moveTo(double[] to) {
      x = to[0];
      cachedFor = null;
    }

    @Override
    public double value(double[] y) {
      double value = x * x + Math.sin(x + y[0]);
      y[0] = slip == Slip.DAMAGES_Y ? x + y[0] : y[0];
      return value;
    }

    @Override
    public void gradientX(double[] y, double[] out) {
      out[0] = (2 * x + cosine(y)) * (slip == Slip.GRADIENT_X_OFF_BY_1E_6 ? 1 + 1e-6 : 1);
      out[0] = slip == Slip.GRADIENT_WRONG_ONLY_AT_0 && x == 0 ? 0 : out[0];
    }

    @Override
    public void gradientY(double[] y, double[] out) {
      double before = slip == Slip.ADDS_TO_OUT ? out[0] : 0;
      out[0] = before + (slip == Slip.GRADIENT_Y_NEGATED ? -cosine(y) : cosine(y));
    }

    private double cosine(double[] y) {
      if (slip != Slip.CACHES_BY_IDENTITY || y != cachedFor) {
        cosine = Math.cos(x + y[0]);
        cachedFor = y;
      }
      return cosine;
    }

    @Override
    public Optional<Maximizer> maximizer() {
      return Optional.of(this);
    }

    @Override
    public InnerStructure structure() {
      return InnerStructure.SEPARABLE;
    }

    @Override
    public void maximize(double[] y, Runnable checkpoint) {
      y[0] = slip == Slip.UPPER_BOUND_OF_A_LOWER_PEAK ? -4 : Math.PI / 2 - x;
    }

    @Override
    public double upperBound(double[] y, Runnable checkpoint) {
      return 1e-15 + (slip == Slip.UPPER_BOUND_OF_A_LOWER_PEAK ? value(y) : x * x + 1);
    }
  }
}
