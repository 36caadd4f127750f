package org.minimax4j.properties.internal.rescaled;

import static org.minimax4j.properties.internal.rescaled.Regularizer.array;
import static org.minimax4j.properties.internal.rescaled.Regularizer.sum;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Terms;
import org.minimax4j.dsl.Variable;

/**
 * The convex problem {@code min loss(Az - b) + p(z)}, as a solver meets it after a change of units:
 * {@code factor × (loss + p + steepness × w + offset)} over {@code u = unit × (z + shift)} and
 * {@code w >= 0}, with the units and shifts folded into the data as a user's raw data has them.
 *
 * <p>It is built backward from its optimality condition. The answer, its residual r, a subgradient
 * v of the loss at r and a subgradient g of p are drawn first. A rank-one change to a random A then
 * makes {@code A'v + g = 0}, and b follows. All these numbers are near 1, so errors in the original
 * units have a natural scale.
 */
public final class RescaledProblem {
  private static final double EPSILON = Math.ulp(1.0);

  private final Loss loss;
  private final Regularizer.Kind kind;
  private final Regularizer p;
  private final double[] residual;
  private final double[] slope;
  private final double[] rowUnits;
  private final double[][] matrix;
  private final double[] target;
  private final double factor;
  private final double offset;
  private final double steepness;
  private final double steepUnit;
  private final double steepBound;
  private final boolean startsAtOrigin;
  private final Variable u;
  private final Variable w = Variable.scalar("w");

  /** Builds the problem that named inputs stand for. */
  public RescaledProblem(Function<String, double[]> in) {
    Random random = new Random((long) in.apply("data")[0]);
    double[] units = in.apply("units");
    double[] shift = in.apply("shift");
    double[] unitsOfY = in.apply("units of y");
    int n = units.length;
    int m = n + 1 + unitsOfY.length;
    loss = List.of(Loss.values()).get((int) in.apply("loss")[0]);
    Regularizer.Kind drawn = List.of(Regularizer.Kind.values()).get((int) in.apply("p")[0]);
    kind = loss == Loss.EXACT_FIT && drawn == Regularizer.Kind.L1 ? Regularizer.Kind.FREE : drawn;
    factor = in.apply("factor")[0];
    offset = in.apply("offset")[0];
    steepness = in.apply("steep")[0] * in.apply("steepness")[0];
    steepUnit = units[n - 1];
    steepBound = steepUnit * shift[n - 1];
    startsAtOrigin = in.apply("start")[0] == 1;
    u = Variable.vector("u", n);

    // The last column is nearly the first. The answer lies far along the valley between the two,
    // or else any point of that valley would do.
    double collinearity = n == 1 ? 1 : in.apply("collinearity")[0];
    double[] far = array(n, j -> (j == 0 ? 1 : j == n - 1 ? -1 : 0) * (collinearity - 1));
    p = new Regularizer(kind, units, shift, far, loss == Loss.EXACT_FIT ? 0 : 1, random);
    residual = new double[m];
    slope = new double[m];
    loss.draw(random, n, residual, slope);
    rowUnits =
        array(m, k -> loss.hasY() ? unitsOfY[loss == Loss.MAXIMUM ? 0 : k % unitsOfY.length] : 1);
    matrix = new double[m][];
    for (int k = 0; k < m; k++) {
      double[] row = array(n, j -> random.nextGaussian());
      row[n - 1] = row[0] + (row[n - 1] - row[0]) / collinearity;
      matrix[k] = row;
    }
    balance();
    target = array(m, this::rescaleRow);
  }

  /** Makes the answer optimal. */
  private void balance() {
    double squared = sum(slope.length, k -> slope[k] * slope[k]);
    for (int j = 0; j < p.slope.length && squared > 0; j++) {
      double excess = p.slope[j];
      for (int k = 0; k < slope.length; k++) {
        excess += matrix[k][j] * slope[k];
      }
      for (int k = 0; k < slope.length; k++) {
        matrix[k][j] -= slope[k] * excess / squared;
      }
    }
  }

