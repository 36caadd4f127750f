package org.minimax4j.properties.internal.family;

import static org.minimax4j.solver.internal.Vectors.dot;
import static org.minimax4j.solver.internal.Vectors.norm;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.minimax4j.properties.internal.numeric.BoxedL1;
import org.minimax4j.properties.internal.numeric.LineSearch;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.numeric.SpectralNorm;
import org.minimax4j.solver.LipschitzBound;
import org.minimax4j.solver.Proximable;

/**
 * Problem (35) written out by hand, with the constants (37). It need not meet Assumption 1(iii).
 *
 * <p>With {@code u = (Ax)ᵢ} and {@code v = (Bx)ᵢ}, coordinate i of y maximises {@code -((y + u)(y +
 * v))² - 0.1|y|}. The slope is a cubic that turns at {@code -(u + v)/2 ± |u - v|/√12}, so between
 * those points, 0 and ±2 it is monotone, and bisection finds every local maximum.
 */
public final class Hadamard implements SolvedProblem {
  /** The weight of both terms in x alone. */
  public static final double OUTER_WEIGHT = 0.01;

  /** The weight of the l1 norm of y. */
  public static final double INNER_WEIGHT = 0.1;

  /** The half-width of Y. */
  public static final double REACH = 2;

  private final double[][] a;
  private final double[][] b;
  private final double[] c;
  private final BoxedL1 q;

  /** Takes over A, B and c. */
  public Hadamard(double[][] a, double[][] b, double[] c) {
    this.a = a;
    this.b = b;
    this.c = c;
    q = new BoxedL1(a.length, INNER_WEIGHT, -REACH, REACH);
  }

  @Override
  public Proximable p() {
    return new L1InBall(c.length);
  }

  @Override
  public BoxedL1 q() {
    return q;
  }

  @Override
  public double value(double[] x, double[] y) {
    double[] away = Points.minus(x, c);
    double sum = OUTER_WEIGHT * dot(away, away);
    for (int i = 0; i < y.length; i++) {
      sum -= Math.pow((y[i] + dot(a[i], x)) * (y[i] + dot(b[i], x)), 2);
    }
    return sum;
  }

