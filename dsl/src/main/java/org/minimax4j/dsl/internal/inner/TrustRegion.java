package org.minimax4j.dsl.internal.inner;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.quotientUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.linear.Factorization;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.tape.Tape;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.Maximizer;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Lazy;
import org.minimax4j.solver.internal.Vectors;

/**
 * The maximum of any quadratic over one ball, {@code ||u|| <= r} with {@code u = scale y + shift}.
 * It is at {@code (λ - H)⁻¹ g} for a λ that is not negative nor below any eigenvalue of H, and the
 * same λ proves it: see Moré and Sorensen, "Computing a trust region step" (1983).
 */
final class TrustRegion {
  /** The most coordinates, and a quarter of it if the Hessian has to be factorised at each x. */
  private static final int LARGEST = 600;

  /** The most operations for one Hessian, which takes a gradient for each coordinate. */
  private static final double MOST_WORK = 2e8;

  private static final int BISECTIONS = 200;

  private final QuadraticCore core;
  private final ConvexSum p;
  private final ConvexSum q;
  private final ConvexSum.Ellipsoid ball;
  private final int size;
  private final double[] center;
  private final Lazy<Factorization> fixedEigen;
  private final Lazy<Double> fixedTop;

  private TrustRegion(QuadraticCore core, ConvexSum p, ConvexSum q, ConvexSum.Ellipsoid ball) {
    this.core = core;
    this.p = p;
    this.q = q;
    this.ball = ball;
    size = q.dimension();
    center = new double[size];
    Arrays.setAll(center, i -> -ball.shift()[i] / ball.scale()[i]);
    fixedEigen = new Lazy<>(() -> eigen(anyX()));
    fixedTop = new Lazy<>(() -> topEigenvalue(anyX().x()));
  }

  /** Returns what gives each tape its maximizer, or null unless the problem has this form. */
  static @Nullable Function<Tape, Optional<Maximizer>> find(
      Graph graph, IntervalSweep sweep, ConvexSum p, ConvexSum q) {
    ConvexSum.Ellipsoid ball = q.ellipsoid();
    QuadraticCore core = ball == null ? null : QuadraticCore.of(graph, sweep);
    if (ball == null
        || core == null
        || q.dimension() > (core.hasFixedHessian ? LARGEST : LARGEST / 4)
        || (double) q.dimension() * Work.of(core.graph) > MOST_WORK) {
      return null;
    }
    TrustRegion shared = new TrustRegion(core, p, q, ball);
    return tape -> Optional.of(shared.new Search(tape::x));
  }

  private Tape anyX() {
    Tape tape = new Tape(core.graph, unused -> Optional.empty());
    tape.moveTo(new double[p.dimension()]);
    return tape;
  }

  /** Returns a point as far from the centre along one axis as the ball reaches. */
  private double[] along(int axis) {
    double[] y = center.clone();
    y[axis] += Math.max(ball.radius() / Math.abs(ball.scale()[axis]), Math.ulp(y[axis]));
    return y;
  }

  private double[] gradient(Tape tape, double[] y) {
    double[] gradient = new double[size];
    tape.gradientY(y, gradient);
    Arrays.setAll(gradient, i -> gradient[i] / ball.scale()[i]);
    return gradient;
  }

  private Factorization eigen(Tape tape) {
    double[] base = gradient(tape, center);
    double[] hessian = new double[size * size];
    for (int j = 0; j < size; j++) {
      Checkpoint.poll();
      double[] y = along(j);
      double[] column = gradient(tape, y);
      for (int i = 0; i < size; i++) {
        hessian[j * size + i] = (column[i] - base[i]) / ((y[j] - center[j]) * ball.scale()[j]);
      }
    }
    return Factorization.eigen(hessian, true);
  }

  /** Bounds the Hessian's eigenvalues above. LAPACK's are off by a modest multiple of its norm. */
  private double topEigenvalue(double[] x) {
    IntervalVector base = IntervalSweep.at(core.graph, x, center).gradientY();
    double[] middle = new double[size * size];
    double[] radius = new double[size * size];
    for (int j = 0; j < size; j++) {
      Checkpoint.poll();
      double[] y = along(j);
      IntervalVector column = IntervalSweep.at(core.graph, x, y).gradientY();
      Interval step = Interval.of(y[j]).minus(Interval.of(center[j]));
      Interval inverse = new Interval(-quotientUp(-1, step.high()), quotientUp(1, step.low()));
      for (int i = 0; i < size; i++) {
        Interval entry = perUnit(perUnit(column.get(i).minus(base.get(i)).times(inverse), i), j);
        middle[j * size + i] = entry.middle();
        radius[j * size + i] = entry.radius();
      }
    }
    double error = 2 * Vectors.norm(radius) + 8 * Vectors.EPSILON * size * Vectors.norm(middle);
    return Double.isFinite(error)
        ? sumUp(Factorization.eigen(middle, false).values()[size - 1], error)
        : Double.POSITIVE_INFINITY;
  }

