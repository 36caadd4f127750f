package org.minimax4j.dsl.internal.prox;

import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Require;

/** The convex terms with an exact prox. Each factory checks and copies its arguments. */
public final class Catalog {
  private Catalog() {}

  /** Returns {@code Σ |u_k|}. */
  public static Family l1() {
    return new L1Norm();
  }

  /** Returns the Euclidean norm. */
  public static Family l2Norm() {
    return new L2Norm();
  }

  /** Returns {@code max |u_k|}. */
  public static Family lInfNorm() {
    return new MaxNorm();
  }

  /** Returns the sum of the Euclidean norms of groups of entries. */
  public static Family groupNorm(int[][] groups) {
    return new GroupNorm(groups);
  }

  /** Returns {@code Σ u_k²}. */
  public static Family ridge() {
    return new Ridge();
  }

  /** Returns {@code l1Weight Σ |u_k| + l2Weight Σ u_k²}. */
  public static Family elasticNet(double l1Weight, double l2Weight) {
    return new ElasticNet(l1Weight, l2Weight);
  }

  /** Returns the sum of {@code u²/2} up to {@code |u| = delta} and its tangents beyond. */
  public static Family huber(double delta) {
    return new Huber(delta);
  }

  /** Returns {@code Σ max(0, 1 - u_k)}. */
  public static Family hinge() {
    return new Hinge();
  }

  /** Returns {@code Σ max(0, u_k)}. */
  public static Family positiveParts() {
    return new PositiveParts();
  }

  /** Returns the largest entry. */
  public static Family max() {
    return new Maximum();
  }

  /** Returns {@code <coefficients, u>}. */
  public static Family linear(double[] coefficients) {
    return new Linear(coefficients);
  }

  /** Returns {@code -Σ ln u_k}. */
  public static Family logBarrier() {
    return new LogBarrier();
  }

  /** Returns {@code Σ u_k ln u_k}. */
  public static Family negativeEntropy() {
    return new NegativeEntropy();
  }

  /** Returns {@code Σ |u_(k+1) - u_k|}. */
  public static Family totalVariation() {
    return new TotalVariation();
  }

  /** Returns the sum of the singular values. */
  public static Family nuclearNorm() {
    return new NuclearNorm(1);
  }

  /** Returns a function that brings its own prox. */
  public static Family user(Proximable function) {
    return new UserTerm(Require.present("the proximable", function), false);
  }

  /** Returns {@code low <= u <= high}. A bound of length 1 holds for every entry. */
  public static Family box(double[] low, double[] high) {
    return new Box(low, high);
  }

  /** Returns {@code u >= 0}. */
  public static Family nonnegative() {
    return Box.NONNEGATIVE;
  }

  /** Returns {@code ||u - center|| <= radius}. A centre of length 1 holds for every entry. */
  public static Family ball(double[] center, double radius) {
    return new ShiftedBall(center, radius);
  }

  /** Returns {@code Σ |u_k| <= radius}. */
  public static Family l1Ball(double radius) {
    return new L1Ball(radius);
  }

  /** Returns {@code u >= 0, Σ u_k = total}. */
  public static Family simplex(double total) {
    return new Simplex(total);
  }

  /** Returns {@code 0 <= u <= cap, Σ u_k = total}. */
  public static Family cappedSimplex(double total, double cap) {
    return new CappedSimplex(total, cap);
  }

  /** Returns {@code <normal, u> <= offset}. */
  public static Family halfSpace(double[] normal, double offset) {
    return Plane.of(normal, offset, false);
  }

  /** Returns {@code <normal, u> = offset}. */
  public static Family hyperplane(double[] normal, double offset) {
    return Plane.of(normal, offset, true);
  }

  /** Returns the set where the last entry is at least the norm of the others. */
  public static Family secondOrderCone() {
    return new SecondOrderCone();
  }
}
