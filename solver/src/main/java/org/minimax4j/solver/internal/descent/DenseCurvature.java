package org.minimax4j.solver.internal.descent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.descent.Witnesses.Witness;
import org.minimax4j.solver.internal.metric.DenseMetric;
import org.minimax4j.solver.internal.metric.Eigensystem;
import org.minimax4j.solver.internal.metric.Face;
import org.minimax4j.solver.internal.structure.PiecewiseQuadraticOracle;

/**
 * Measures the whole Hessian, one coordinate at a time and each at its own scale, and makes it a
 * metric: equilibrated (Ruiz, 2001), with its eigenvalues replaced by their absolute values.
 *
 * <p>At a kink, the covariance of the witnesses' gradients is added, as in the Hessian of a soft
 * maximum. It gives a piecewise linear Ψ a metric that follows any linear change of variables.
 */
final class DenseCurvature {
  /** Differences resolve no smaller eigenvalue; BFGS then learns the true one. */
  private static final double LEAST_EIGENVALUE = 1e-8;

  /** An eigenvalue below this is negative, and not an error of the differences. */
  private static final double NEGATIVE = -1e-6;

  /** Below this, the errors of the differences may be all that an eigenvalue shows. */
  private static final double UNRESOLVED = 1e-2;

  private static final int MOST_CG_STEPS = 30;

  private static final int MOST_ROUNDS = 6;
  private static final int RUIZ_ROUNDS = 8;

  /** A difference within this factor of the best length will do, and a new one is within this. */
  private static final double NEAR_ENOUGH = 30;

  private static final double MOST_CHANGE = 1e8;

  private final BundleDescent descent;
  private final GradientDifferences differences;
  private final double[] x;
  private final int n;
  private final double[][] hessian;

  /** The square root of each coordinate's scale of curvature. */
  private final double[] roots;

  private DenseCurvature(BundleDescent descent) {
    this.descent = descent;
    differences = new GradientDifferences(descent);
    x = descent.run.x;
    n = x.length;
    hessian = new double[n][n];
    roots = new double[n];
    Arrays.setAll(roots, i -> Math.sqrt(descent.curvature(i)));
  }

  /**
   * Measures at the current x, and makes the descent use the metric. Returns what that may hide,
   * which includes negative curvature only if asked.
   */
  static List<Suspect> measure(BundleDescent descent, boolean suspicious) {
    DenseCurvature curvature = new DenseCurvature(descent);
    boolean exact = curvature.takeExact();
    if (!exact) {
      curvature.differentiate();
    }
    curvature.addCovariance();
    Eigensystem system = curvature.equilibratedSpectrum();
    boolean indefinite = system.values()[system.least()] < NEGATIVE;
    if (indefinite && curvature.decoupleHeldCoordinates()) {
      system = curvature.equilibratedSpectrum();
    }
    DenseMetric metric = curvature.metric(system);
    descent.use(metric);
    List<Suspect> suspects = new ArrayList<>();
    double resolved = exact ? -NEGATIVE : UNRESOLVED;
    int flat = (int) Arrays.stream(system.values()).filter(value -> value < resolved).count();
    descent.unresolved = flat > 0;
    if (suspicious && indefinite) {
      suspects.addAll(curvature.leastCurved(metric));
    }
    if (flat > 0) {
      double[] residual = metric.reducedGradient();
      Vectors.scale(-1, residual, residual);
      int steps = Math.min(MOST_CG_STEPS, 6 + 2 * flat);
      OnFace hessian = curvature.new OnFace(metric);
      suspects.addAll(NewtonCg.solve(hessian, residual, steps, descent.criteria.negligible()));
      // BFGS keeps every one of a set of conjugate directions exact.
      hessian.products.forEach(pair -> metric.learn(pair[0], pair[1]));
      descent.use(metric);
    }
    return suspects;
  }

  /** The true Hessian on the face of p, with the measured one as its preconditioner. */
  private final class OnFace implements NewtonCg.Operator {
    private final DenseMetric metric;
    private final List<double[][]> products = new ArrayList<>();

    OnFace(DenseMetric metric) {
      this.metric = metric;
    }

    @Override
    public void precondition(double[] residual, double[] out) {
      Vectors.copy(residual, out);
      metric.solveOnFace(out);
    }

