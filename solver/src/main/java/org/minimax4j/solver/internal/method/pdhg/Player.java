package org.minimax4j.solver.internal.method.pdhg;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.structure.BilinearForm;
import org.minimax4j.solver.internal.structure.BlockProximable;

/**
 * One side of the problem, as the minimisation of {@code h(z) + Σ curvature_i z_i²/2 + <linear +
 * sign K other, z>}, where K stands for Kᵀ on the side of x. Points keep the user's units;
 * equilibration lives in the diagonal metric, in which all lengths are measured.
 */
final class Player {
  final int size;
  final BlockProximable term;
  final double[] linear;
  final double[] curvature;
  final boolean curved;
  final double[] metric;

  /** 1 for x and -1 for y. */
  final double sign;

  /** The latest pair that was accepted. */
  final double[] point;

  /** K times the other player's {@link #point}. */
  final double[] product;

  /** The summed sizes of the terms in each entry of the gradient, as of {@link #measureTerms}. */
  final double[] terms;

  private final BiConsumer<double[], double[]> coupling;
  private final BiConsumer<double[], double[]> magnitudes;

  private Player(
      Proximable term,
      double[] start,
      double sign,
      double[] linear,
      double[] curvature,
      BiConsumer<double[], double[]> coupling,
      BiConsumer<double[], double[]> magnitudes) {
    size = start.length;
    this.term = BlockProximable.of(term);
    this.sign = sign;
    this.linear = new double[size];
    Vectors.scale(sign, linear, this.linear);
    this.curvature = curvature;
    curved = Vectors.norm(curvature) > 0;
    this.coupling = coupling;
    this.magnitudes = magnitudes;
    point = start.clone();
    product = new double[size];
    terms = new double[size];
    metric = new double[size];
    Arrays.fill(metric, 1);
  }

  /** Returns x and y at their starts. */
  static Player[] both(BilinearForm f, Proximable p, double[] x, Proximable q, double[] y) {
    BilinearForm.Operator k = f.newOperator();
    BilinearForm.Operator sizes = f.newMagnitudes();
    return new Player[] {
      new Player(p, x, 1, f.linearX(), f.curvatureX(), k::applyTransposed, sizes::applyTransposed),
      new Player(q, y, -1, f.linearY(), f.curvatureY(), k::apply, sizes::apply)
    };
  }

  /** Writes K times a vector of the other player's. */
  void multiply(double[] other, double[] out) {
    coupling.accept(other, out);
  }

  /** As {@link #multiply}, with the absolute values of K's entries. */
  void multiplyMagnitudes(double[] other, double[] out) {
    magnitudes.accept(other, out);
  }

  /** Brings {@link #terms} up to date, with a scratch array of the other player's size. */
  void measureTerms(Player other, double[] scratch) {
    for (int i = 0; i < other.size; i++) {
      scratch[i] = Math.abs(other.point[i]);
    }
    multiplyMagnitudes(scratch, terms);
    for (int i = 0; i < size; i++) {
      terms[i] += Math.abs(linear[i]) + curvature[i] * Math.abs(point[i]);
    }
  }

  /** Returns the summed sizes of the terms of f that involve this player. */
  double weighTerms() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += terms[i] * Math.abs(point[i]);
    }
    return sum;
  }

  /** Returns the part of the cost that does not involve the other player. */
  double ownCost() {
    double cost = term.value(point) + Vectors.dot(linear, point);
    for (int i = 0; curved && i < size; i++) {
      cost += curvature[i] * point[i] * point[i] / 2;
    }
    return cost;
  }

  /** Returns the length of a point or a move. */
  double norm(double[] z) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += metric[i] * z[i] * z[i];
    }
    return Math.sqrt(sum);
  }

  /** Returns the length of a gradient. */
  double dualNorm(double[] gradient) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += gradient[i] / metric[i] * gradient[i];
    }
    return Math.sqrt(sum);
  }

  double distance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += metric[i] * (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(sum);
  }

  /** Turns a gradient into the move of steepest ascent, times a factor; it may be done in place. */
  void toMove(double factor, double[] gradient, double[] out) {
    for (int i = 0; i < size; i++) {
      out[i] = factor * (gradient[i] / metric[i]);
    }
  }

  /** Replaces z by the nearest point in the domain. */
  void project(double[] z) {
    term.scaledProx(z, Vectors.PROJECTION_STEP * Vectors.PROJECTION_STEP, metric);
  }
}
