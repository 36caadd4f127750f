package org.minimax4j.dsl.internal.prox;

/** {@code max |u_k|}. Its prox clips u at the level that takes off a total of one step. */
record MaxNorm() implements Direct {
  @Override
  public double value(double[] u, double[] shift, Scratch scratch) {
    return Loops.largestSize(u);
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    double[] sizes = scratch.take(u.length);
    Loops.absolute(u, sizes);
    double level = Loops.sum(sizes) <= step ? 0 : Math.max(0, Simplex.level(sizes, step));
    scratch.give(sizes);
    for (int k = 0; k < u.length; k++) {
      u[k] = Math.max(-level, Math.min(level, u[k]));
    }
  }

  @Override
  public boolean isHomogeneous() {
    return true;
  }

  @Override
  public boolean keepsSigns() {
    return true;
  }
}
