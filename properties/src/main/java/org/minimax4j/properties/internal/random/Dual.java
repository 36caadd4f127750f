package org.minimax4j.properties.internal.random;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * A number with its gradient, by forward-mode automatic differentiation (Wengert, 1964). Each
 * operation also adds a relative error from a source of noise, so that a second evaluation shows
 * how far rounding can move the first.
 */
public final class Dual {
  /** Two branches this close, relative to 1 plus their size, may be taken in either order. */
  private static final double TIE = 1e-9;

  private final double value;
  private final double[] gradient;
  private final DoubleSupplier noise;
  private final boolean atKink;

  private Dual(double value, double[] gradient, DoubleSupplier noise, boolean atKink) {
    this.atKink = atKink;
    this.value = value * (1 + noise.getAsDouble());
    this.gradient = gradient;
    this.noise = noise;
  }

  static Dual variable(double[] point, int index, DoubleSupplier noise) {
    double[] unit = new double[point.length];
    unit[index] = 1;
    return new Dual(point[index], unit, noise, false);
  }

  /** Returns the number. */
  public double value() {
    return value;
  }

  /** Returns a copy of its gradient. */
  public double[] gradient() {
    return gradient.clone();
  }

  /** Returns whether it passed through a kink, so that its gradient is only one of several. */
  public boolean isAtKink() {
    return atKink;
  }

  Dual max(Dual other) {
    Dual larger = value > other.value || Double.isNaN(value) ? this : other;
    boolean tied = Math.abs(value - other.value) <= TIE * (1 + Math.abs(value));
    return new Dual(larger.value, larger.gradient, noise, tied || atKink || other.atKink);
  }

  Dual min(Dual other) {
    return times(-1).max(other.times(-1)).times(-1);
  }

  Dual max(double constant) {
    return max(times(0).plus(constant));
  }

  Dual abs() {
    return max(times(-1));
  }

  /** Returns the root of a sum of squares, which has a kink at 0. */
  Dual length() {
    return value == 0 ? abs() : pow(0.5).max(0);
  }

  Dual plus(double constant) {
    return combine(value + constant * (1 + noise.getAsDouble()), 1, this, 0);
  }

  Dual plus(Dual other) {
    return combine(value + other.value, 1, other, 1);
  }

  Dual times(double constant) {
    return combine(value * constant, constant, this, 0);
  }

  Dual times(Dual other) {
    return combine(value * other.value, other.value, other, value);
  }

  Dual pow(double exponent) {
    return apply(Math.pow(value, exponent), exponent * Math.pow(value, exponent - 1));
  }

  Dual exp() {
    return apply(Math.exp(value), Math.exp(value));
  }

  Dual log() {
    return apply(Math.log(value), 1 / value);
  }

  Dual sin() {
    return apply(Math.sin(value), Math.cos(value));
  }

  Dual cos() {
    return apply(Math.cos(value), -Math.sin(value));
  }

  Dual atan() {
    return apply(Math.atan(value), 1 / (1 + value * value));
  }

  Dual sigmoid() {
    return times(-1).exp().plus(1).pow(-1);
  }

  Dual tanh() {
    return times(2).sigmoid().times(2).plus(-1);
  }

  /** A slope may be computed from the value, as 1 - tanh² is, and then shares its error. */
  private Dual apply(double result, double slope) {
    return combine(result, slope + noise.getAsDouble() * Math.min(1, Math.abs(result)), this, 0);
  }

  private Dual combine(double result, double slope, Dual other, double otherSlope) {
    double[] sum = new double[gradient.length];
    Arrays.setAll(
        sum,
        i ->
            slope * gradient[i] * (1 + noise.getAsDouble())
                + otherSlope * other.gradient[i] * (1 + noise.getAsDouble()));
    return new Dual(result, sum, noise, atKink || other.atKink);
  }
}