  /** Returns {@code f + p - q} at a feasible pair, with no rounding at all. */
  public BigDecimal exactObjective(double[] x, double[] y) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int j = 0; j < x.length; j++) {
      BigDecimal terms = exact(x[j]).subtract(exact(c[j])).pow(2).add(exact(x[j]).abs());
      sum = sum.add(exact(OUTER_WEIGHT).multiply(terms));
    }
    for (int i = 0; i < y.length; i++) {
      BigDecimal u = exact(y[i]);
      BigDecimal v = u;
      for (int j = 0; j < x.length; j++) {
        u = u.add(exact(a[i][j]).multiply(exact(x[j])));
        v = v.add(exact(b[i][j]).multiply(exact(x[j])));
      }
      sum =
          sum.subtract(u.multiply(v).pow(2))
              .subtract(exact(INNER_WEIGHT).multiply(exact(y[i]).abs()));
    }
    return sum;
  }

  @Override
  public double[] gradientX(double[] x, double[] y) {
    double[] gradient = Points.times(2 * OUTER_WEIGHT, Points.minus(x, c));
    for (int i = 0; i < y.length; i++) {
      double u = y[i] + dot(a[i], x);
      double v = y[i] + dot(b[i], x);
      gradient = Points.plus(Points.plus(gradient, -2 * u * v * v, a[i]), -2 * u * u * v, b[i]);
    }
    return gradient;
  }

  @Override
  public double[] gradientY(double[] x, double[] y) {
    double[] gradient = new double[y.length];
    Arrays.setAll(gradient, i -> slope(y[i], dot(a[i], x), dot(b[i], x)));
    return gradient;
  }

  @Override
  public double[] maximizer(double[] x) {
    double[] y = new double[a.length];
    for (int i = 0; i < y.length; i++) {
      double u = dot(a[i], x);
      double v = dot(b[i], x);
      y[i] =
          peaks(u, v).stream().min(Comparator.comparingDouble(t -> depth(t, u, v))).orElseThrow();
    }
    return y;
  }

  /** Returns whether, in some coordinate, two local maxima are level to within the tolerance. */
  public boolean hasTie(double[] x, double tolerance) {
    for (int i = 0; i < a.length; i++) {
      double u = dot(a[i], x);
      double v = dot(b[i], x);
      double[] depths = peaks(u, v).stream().mapToDouble(t -> depth(t, u, v)).sorted().toArray();
      if (depths.length > 1 && depths[1] - depths[0] <= tolerance) {
        return true;
      }
    }
    return false;
  }

  /** Returns the local maximiser of F(x, ·) that is nearest y. */
  public double[] nearestPeak(double[] x, double[] y) {
    double[] peak = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      double from = y[i];
      peak[i] =
          peaks(dot(a[i], x), dot(b[i], x)).stream()
              .min(Comparator.comparingDouble(t -> Math.abs(t - from)))
              .orElseThrow();
    }
    return peak;
  }

  @Override
  public LipschitzBound lipschitz() {
    double ma = longestRow(a);
    double mb = longestRow(b);
    return LipschitzBound.of(
        4.0 * a.length * (ma + 2) * (mb + 2) * (ma * mb + ma + mb) + 0.02 * (1 + norm(c)));
  }

  @Override
  public LipschitzBound smoothness() {
    double ma = longestRow(a);
    double mb = longestRow(b);
    double corner = (ma + 2) * (mb + 2);
    double xx = 4.0 * a.length * (2 * Math.pow(ma * mb + ma + mb, 2) + ma * mb * corner);
    double xy =
        SpectralNorm.of(a) * (mb + 2) * (2 * ma + mb + 6)
            + SpectralNorm.of(b) * (ma + 2) * (ma + 2 * mb + 6);
    double yy = Math.pow(ma + mb + 4, 2) + 2 * corner;
    return LipschitzBound.of(xx + 2 * xy + 2 * yy + 0.02);
  }

  private static List<Double> peaks(double u, double v) {
    double turn = Math.abs(u - v) / Math.sqrt(12);
    double[] cuts =
        Arrays.stream(new double[] {-REACH, 0, REACH, -(u + v) / 2 - turn, -(u + v) / 2 + turn})
            .filter(cut -> Math.abs(cut) <= REACH)
            .sorted()
            .toArray();
    List<Double> peaks = new ArrayList<>();
    boolean rising = true;
    for (int k = 0; k + 1 < cuts.length; k++) {
      double pull = cuts[k] < 0 ? INNER_WEIGHT : -INNER_WEIGHT;
      DoubleUnaryOperator rise = t -> slope(t, u, v) + pull;
      boolean risingAtStart = rise.applyAsDouble(cuts[k]) > 0;
      if (rising && !risingAtStart) {
        peaks.add(cuts[k]);
      }
      rising = rise.applyAsDouble(cuts[k + 1]) > 0;
      if (risingAtStart && !rising) {
        peaks.add(LineSearch.boundary(t -> rise.applyAsDouble(t) > 0, cuts[k], cuts[k + 1]));
      }
    }
    if (rising) {
      peaks.add(REACH);
    }
    return peaks;
  }

  private static double depth(double y, double u, double v) {
    return Math.pow((y + u) * (y + v), 2) + INNER_WEIGHT * Math.abs(y);
  }

  private static double slope(double y, double u, double v) {
    return -2 * (y + u) * (y + v) * (2 * y + u + v);
  }

  private static double longestRow(double[][] matrix) {
    return Arrays.stream(matrix).mapToDouble(row -> norm(row)).max().orElse(0);
  }

  private static BigDecimal exact(double value) {
    return new BigDecimal(value);
  }

  /**
   * Thresholding keeps the direction's orthant, so a ball around 0 may be projected on after it.
   */
  private record L1InBall(int dimension) implements Proximable {
    /** Admits points that another implementation's norm rounds to 1. */
    private static final double RADIUS = 1 + 0x1p-48;

    @Override
    public double value(double[] z) {
      return norm(z) <= RADIUS
          ? OUTER_WEIGHT * Arrays.stream(z).map(Math::abs).sum()
          : Double.POSITIVE_INFINITY;
    }

    @Override
    public void prox(double[] v, double step, double[] out) {
      Arrays.setAll(out, i -> BoxedL1.soft(v[i], step * OUTER_WEIGHT));
      double length = Math.max(1, norm(out));
      Arrays.setAll(out, i -> out[i] / length);
    }
  }
}
