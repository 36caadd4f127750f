package org.minimax4j.dsl.internal.bilinear;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.structure.BilinearForm;

/** The bilinear form that a graph computes, however it is written. It shares the graph's data. */
public final class GraphBilinearForm implements BilinearForm {
  private final LinearCircuit coupling;
  private final double[] linearX;
  private final double[] linearY;
  private final double[] curvatureX;
  private final double[] curvatureY;
  private final double constant;

  private GraphBilinearForm(
      Graph graph, QuadraticGraph quadratic, double[] curvatureX, double[] curvatureY) {
    this.curvatureX = curvatureX;
    this.curvatureY = curvatureY;
    coupling = quadratic.hessian(graph.x(), graph.y());
    linearX = new double[curvatureX.length];
    linearY = new double[curvatureY.length];
    double[] zero = new double[linearY.length];
    constant = quadratic.origin().value(zero);
    quadratic.origin().gradientX(zero, linearX);
    quadratic.origin().gradientY(zero, linearY);
  }

  /** Returns the form, if the graph is one and both players have variables. */
  public static Optional<BilinearForm> of(Graph graph) {
    boolean twoPlayers = graph.x().size() > 0 && graph.y().size() > 0;
    QuadraticGraph quadratic = twoPlayers ? QuadraticGraph.of(graph) : null;
    if (quadratic == null) {
      return Optional.empty();
    }
    double[] curvatureX = curvature(quadratic, graph.x(), 1);
    double[] curvatureY = curvatureX == null ? null : curvature(quadratic, graph.y(), -1);
    if (curvatureX == null || curvatureY == null) {
      return Optional.empty();
    }
    GraphBilinearForm form = new GraphBilinearForm(graph, quadratic, curvatureX, curvatureY);
    boolean finite =
        Double.isFinite(form.constant)
            && Stream.of(form.linearX, form.linearY, curvatureX, curvatureY)
                .allMatch(Vectors::isFinite);
    return finite ? Optional.of(form) : Optional.empty();
  }

  /** Returns a player's Hessian times the sign, if that is diagonal and nowhere negative. */
  private static double @Nullable [] curvature(QuadraticGraph quadratic, Layout player, int sign) {
    LinearCircuit hessian = quadratic.hessian(player, player);
    double[] diagonal = new double[player.size()];
    if (hessian.isZero()) {
      return diagonal;
    }
    if (!isDiagonal(hessian.newOperator(true), diagonal.length)) {
      return null;
    }
    double[] signs = new double[diagonal.length];
    Arrays.fill(signs, sign);
    hessian.newOperator(false).apply(signs, diagonal);
    return Arrays.stream(diagonal).allMatch(entry -> entry >= 0) ? diagonal : null;
  }

  /**
   * Two coordinates differ in some bit of their indices. So a symmetric matrix without negative
   * entries is diagonal if, for every bit, the columns with that bit reach no row without it.
   */
  private static boolean isDiagonal(Operator magnitudes, int size) {
    double[] columns = new double[size];
    double[] rows = new double[size];
    for (long bit = 1; bit < size; bit *= 2) {
      long mask = bit;
      Arrays.setAll(columns, i -> (i & mask) == 0 ? 0 : 1);
      magnitudes.apply(columns, rows);
      if (IntStream.range(0, size).anyMatch(i -> columns[i] == 0 && rows[i] != 0)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Operator newOperator() {
    return coupling.newOperator(false);
  }

  @Override
  public Operator newMagnitudes() {
    return coupling.newOperator(true);
  }

  @Override
  public double[] linearX() {
    return linearX;
  }

  @Override
  public double[] linearY() {
    return linearY;
  }

  @Override
  public double[] curvatureX() {
    return curvatureX;
  }

  @Override
  public double[] curvatureY() {
    return curvatureY;
  }

  @Override
  public double constant() {
    return constant;
  }
}
