package org.minimax4j.dsl.internal.prox.calculus;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.separable.ScalarSum;
import org.minimax4j.dsl.internal.prox.separable.SeparableSum;
import org.minimax4j.dsl.internal.prox.sets.Plane;
import org.minimax4j.dsl.internal.prox.sets.Simplex;
import org.minimax4j.solver.internal.Vectors;

/** A simplex with at most a quadratic on it, which needs no search for the multiplier. */
final class SimplexProx implements ProxOperator {
  private final ScalarSum first;
  private final double total;

  /** The linear coefficients less their least: a common part is constant on the simplex. */
  private final double[] linearCoefficient;

  private SimplexProx(SeparableSum scalars, double total) {
    this.total = total;
    first = scalars.at(0);
    linearCoefficient =
        IntStream.range(0, scalars.size())
            .mapToDouble(i -> scalars.at(i).linearCoefficient())
            .toArray();
    double least = ArrayMath.smallest(linearCoefficient);
    Arrays.setAll(linearCoefficient, i -> linearCoefficient[i] - least);
  }

  /** Returns the prox for a connected part, or null if that is anything else. */
  static @Nullable SimplexProx of(PartialSum part) {
    Placement term = part.terms().get(0);
    if (part.terms().size() > 1
        || !(term.function() instanceof Plane plane && plane.isEquality())
        || !ArrayMath.allEqual(plane.normal(), plane.normal()[0])
        || !ArrayMath.allEqual(term.scale(), term.scale()[0])
        || !ArrayMath.allEqual(term.shift(), 0)) {
      return null;
    }
    double total = plane.offset() / plane.normal()[0] / term.scale()[0];
    boolean plain =
        IntStream.range(0, part.size())
            .mapToObj(part.scalars()::at)
            .allMatch(
                scalar ->
                    scalar.isQuadraticOnRange()
                        && scalar.range().floor() == 0
                        && scalar.range().ceiling() >= total);
    return plain && total > 0 && Double.isFinite(total) && part.hasOneStep()
        ? new SimplexProx(part.scalars(), total)
        : null;
  }

  @Override
  public void prox(double[] z, double step, double @Nullable [] metric, Scratch scratch) {
    double own = ProxOperator.stepAt(step, metric, 0);
    double folded = first.foldStep(own);
    double damping = 1 / (1 + own * first.curvature());
    for (int i = 0; i < z.length; i++) {
      z[i] = damping * z[i] - folded * linearCoefficient[i];
    }
    if (Vectors.isFinite(z)) {
      Simplex.project(z, total, scratch);
    }
  }
}
