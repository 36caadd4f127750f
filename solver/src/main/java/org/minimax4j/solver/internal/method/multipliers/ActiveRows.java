package org.minimax4j.solver.internal.method.multipliers;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.structure.BilinearForm;

/**
 * The curvature of the augmented Lagrangian of a bilinear f. It comes from the rows whose
 * multipliers can move, and once the penalties are high those are few.
 */
final class ActiveRows {
  /** A Hessian may cost as many operations as this many products with K. */
  private static final int MOST_PRODUCTS = 8;

  private final BilinearForm form;
  private final Anchor anchor;
  private final ResponseJacobian jacobian;
  private final BilinearForm.Operator operator;
  private final double[] rate;
  private final double[] moved;
  private @Nullable Coupling coupling;
  private boolean copied;

  ActiveRows(BilinearForm form, Anchor anchor) {
    this.form = form;
    this.anchor = anchor;
    jacobian = new ResponseJacobian(anchor);
    operator = form.newOperator();
    rate = new double[anchor.center.length];
    moved = rate.clone();
  }

  /** Returns the Hessian where y has this slope and maximiser. */
  Optional<double[][]> hessian(double[] slope, double[] y) {
    if ((copied && coupling == null) || !jacobian.measure(slope, y)) {
      return Optional.empty();
    }
    int n = form.linearX().length;
    long active = Arrays.stream(jacobian.diagonal).filter(weight -> weight > 0).count();
    if (active > 2L * n + 2L * MOST_PRODUCTS * y.length / n) {
      return Optional.empty();
    }
    if (!copied) {
      copied = true;
      double[] penalties = Arrays.stream(anchor.weights).map(weight -> 1 / weight).toArray();
      coupling = Coupling.of(form).filter(copy -> copy.isWellConditioned(penalties)).orElse(null);
    }
    return Optional.ofNullable(coupling).map(this::assemble);
  }

  private double[][] assemble(Coupling rows) {
    double[][] hessian = rows.weighted(jacobian.diagonal);
    for (int[] block : anchor.q.joint) {
      double[] normal = new double[hessian.length];
      for (int j : block) {
        if (jacobian.normals[j] != 0) {
          Vectors.addScaled(normal, jacobian.normals[j], rows.row(j), normal);
        }
      }
      for (int i = 0; i < normal.length; i++) {
        if (normal[i] != 0) {
          Vectors.addScaled(hessian[i], -normal[i], normal, hessian[i]);
        }
      }
    }
    for (int i = 0; i < hessian.length; i++) {
      hessian[i][i] += form.curvatureX()[i];
    }
    return hessian;
  }

  /** See {@link PiecewiseQuadraticOracle#slopeChange}. */
  DoubleUnaryOperator slopeChange(double[] slope, double[] y, double[] move) {
    operator.apply(move, rate);
    double bend =
        IntStream.range(0, move.length)
            .mapToDouble(i -> form.curvatureX()[i] * move[i] * move[i])
            .sum();
    return length -> {
      Vectors.addScaled(slope, length, rate, moved);
      anchor.respond(anchor.center, moved, 1, moved);
      Vectors.addScaled(moved, -1, y, moved);
      return Vectors.dot(moved, rate) + length * bend;
    };
  }
}
