package org.minimax4j.solver.internal.descent;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.metric.DiagonalMetric;
import org.minimax4j.solver.internal.metric.Metric;
import org.minimax4j.solver.internal.metric.ProxJacobian;

/**
 * Measures curvature through Hessian-vector products alone, for problems too large for a matrix.
 * Random products equilibrate the Hessian (Bradley and Murray, 2011). Conjugate gradients then find
 * the Newton step, and from a perturbed right-hand side, any clearly negative curvature too (Royer,
 * O'Neill and Wright, 2020).
 */
final class KrylovCurvature {
  private static final int MOST_ROUNDS = 8;
  private static final int PRODUCTS_PER_ROUND = 3;

  /** Among more rows, some would look small in every one of so few products. */
  private static final int MANY_ROWS = 1000;

  /** A row of the scaled Hessian within this factor of 1 leaves its coordinate's weight alone. */
  private static final double NEAR_ENOUGH = 16;

  private static final double MOST_CHANGE = 1e12;
  private static final int SAMPLE = 1000;

  /** The random part of the right-hand side, beside the gradient. */
  private static final double PERTURBATION = 0.1;

  private final BundleDescent descent;
  private final GradientDifferences differences;
  private final SplittableRandom random = new SplittableRandom(0);
  private final double[] x;
  private final double[] weights;
  private final double[] point;
  private final double[] product;

  KrylovCurvature(BundleDescent descent) {
    this.descent = descent;
    differences = new GradientDifferences(descent);
    x = descent.run.x;
    weights = new double[x.length];
    Arrays.setAll(weights, descent::curvature);
    point = new double[x.length];
    product = new double[x.length];
  }

  /** Returns each coordinate's scale of curvature. */
  double[] equilibrate() {
    double[] squares = new double[x.length];
    int products = x.length > MANY_ROWS ? 2 * PRODUCTS_PER_ROUND : PRODUCTS_PER_ROUND;
    boolean changed = true;
    for (int round = 0; changed && round < MOST_ROUNDS; round++) {
      Arrays.fill(squares, 0);
      descent.p.projectBy(weights);
      double length = bestLength();
      boolean finite = true;
      for (int k = 0; finite && k < products; k++) {
        for (int i = 0; i < x.length; i++) {
          double move = descent.model.metric().isHeld(i) ? 0 : length / Math.sqrt(weights[i]);
          point[i] = x[i] + (random.nextBoolean() ? move : -move);
        }
        descent.p.project(point);
        finite = differences.to(point, product);
        for (int i = 0; i < x.length; i++) {
          double entry = product[i] / length / Math.sqrt(weights[i]);
          squares[i] += entry * entry / products;
        }
      }
      if (finite) {
        changed = rescale(rowSizes(squares), round);
      } else {
        Vectors.scale(Math.sqrt(MOST_CHANGE), weights, weights);
      }
    }
    return weights;
  }

  /** Returns the size of each row of the scaled Hessian, given its products' mean square. */
  private double[] rowSizes(double[] squares) {
    double[] rows = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double slope = squares[i] == 0 ? descent.model.gradient[i] : 0;
      rows[i] =
          Math.sqrt(squares[i])
              + descent.criteria.linearCurvature(slope * slope + descent.model.variance(i), x[i])
                  / weights[i];
    }
    return rows;
  }

  /**
   * Moves all weights by the median row, and singly only those whose row is far from it: the
   * estimates are rough, and would spoil a problem that is well scaled already. A row can look
   * small by chance, so the last round lowers no weight.
   */
  private boolean rescale(double[] rows, int round) {
    Metric metric = descent.model.metric();
    double common = median(rows);
    boolean changed = common < 1 / NEAR_ENOUGH || common > NEAR_ENOUGH;
    for (int i = 0; i < x.length; i++) {
      double row = rows[i] / common;
      boolean lower = row < 1 / NEAR_ENOUGH && round < (row == 0 ? 1 : MOST_ROUNDS - 1);
      boolean apart = !metric.isHeld(i) && (lower || row > NEAR_ENOUGH);
      weights[i] *= Math.max(1 / MOST_CHANGE, Math.min(MOST_CHANGE, apart ? rows[i] : common));
      changed |= apart;
    }
    return changed;
  }

  /** Returns the median of a sample of the free, positive rows, or 1 if it has none. */
  private double median(double[] rows) {
    double[] sample =
        IntStream.iterate(0, i -> i < x.length, i -> i + 1 + x.length / SAMPLE)
            .filter(i -> !descent.model.metric().isHeld(i) && rows[i] > 0)
            .mapToDouble(i -> Math.min(MOST_CHANGE, rows[i]))
            .sorted()
            .toArray();
    return sample.length == 0 ? 1 : sample[sample.length / 2];
  }

  private double bestLength() {
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      squares += descent.model.metric().isHeld(i) ? 0 : weights[i] * x[i] * x[i];
    }
    return differences.bestLength(Math.sqrt(squares));
  }

  /** Equilibrates, and makes the descent use the result. */
  DiagonalMetric useDiagonal() {
    equilibrate();
    descent.p.levelUp(weights);
    DiagonalMetric metric = new DiagonalMetric(descent.p, weights);
    descent.use(metric);
    return metric;
  }

  /** Measures at the current x with at most so many conjugate gradient steps. */
  List<Suspect> measure(int mostSteps) {
    DiagonalMetric metric = useDiagonal();
    BundleStep model = descent.model;
    double[] residual = new double[x.length];
    double[] subgradient = new double[x.length];
    metric.forward(x, model.gradient, 1, subgradient);
    Arrays.setAll(subgradient, i -> (subgradient[i] - model.point[i]) * weights[i]);
    ProxJacobian jacobian = new ProxJacobian(descent.p);
    jacobian.moveTo(model.point, subgradient, weights);
    double least = Math.max(model.decrement, Vectors.EPSILON * descent.criteria.noise());
    double shake = PERTURBATION * Math.sqrt(Math.max(least, Double.MIN_NORMAL) / x.length);
    for (int i = 0; i < x.length; i++) {
      double perturbation = shake * Math.sqrt(weights[i]) * random.nextDouble(-2, 2);
      residual[i] = perturbation - (model.gradient[i] + subgradient[i]);
    }
    double negligible = descent.criteria.negligible();
    return NewtonCg.solve(new OnFace(metric, jacobian), residual, mostSteps, negligible);
  }

  /**
   * {@code H + Q} on the face, where Q is p's Hessian. The preconditioner is {@code P = J/W}, and Q
   * is known only through {@code Q P w = w - W P w}.
   */
  private final class OnFace implements NewtonCg.Operator {
    private final Metric metric;
    private final ProxJacobian jacobian;

    OnFace(Metric metric, ProxJacobian jacobian) {
      this.metric = metric;
      this.jacobian = jacobian;
    }

    @Override
    public void precondition(double[] residual, double[] out) {
      Arrays.setAll(point, i -> residual[i] / jacobian.weights[i]);
      jacobian.times(point, out);
    }

    @Override
    public boolean multiply(double[] direction, double[] preimage, double[] out) {
      boolean finite = differences.product(direction, metric, bestLength(), out);
      Arrays.setAll(out, i -> out[i] + preimage[i] - jacobian.weights[i] * direction[i]);
      return finite;
    }

    @Override
    public double[] move(double[] vector) {
      return vector;
    }
  }
}