  /** Folds the units into a row, and returns its entry of b, rounded only once. */
  private double rescaleRow(int k) {
    BigDecimal b = new BigDecimal(-residual[k] / rowUnits[k]);
    for (int j = 0; j < p.units.length; j++) {
      matrix[k][j] /= p.units[j] * rowUnits[k];
      b = b.add(new BigDecimal(matrix[k][j]).multiply(new BigDecimal(p.answer[j])));
    }
    return b.doubleValue();
  }

  /** Returns the problem in the solver's units. */
  public Problem compile() {
    Variable y = Variable.vector("y", residual.length);
    Minimax model = steepness > 0 ? Minimax.minimize(u, w) : Minimax.minimize(u);
    if (loss.hasY()) {
      model = model.maximize(y).subjectTo(loss.sets(y, rowUnits));
    }
    model = model.plus(factor, loss.term(Terms.matmul(matrix, u).minus(target), y, rowUnits));
    model = p.declare(model, u, factor);
    if (steepness > 0) {
      model = model.plus(factor * steepness / steepUnit, w.minus(steepBound));
      model = model.subjectTo(Terms.box(w, steepBound, Double.POSITIVE_INFINITY));
    }
    if (offset != 0) {
      model = model.plus(Terms.constant(factor * offset));
    }
    if (startsAtOrigin) {
      model = p.startNearOrigin(model, u);
    }
    return model.compile();
  }

  /** Returns the least value, in the original units. */
  public double optimum() {
    return loss.value(residual) + p.value(p.answer);
  }

  /** Returns Ψ at a solution's x, in the original units. */
  public double psi(Solution solution) {
    double[] at = solution.array(u);
    double steep = steepness > 0 ? Math.abs(solution.array(w)[0] - steepBound) / steepUnit : 0;
    return loss.value(residualAt(at)) + p.value(at) + steepness * steep;
  }

  /** Returns a value of the solver's objective in the original units. */
  public double original(double value) {
    return value / factor - offset;
  }

  /** Returns how far a solution's x is outside its set, beyond what rounding moved the set. */
  public double violation(Solution solution) {
    return p.violation(solution.array(u)) - p.displacement();
  }

  /**
   * Returns what rounding explains of a difference between two values of Ψ near the answer: an ulp
   * of the terms of each residual, of the set and of the offset, at each of the two points.
   */
  public double rounding() {
    double error = 0;
    for (int k = 0; k < residual.length; k++) {
      double[] row = matrix[k];
      double terms = Math.abs(target[k]) + sum(row.length, j -> Math.abs(row[j] * p.answer[j]));
      error = Math.max(error, EPSILON / 2 * terms * rowUnits[k]);
    }
    double multiplier = Arrays.stream(p.slope).map(Math::abs).max().orElseThrow();
    return 2 * loss.change(residual, error)
        + multiplier * p.displacement()
        + 2 * EPSILON * Math.abs(offset);
  }

  private double[] residualAt(double[] at) {
    return array(
        residual.length,
        k -> residual[k] + rowUnits[k] * sum(at.length, j -> matrix[k][j] * (at[j] - p.answer[j])));
  }

  /** Returns the loss. */
  public Loss loss() {
    return loss;
  }

  /** Returns the kind of p. */
  public Regularizer.Kind kind() {
    return kind;
  }

  /** Returns the solver's x at the answer. */
  public double[] answer() {
    int n = p.answer.length;
    return array(steepness > 0 ? n + 1 : n, j -> j < n ? p.answer[j] : steepBound);
  }

  /** Returns the solver's y at the equilibrium, which is feasible up to rounding. */
  public double[] equilibrium() {
    return array(loss.hasY() ? slope.length : 0, k -> slope[k] * rowUnits[k]);
  }

  @Override
  public String toString() {
    return loss + " with " + kind + ", least at " + Arrays.toString(answer());
  }
}
