package org.minimax4j.solver;

/** Problem (35), with the gradients of (36). */
record HadamardOracle(double[][] a, double[][] b, double[] c, Proximable p, Proximable q)
    implements MinimaxOracle {

  HadamardOracle(double[][] a, double[][] b, double[] c) {
    this(
        a, b, c, new Proxes.L1InUnitBall(c.length, 0.01), new Proxes.L1InBox(a.length, 0.1, -2, 2));
  }

  /** Returns {@code min_y -f(x, y) + q(y)} as a problem with no maximisation. */
  MinimaxOracle innerProblemAt(double[] x) {
    Slice slice = newSlice();
    slice.moveTo(x);
    return new Minimization(
        q,
        y -> -slice.value(y),
        (y, out) -> {
          slice.gradientY(y, out);
          for (int i = 0; i < out.length; i++) {
            out[i] = -out[i];
          }
        });
  }

  @Override
  public Slice newSlice() {
    return new Slice() {
      private final double[] x = new double[c.length];

      @Override
      public void moveTo(double[] to) {
        System.arraycopy(to, 0, x, 0, x.length);
      }

      private double affine(double[] row, double y) {
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
          sum += row[j] * x[j];
        }
        return y + sum;
      }

      @Override
      public double value(double[] y) {
        double f = 0;
        for (int i = 0; i < y.length; i++) {
          double w = affine(a[i], y[i]) * affine(b[i], y[i]);
          f -= w * w;
        }
        for (int j = 0; j < x.length; j++) {
          f += 0.01 * (x[j] - c[j]) * (x[j] - c[j]);
        }
        return f;
      }

      @Override
      public void gradientX(double[] y, double[] out) {
        for (int j = 0; j < x.length; j++) {
          out[j] = 0.02 * (x[j] - c[j]);
        }
        for (int i = 0; i < y.length; i++) {
          double u = affine(a[i], y[i]);
          double v = affine(b[i], y[i]);
          for (int j = 0; j < x.length; j++) {
            out[j] -= 2 * u * v * (v * a[i][j] + u * b[i][j]);
          }
        }
      }

      @Override
      public void gradientY(double[] y, double[] out) {
        for (int i = 0; i < y.length; i++) {
          double u = affine(a[i], y[i]);
          double v = affine(b[i], y[i]);
          out[i] = -2 * (u + v) * u * v;
        }
      }
    };
  }
}
