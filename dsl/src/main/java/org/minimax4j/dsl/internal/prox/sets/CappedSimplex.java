package org.minimax4j.dsl.internal.prox.sets;

import java.util.List;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;

/** The set {@code 0 <= u <= cap, Σ u_k = total}: a box and a hyperplane. */
public record CappedSimplex(double total, double cap) implements ConvexTerm {
  public CappedSimplex {
    Require.nonnegative("total", total);
    Require.nonnegative("cap", cap);
  }

  @Override
  public void check(int rows, int columns) {
    int size = rows * columns;
    if (size * cap < total * (1 - 4 * Vectors.EPSILON)) {
      String least = Text.number(total / size);
      throw Require.refuse(
          "cap", cap, "at least total / " + size + " = " + least + ", or the set is empty");
    }
  }

  @Override
  public boolean isSet() {
    return true;
  }

  @Override
  public List<Placement> reduce(Placement placement) {
    return Plane.sumWithin(Box.of(0, total == 0 ? 0 : cap), total, placement);
  }
}
