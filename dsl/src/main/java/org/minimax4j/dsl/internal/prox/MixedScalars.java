package org.minimax4j.dsl.internal.prox;

import org.jspecify.annotations.Nullable;

/** Any scalars, one after another. */
final class MixedScalars implements Separable {
  private final Scalar[] scalars;

  MixedScalars(Scalar[] scalars) {
    this.scalars = scalars;
  }

  @Override
  public int size() {
    return scalars.length;
  }

  @Override
  public Scalar at(int coordinate) {
    return scalars[coordinate];
  }

  @Override
  public double value(double[] z) {
    double sum = 0;
    for (int i = 0; i < scalars.length; i++) {
      sum += scalars[i].value(z[i]);
    }
    return sum;
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    for (int i = 0; i < scalars.length; i++) {
      out[i] = scalars[i].prox(v[i], step);
    }
  }

  @Override
  public void prox(double[] z, double step, double @Nullable [] metric, Scratch scratch) {
    for (int i = 0; i < scalars.length; i++) {
      z[i] = scalars[i].prox(z[i], Piece.stepAt(step, metric, i));
    }
  }
}