  /** Turns a derivative in one entry of y into one in u. */
  private Interval perUnit(Interval slope, int i) {
    double scale = Math.abs(ball.scale()[i]);
    Interval quotient =
        new Interval(-quotientUp(-slope.low(), scale), quotientUp(slope.high(), scale));
    return ball.scale()[i] < 0 ? quotient.negate() : quotient;
  }

  /** Returns the maximiser, in the basis of the eigenvectors. */
  private double[] solve(double[] values, double[] slopes) {
    double least = Math.max(0, values[size - 1]);
    double[] u = new double[size];
    double low = 0;
    double high = Math.max(Vectors.norm(slopes) / ball.radius(), Double.MIN_NORMAL);
    for (int k = 0; k <= BISECTIONS; k++) {
      double extra = k == BISECTIONS ? high : low / 2 + high / 2;
      Arrays.setAll(u, i -> slopes[i] == 0 ? 0 : slopes[i] / (least - values[i] + extra));
      boolean outside = Vectors.norm(u) > ball.radius();
      low = outside ? extra : low;
      high = outside ? high : extra;
    }
    // In the hard case the slope has no share in the top eigenvector, which takes up the rest.
    double rest = ball.radius() * ball.radius() - Vectors.dot(u, u);
    if (least > 0 && rest > 0) {
      u[size - 1] = Math.copySign(Math.sqrt(rest + u[size - 1] * u[size - 1]), u[size - 1]);
    }
    return u;
  }

  /** Follows one tape's x. */
  private final class Search implements Maximizer {
    private final Supplier<double[]> x;
    private final Tape own = new Tape(core.graph, unused -> Optional.empty());

    Search(Supplier<double[]> x) {
      this.x = x;
    }

    @Override
    public InnerStructure structure() {
      return InnerStructure.SMALL_BLOCKS;
    }

    @Override
    public void maximize(double[] y, Runnable checkpoint) {
      own.moveTo(x.get());
      Factorization eigen = core.hasFixedHessian ? fixedEigen.get() : null;
      if (eigen == null || !Vectors.isFinite(eigen.values())) {
        eigen = eigen(own);
      }
      double[] gradient = gradient(own, center);
      double[] slopes = new double[size];
      for (int k = 0; k < size; k++) {
        slopes[k] = Vectors.dot(eigen.vector(k), gradient);
      }
      double[] shares = solve(eigen.values(), slopes);
      double[] point = new double[size];
      for (int k = 0; k < size; k++) {
        Vectors.addScaled(point, shares[k], eigen.vector(k), point);
      }
      Arrays.setAll(point, i -> center[i] + point[i] / ball.scale()[i]);
      if (Vectors.isFinite(point)) {
        q.prox(point, 1, y);
      }
    }

    /**
     * With d the step from u, the quadratic gains at most {@code <g, d> + λ/2 ||d||²}, which on the
     * ball is at most {@code <g - λu, d> + λ/2 (r² - ||u||²)}.
     */
    @Override
    public double upperBound(double[] y, Runnable checkpoint) {
      maximize(y, checkpoint);
      double top = core.hasFixedHessian ? fixedTop.get() : Double.POSITIVE_INFINITY;
      top = Double.isFinite(top) ? top : topEigenvalue(x.get());
      IntervalSweep sweep = IntervalSweep.at(core.graph, x.get(), y);
      IntervalVector inY = sweep.gradientY();
      IntervalVector u = new IntervalVector(size);
      u.setAll(i -> Interval.of(y[i]).times(ball.scale()[i]).plus(Interval.of(ball.shift()[i])));
      Interval squares = u.sum(i -> u.get(i).square());
      double fitted =
          u.sum(i -> perUnit(inY.get(i), i).times(u.get(i))).middle() / squares.middle();
      double multiplier = Math.max(Math.max(0, top), Double.isFinite(fitted) ? fitted : 0);
      IntervalVector residual = new IntervalVector(size);
      residual.setAll(i -> perUnit(inY.get(i), i).minus(u.get(i).times(multiplier)));
      Interval room = Interval.of(ball.radius()).square().minus(squares);
      Interval bound =
          sweep
              .value()
              .plus(room.times(multiplier).times(0.5))
              .plus(Interval.of(residual.norm()).times(sumUp(ball.radius(), u.norm())));
      return InnerStrategy.plusPenalty(core.whole(x.get(), bound.high()), p, x.get());
    }
  }
}
