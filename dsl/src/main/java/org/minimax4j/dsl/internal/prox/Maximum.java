package org.minimax4j.dsl.internal.prox;

/** The largest entry. Its prox caps u at the level that takes off a total of one step. */
record Maximum() implements Direct {
  @Override
  public double value(double[] u, double[] shift, Scratch scratch) {
    return Loops.largest(u);
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    double level = Simplex.level(u, step);
    for (int k = 0; k < u.length; k++) {
      u[k] = Math.min(level, u[k]);
    }
  }

  @Override
  public boolean isHomogeneous() {
    return true;
  }

  @Override
  public boolean dependsOnOrder() {
    return true;
  }
}
