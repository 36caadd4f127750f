package org.minimax4j.properties.internal.numeric;

import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Vectors;

/** f and its gradients as plain functions, with nothing cached. */
public interface Formula {
  /** Returns f(x, y). */
  double value(double[] x, double[] y);

  /** Returns ∇ₓf(x, y). */
  double[] gradientX(double[] x, double[] y);

  /** Returns ∇ᵧf(x, y). */
  double[] gradientY(double[] x, double[] y);

  /** Returns a slice as a formula, which moves it before each call. Not thread-safe. */
  static Formula of(Slice slice) {
    return new Formula() {
      @Override
      public double value(double[] x, double[] y) {
        slice.moveTo(x.clone());
        return slice.value(y.clone());
      }

      @Override
      public double[] gradientX(double[] x, double[] y) {
        double[] out = new double[x.length];
        slice.moveTo(x.clone());
        slice.gradientX(y.clone(), out);
        return out;
      }

      @Override
      public double[] gradientY(double[] x, double[] y) {
        double[] out = new double[y.length];
        slice.moveTo(x.clone());
        slice.gradientY(y.clone(), out);
        return out;
      }
    };
  }

  /** Returns this formula as a slice. */
  default Slice slice() {
    Formula f = this;
    return new Slice() {
      private double[] x = {};

      @Override
      public void moveTo(double[] to) {
        x = to.clone();
      }

      @Override
      public double value(double[] y) {
        return f.value(x, y);
      }

      @Override
      public void gradientX(double[] y, double[] out) {
        Vectors.copy(f.gradientX(x, y), out);
      }

      @Override
      public void gradientY(double[] y, double[] out) {
        Vectors.copy(f.gradientY(x, y), out);
      }
    };
  }
}
