package org.minimax4j.properties.internal.numeric;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.LipschitzBound;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.Maximizer;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Slice;

/**
 * Counts what a solver asks of f, and reports each pair at which it asks for ∇ₓf. Unlike {@link
 * CountingOracle}, it keeps the oracle's constants and serves any number of threads.
 */
public final class WatchedOracle implements MinimaxOracle {
  public final AtomicLong values = new AtomicLong();
  public final AtomicLong gradientsX = new AtomicLong();
  public final AtomicLong gradientsY = new AtomicLong();

  private final MinimaxOracle oracle;
  private final @Nullable Listener listener;

  public WatchedOracle(MinimaxOracle oracle, @Nullable Listener listener) {
    this.oracle = oracle;
    this.listener = listener;
  }

  @Override
  public Proximable p() {
    return oracle.p();
  }

  @Override
  public Proximable q() {
    return oracle.q();
  }

  @Override
  public LipschitzBound lipschitz() {
    return oracle.lipschitz();
  }

  @Override
  public LipschitzBound smoothness() {
    return oracle.smoothness();
  }

  @Override
  public Slice newSlice() {
    Slice slice = oracle.newSlice();
    return new Slice() {
      private double[] x = {};

      @Override
      public void moveTo(double[] to) {
        x = to.clone();
        slice.moveTo(to);
      }

      @Override
      public double value(double[] y) {
        values.incrementAndGet();
        return slice.value(y);
      }

      @Override
      public void gradientX(double[] y, double[] out) {
        long call = gradientsX.incrementAndGet();
        if (listener != null) {
          listener.onStep(Points.step(oracle, call, x, y));
        }
        slice.gradientX(y, out);
      }

      @Override
      public void gradientY(double[] y, double[] out) {
        gradientsY.incrementAndGet();
        slice.gradientY(y, out);
      }

      @Override
      public Optional<Maximizer> maximizer() {
        return slice.maximizer();
      }
    };
  }
}
