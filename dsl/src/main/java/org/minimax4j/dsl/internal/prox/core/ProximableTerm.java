package org.minimax4j.dsl.internal.prox.core;

/** A joint term with a prox of its own, and the symmetries that let it be chained with others. */
public interface ProximableTerm extends NonseparableTerm {
  /** Replaces a finite u by its prox. A step of 0 projects on the domain. */
  void prox(double[] u, double step, Scratch scratch);

  /** Returns whether {@code h(a u) = a h(u)} for all {@code a > 0}. */
  default boolean isHomogeneous() {
    return false;
  }

  /** Returns whether the prox multiplies u by a number in [0, 1]. */
  default boolean isRadial() {
    return false;
  }

  /** Returns whether the prox moves each entry toward 0, and never past it. */
  default boolean keepsSigns() {
    return isRadial();
  }

  /** Returns whether subgradients stay so when one rising function is applied to every entry. */
  default boolean dependsOnOrder() {
    return false;
  }
}
