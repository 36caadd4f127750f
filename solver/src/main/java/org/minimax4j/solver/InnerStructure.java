package org.minimax4j.solver;

/** What is known of the inner maximisation, and so how it is solved. */
public enum InnerStructure {
  /** There is no y, so Ψ is the objective. */
  NONE("no inner problem"),
  /** A sum of bounded one-dimensional problems, each solved globally. */
  SEPARABLE("separable inner problem"),
  /**
   * A sum of bounded problems that are each solved globally: by branch and bound if it has a few
   * coordinates, and directly if it is a quadratic on a ball or a function of one affine form.
   */
  SMALL_BLOCKS("inner problem in small blocks"),
  /** Concave, so every local maximum is global. A duality gap bounds the error. */
  CONCAVE("concave inner problem"),
  /** Nothing is known. The maximum is the best of several local ones. */
  GENERAL("general inner problem");

  private final String description;

  InnerStructure(String description) {
    this.description = description;
  }

  String description() {
    return description;
  }
}
