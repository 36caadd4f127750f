package org.minimax4j.dsl.internal.prox;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Vectors;

/** A simplex with at most a quadratic on it, which needs no search for the multiplier. */
final class SimplexPiece implements Piece {
  private final Scalar first;
  private final double total;

  /** The linear coefficients less their least: a common part is constant on the simplex. */
  private final double[] pull;

  private SimplexPiece(Separable scalars, double total) {
    this.total = total;
    first = scalars.at(0);
    pull = IntStream.range(0, scalars.size()).mapToDouble(i -> scalars.at(i).pull()).toArray();
    double least = Loops.smallest(pull);
    Arrays.setAll(pull, i -> pull[i] - least);
  }

  /** Returns the piece for a connected part, or null if that is anything else. */
  static @Nullable SimplexPiece of(Part part) {
    Placement term = part.terms().get(0);
    if (part.terms().size() > 1
        || !(term.family() instanceof Plane plane && plane.isEquality())
        || !Loops.allEqual(plane.normal(), plane.normal()[0])
        || !Loops.allEqual(term.scale(), term.scale()[0])
        || !Loops.allEqual(term.shift(), 0)) {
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
        ? new SimplexPiece(part.scalars(), total)
        : null;
  }

  @Override
  public void prox(double[] z, double step, double @Nullable [] metric, Scratch scratch) {
    double own = Piece.stepAt(step, metric, 0);
    double folded = first.foldStep(own);
    double damping = 1 / (1 + own * first.curvature());
    for (int i = 0; i < z.length; i++) {
      z[i] = damping * z[i] - folded * pull[i];
    }
    if (Vectors.isFinite(z)) {
      Simplex.project(z, total);
    }
  }
}
