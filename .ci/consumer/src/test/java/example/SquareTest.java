package example;

import org.minimax4j.properties.ProxContract;
import org.minimax4j.solver.Proximable;

/** Runs the prox laws on 3z². */
class SquareTest implements ProxContract {
  @Override
  public Proximable proximable() {
    return new Proximable() {
      @Override
      public int dimension() {
        return 1;
      }

      @Override
      public double value(double[] z) {
        return 3 * z[0] * z[0];
      }

      @Override
      public void prox(double[] v, double step, double[] out) {
        out[0] = v[0] / (1 + 6 * step);
      }
    };
  }
}
