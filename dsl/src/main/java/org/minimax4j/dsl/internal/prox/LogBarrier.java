package org.minimax4j.dsl.internal.prox;

/** {@code -Σ ln u_k}, for {@code u > 0}. */
record LogBarrier() implements Coordinatewise, Bend {
  @Override
  public void addTo(ScalarBuilder sum, Placement placement, int entry) {
    sum.requirePositive(placement.scale()[entry], placement.shift()[entry]);
    sum.add(this, placement, entry);
  }

  @Override
  public double value(double u) {
    return -Math.log(u);
  }

  @Override
  public double slope(double u) {
    return -1 / u;
  }

  @Override
  public double modulus(double high) {
    return 1 / high / high;
  }

  /** The positive root of {@code u² - v u - step}, in the form that does not cancel. */
  @Override
  public double prox(double v, double step) {
    double root = Math.hypot(v / 2, Math.sqrt(step));
    return v >= 0 ? v / 2 + root : step / (root - v / 2);
  }
}
