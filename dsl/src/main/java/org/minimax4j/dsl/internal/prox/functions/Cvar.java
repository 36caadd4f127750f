package org.minimax4j.dsl.internal.prox.functions;

import java.util.List;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.solver.internal.Require;

/**
 * The conditional value at risk: the mean of the largest {@code 1 - level} of the entries.
 *
 * <p>See Rockafellar and Uryasev, "Conditional value-at-risk for general loss distributions"
 * (2002), proposition 8.
 */
public record Cvar(double level) implements ConvexTerm {
  public Cvar {
    if (!(level >= 0 && level <= 1)) {
      throw Require.refuse("level", level, "a number from 0 to 1, such as 0.95");
    }
  }

  /** Returns how many of so many entries make up the mean. Any part of one is the largest entry. */
  public double count(int size) {
    return Math.max(1, (1 - level) * size);
  }

  @Override
  public List<Placement> reduce(Placement placement) {
    SumLargest sum = new SumLargest(count(placement.size()));
    return sum.reduce(placement.withFunction(sum).withWeight(placement.weight() / sum.count()));
  }
}
