package org.minimax4j.solver;

/** Convex terms written by hand, so that these tests need no DSL. None allocates. */
final class Proxes {
  private Proxes() {}

  static Proximable interval(double low, double high) {
    return new L1InBox(1, 0, low, high);
  }

  private static double threshold(double v, double by) {
    return Math.signum(v) * Math.max(0, Math.abs(v) - by);
  }

  private static double l1(double[] z) {
    double sum = 0;
    for (double entry : z) {
      sum += Math.abs(entry);
    }
    return sum;
  }

  private static double norm(double[] z) {
    double squares = 0;
    for (double entry : z) {
      squares += entry * entry;
    }
    return Math.sqrt(squares);
  }

  record L1InBox(int dimension, double weight, double low, double high) implements Proximable {
    @Override
    public double value(double[] z) {
      for (double entry : z) {
        if (entry < low || entry > high) {
          return Double.POSITIVE_INFINITY;
        }
      }
      return weight * l1(z);
    }

    @Override
    public void prox(double[] v, double step, double[] out) {
      for (int i = 0; i < dimension; i++) {
        out[i] = Math.max(low, Math.min(high, threshold(v[i], step * weight)));
      }
    }
  }

  record L1InUnitBall(int dimension, double weight) implements Proximable {
    @Override
    public double value(double[] z) {
      return norm(z) <= 1 + 1e-15 ? weight * l1(z) : Double.POSITIVE_INFINITY;
    }

    @Override
    public void prox(double[] v, double step, double[] out) {
      for (int i = 0; i < dimension; i++) {
        out[i] = threshold(v[i], step * weight);
      }
      double scale = Math.max(1, norm(out));
      for (int i = 0; i < dimension; i++) {
        out[i] /= scale;
      }
    }
  }
}