    @Override
    public boolean multiply(double[] direction, double[] preimage, double[] out) {
      double[] move = move(direction);
      double[] product = new double[n];
      boolean finite = differences.product(move, metric, bestLength(), product);
      if (finite && Vectors.dot(move, product) > 0) {
        products.add(new double[][] {move, product});
      }
      metric.face().restrict(product, out);
      Arrays.setAll(out, k -> out[k] + metric.face().curvature(k) * direction[k]);
      return finite;
    }

    @Override
    public double[] move(double[] vector) {
      double[] direction = new double[n];
      metric.face().extend(vector, direction);
      return direction;
    }
  }

  private double bestLength() {
    double size = 0;
    for (int i = 0; i < n; i++) {
      size += descent.model.metric().isHeld(i) ? 0 : roots[i] * Math.abs(x[i]);
    }
    return differences.bestLength(size);
  }

  private boolean takeExact() {
    Optional<double[][]> known =
        descent.run.oracle.uncounted() instanceof PiecewiseQuadraticOracle oracle
            ? oracle.hessian(x)
            : Optional.empty();
    known.ifPresent(rows -> System.arraycopy(rows, 0, hessian, 0, n));
    return known.isPresent();
  }

  /** Repeats a difference until its length suits the curvature that it shows. */
  private void differentiate() {
    double[] lengths = new double[n];
    double[] point = x.clone();
    boolean[] settled = new boolean[n];
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double best = bestLength();
      for (int i = 0; i < n; i++) {
        double wanted = Math.max(best / roots[i], 1e3 * Math.ulp(x[i]));
        if (round == 0
            || (!settled[i] && Math.abs(Math.log(wanted / lengths[i])) > Math.log(NEAR_ENOUGH))) {
          lengths[i] = wanted;
          settled[i] = !probe(i, wanted, point);
        }
      }
    }
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < i; k++) {
        hessian[i][k] = (hessian[i][k] + hessian[k][i]) / 2;
        hessian[k][i] = hessian[i][k];
      }
    }
  }

  /** Measures one row, and updates its scale; returns whether another length could do better. */
  private boolean probe(int i, double length, double[] point) {
    double moved = place(i, length, point);
    double[] row = hessian[i];
    boolean finite = moved != 0 && differences.to(point, row);
    point[i] = x[i];
    if (finite) {
      Vectors.scale(1 / moved, row, row);
    }
    if (!finite || !Vectors.isFinite(row)) {
      Arrays.fill(row, 0);
      roots[i] *= moved == 0 ? 1 : Math.sqrt(MOST_CHANGE);
      return moved != 0;
    }
    double root = Math.sqrt(Math.abs(row[i]));
    if (root == 0) {
      // The difference may have been lost in the gradient's rounding, if that is not 0 too.
      root = Math.sqrt(linearCurvature(i));
      root = root > 0 || Vectors.norm(row) > 0 ? Math.min(root, roots[i]) : roots[i] / 1e3;
    }
    if (root > 0) {
      roots[i] = Math.max(roots[i] / MOST_CHANGE, Math.min(roots[i] * MOST_CHANGE, root));
    }
    return root > 0;
  }

  /**
   * Moves one coordinate to the side that has room, and returns by how much. Within a joint set
   * neither side may have any, and the point then lies outside by that much.
   */
  private double place(int i, double length, double[] point) {
    double widest = 0;
    for (int sign = 1; sign >= -1; sign -= 2) {
      point[i] = x[i] + sign * length;
      if (descent.p.isFeasible(point)) {
        return point[i] - x[i];
      }
      double[] projected = point.clone();
      descent.p.project(projected);
      double room = projected[i] - x[i];
      widest = Math.abs(room) > Math.abs(widest) * (1 + 1e-3) ? room : widest;
    }
    point[i] =
        x[i] + (descent.p.isAlone(i) || widest == 0 ? widest : Math.copySign(length, widest));
    return point[i] - x[i];
  }

  /** Returns the curvature that makes a step along one coordinate's slope bring a large fall. */
  private double linearCurvature(int i) {
    double slope = descent.model.gradient[i];
    return descent.criteria.linearCurvature(slope * slope + descent.model.variance(i), x[i]);
  }

  private void addCovariance() {
    double[] mean = descent.model.gradient;
    double temperature = descent.criteria.largeFall();
    for (int i = 0; i < n; i++) {
      hessian[i][i] +=
          hessian[i][i] == 0 ? descent.criteria.linearCurvature(mean[i] * mean[i], x[i]) : 0;
    }
    double[] deviation = new double[n];
    for (Witness witness : descent.witnesses.active) {
      Vectors.addScaled(witness.gradient, -1, mean, deviation);
      for (int i = 0; witness.weight > 0 && i < n; i++) {
        double share = witness.weight * deviation[i] / temperature;
        Vectors.addScaled(hessian[i], share, deviation, hessian[i]);
      }
    }
  }

  /** A steep coupling with a coordinate that cannot move would pass for the others' curvature. */
  private boolean decoupleHeldCoordinates() {
    boolean any = false;
    for (int i = 0; i < n; i++) {
      for (int k = 0; descent.model.metric().isHeld(i) && k < n; k++) {
        hessian[i][k] = k == i ? Math.abs(hessian[i][i]) : 0;
        hessian[k][i] = hessian[i][k];
        any = true;
      }
    }
    return any;
  }

  private Eigensystem equilibratedSpectrum() {
    for (int i = 0; i < n; i++) {
      double root = Math.sqrt(Math.abs(hessian[i][i]));
      roots[i] = Math.max(0x1p-400, Math.min(0x1p400, root > 0 ? root : roots[i]));
    }
    double[][] scaled = new double[n][n];
    double[] largest = new double[n];
    for (int round = 0; ; round++) {
      for (int i = 0; i < n; i++) {
        largest[i] = 1;
        for (int k = 0; k < n; k++) {
          double entry = hessian[i][k] / roots[i] / roots[k];
          scaled[i][k] = Double.isNaN(entry) ? 0 : Math.max(-1e100, Math.min(1e100, entry));
          largest[i] = Math.max(largest[i], Math.abs(scaled[i][k]));
        }
      }
      if (round == RUIZ_ROUNDS || Arrays.stream(largest).allMatch(entry -> entry < 2)) {
        descent.run.checkpoint();
        return Eigensystem.of(scaled);
      }
      Arrays.setAll(roots, i -> roots[i] * Math.sqrt(largest[i]));
    }
  }

  private DenseMetric metric(Eigensystem system) {
    double[][] rows = system.vectors();
    for (int k = 0; k < n; k++) {
      double value = Math.max(LEAST_EIGENVALUE, Math.abs(system.values()[k]));
      Vectors.multiply(rows[k], roots, rows[k]);
      Vectors.scale(Math.sqrt(value), rows[k], rows[k]);
    }
    return new DenseMetric(descent.p, rows);
  }

  /** Finds the most negative curvature among the directions that p leaves open. */
  private List<Suspect> leastCurved(DenseMetric metric) {
    Face face = metric.face();
    int size = face.size();
    if (size == 0) {
      return List.of();
    }
    double[][] half = new double[n][size];
    for (int i = 0; i < n; i++) {
      face.restrict(hessian[i], half[i]);
    }
    double[][] reduced = new double[size][size];
    double[] scales = new double[size];
    for (int k = 0; k < size; k++) {
      int column = k;
      face.restrict(Arrays.stream(half).mapToDouble(row -> row[column]).toArray(), reduced[k]);
      reduced[k][k] += face.curvature(k);
      double[] tangent = new double[n];
      face.extend(
          IntStream.range(0, size).mapToDouble(a -> a == column ? 1 : 0).toArray(), tangent);
      scales[k] = 1 / Math.sqrt(metric.squaredNorm(tangent) + face.curvature(k));
    }
    for (int k = 0; k < size; k++) {
      Vectors.multiply(reduced[k], scales, reduced[k]);
      Vectors.scale(scales[k], reduced[k], reduced[k]);
      if (!Vectors.isFinite(reduced[k])) {
        return List.of();
      }
    }
    Eigensystem system = Eigensystem.of(reduced);
    double bend = system.values()[system.least()];
    double[] direction = new double[n];
    Vectors.multiply(system.vectors()[system.least()], scales, scales);
    face.extend(scales, direction);
    return bend < NEGATIVE ? List.of(new Suspect(direction, 0, bend)) : List.of();
  }
}
