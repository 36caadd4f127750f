package org.minimax4j.dsl.internal.bilinear;

import java.util.Arrays;
import org.minimax4j.dsl.internal.graph.Kernel;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.linear.LinearMap;
import org.minimax4j.solver.internal.Vectors;

/** One linear step of a {@link LinearCircuit}. Immutable. */
interface Link {
  /** Returns the map, or the one that has the absolute values of its coefficients. */
  LinearMap.Multiplier newMultiplier(boolean absolute);

  /** A multiple of the identity. */
  record Multiple(double factor) implements Link, LinearMap.Multiplier {
    @Override
    public LinearMap.Multiplier newMultiplier(boolean absolute) {
      return absolute ? new Multiple(Math.abs(factor)) : this;
    }

    @Override
    public void apply(double[] in, double[] out) {
      Vectors.scale(factor, in, out);
    }

    @Override
    public void addTransposed(double[] in, double[] out) {
      Vectors.addScaled(out, factor, in, out);
    }
  }

  /** Returns a stored map, which is never copied. */
  static Link of(LinearMap map) {
    return absolute -> absolute ? magnitudes(map) : map.newMultiplier();
  }

  private static LinearMap.Multiplier magnitudes(LinearMap map) {
    return new LinearMap.Multiplier() {
      @Override
      public void apply(double[] in, double[] out) {
        Arrays.fill(out, 0);
        map.addMagnitudes(in, false, out);
        WorkMeter.pollAfter(in.length + out.length);
      }

      @Override
      public void addTransposed(double[] in, double[] out) {
        map.addMagnitudes(in, true, out);
        WorkMeter.pollAfter(in.length + out.length);
      }
    };
  }

  /** Returns a product of two factors as a map of one, of this size, while the other is fixed. */
  static Link ofFactor(Op product, int argument, int size, double[] other) {
    return absolute -> {
      Kernel kernel = product.newKernel();
      double[] share = new double[size];
      double[][] factors = {share, share};
      factors[1 - argument] = absolute ? magnitudesOf(other) : other;
      return new LinearMap.Multiplier() {
        @Override
        public void apply(double[] in, double[] out) {
          factors[argument] = in;
          kernel.forward(factors, out);
        }

        @Override
        public void addTransposed(double[] in, double[] out) {
          kernel.backward(argument, factors, in, in, share);
          Vectors.addScaled(out, 1, share, out);
        }
      };
    };
  }

  /**
   * Returns the map from one factor of a product, of this size, to the gradient of {@code <weights,
   * product>} in the other factor.
   */
  static Link acrossProduct(Op product, int argument, int size, double[] weights) {
    return absolute -> {
      Kernel kernel = product.newKernel();
      double[] adjoint = absolute ? magnitudesOf(weights) : weights;
      double[] share = new double[size];
      double[][] factors = {share, share};
      return new LinearMap.Multiplier() {
        @Override
        public void apply(double[] in, double[] out) {
          factors[argument] = in;
          kernel.backward(1 - argument, factors, adjoint, adjoint, out);
        }

        @Override
        public void addTransposed(double[] in, double[] out) {
          factors[1 - argument] = in;
          kernel.backward(argument, factors, adjoint, adjoint, share);
          Vectors.addScaled(out, 1, share, out);
        }
      };
    };
  }

  private static double[] magnitudesOf(double[] values) {
    return Arrays.stream(values).map(Math::abs).toArray();
  }
}
