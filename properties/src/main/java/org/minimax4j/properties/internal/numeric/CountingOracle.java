package org.minimax4j.properties.internal.numeric;

import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Slice;

/** Counts the calls that Theorem 5 bounds. For one thread. */
public final class CountingOracle implements MinimaxOracle {
  private final MinimaxOracle oracle;
  private final Formula f;
  private long gradientsX;
  private long gradientsY;
  private long proxesQ;

  /** Wraps an oracle. */
  public CountingOracle(MinimaxOracle oracle) {
    this.oracle = oracle;
    f = Formula.of(oracle.newSlice());
  }

  /** Returns the evaluations of ∇ₓf, one for each step (21). */
  public long gradientsX() {
    return gradientsX;
  }

  /** Returns the evaluations of ∇ᵧf. */
  public long gradientsY() {
    return gradientsY;
  }

  /** Returns the evaluations of the prox of q. */
  public long proxesQ() {
    return proxesQ;
  }

  @Override
  public Proximable p() {
    return oracle.p();
  }

  @Override
  public Proximable q() {
    Proximable q = oracle.q();
    return new Proximable() {
      @Override
      public int dimension() {
        return q.dimension();
      }

      @Override
      public double value(double[] z) {
        return q.value(z);
      }

      @Override
      public void prox(double[] v, double step, double[] out) {
        proxesQ++;
        q.prox(v, step, out);
      }
    };
  }

  @Override
  public Slice newSlice() {
    return new Formula() {
      @Override
      public double value(double[] x, double[] y) {
        return f.value(x, y);
      }

      @Override
      public double[] gradientX(double[] x, double[] y) {
        gradientsX++;
        return f.gradientX(x, y);
      }

      @Override
      public double[] gradientY(double[] x, double[] y) {
        gradientsY++;
        return f.gradientY(x, y);
      }
    }.slice();
  }
}
