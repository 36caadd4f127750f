package org.minimax4j.solver.internal.structure;

/** An oracle that can prove that the best response is unique, which makes F* smooth. */
public interface StrongConcavity {
  /** Returns whether {@code f(x, ·) - q} is strongly concave for every feasible x. */
  boolean isStronglyConcaveInY();
}
