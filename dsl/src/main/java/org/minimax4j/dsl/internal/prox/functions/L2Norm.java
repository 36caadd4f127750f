package org.minimax4j.dsl.internal.prox.functions;

import java.util.Arrays;
import java.util.List;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Vectors;

/** The Euclidean norm. Its prox shortens u by the step. */
public record L2Norm() implements ProximableTerm {
  @Override
  public List<Placement> reduce(Placement placement) {
    return List.of(placement.size() == 1 ? placement.withFunction(new L1Norm()) : placement);
  }

  @Override
  public double value(double[] u, double[] shift, Scratch scratch) {
    return Vectors.norm(u);
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    double norm = Vectors.norm(u);
    if (norm <= step) {
      Arrays.fill(u, 0);
    } else {
      Vectors.scale((norm - step) / norm, u, u);
    }
  }

  @Override
  public boolean isHomogeneous() {
    return true;
  }

  @Override
  public boolean isRadial() {
    return true;
  }
}
