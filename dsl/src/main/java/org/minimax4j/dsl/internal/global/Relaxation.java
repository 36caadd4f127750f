package org.minimax4j.dsl.internal.global;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.quotientUp;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.taylor.AffineMinorant;
import org.minimax4j.dsl.internal.taylor.TaylorModel;

/**
 * The inequalities known on one region, and the bound on Ψ that they prove together.
 *
 * <p>Ψ is at least any weighted mean of F(·, y) + p over inner points, plus any positive multiples
 * of functions that are at most 0 where x is feasible. A linear program picks the weights, and the
 * sum's Taylor model gives the bound, so an inexact program cannot make it false: see Neumaier and
 * Shcherbina, "Safe bounds in linear and mixed-integer linear programming" (2004).
 */
final class Relaxation {
  /** More corners than this are only bounded by their chords, until the regions shrink. */
  private static final int MOST_SYMBOLS = 24;

  /** How much steeper than the objective a constraint is in the linear program. */
  private static final double PENALTY = 1e4;

  /**
   * One function.
   *
   * @param affine a minorant: its value at the centre, and then its slopes
   * @param reach how far that rises from the centre
   */
  private record Row(TaylorModel model, @Nullable Witness witness, double[] affine, double reach) {
    boolean isObjective() {
      return witness != null && witness.condition() == 0;
    }
  }

  private final int variables;
  private final AffineMinorant minorant;
  private final List<Row> rows = new ArrayList<>();
  private final List<Witness> active = new ArrayList<>();
  private int symbols;
  private double bound;
  private double[] point;

  /** Starts from a bound that is known already. */
  Relaxation(int variables, AffineMinorant minorant, double bound) {
    this.variables = variables;
    this.minorant = minorant;
    this.bound = bound;
    point = new double[variables];
  }

  /** Returns a bound below Ψ on the region; +∞ if no point of it is feasible. */
  double bound() {
    return bound;
  }

  /** Returns where that bound is weakest, with each coordinate scaled to [-1, 1]. */
  double[] point() {
    return point;
  }

  /** Returns the witnesses that had a weight. */
  List<Witness> active() {
    return active;
  }

  /** Returns a new model of {@code factor * model + shift}. */
  TaylorModel scaled(double factor, TaylorModel model, double shift) {
    TaylorModel copy = new TaylorModel(variables).set(shift, shift);
    copy.add(factor, model);
    return copy;
  }

  /** Takes over a model of a witness's function, or of any that is at most 0. */
  void add(TaylorModel model, @Nullable Witness witness) {
    boolean objective = witness != null && witness.condition() == 0;
    if (!objective && model.high() <= 0) {
      return;
    }
    minorant.atLowest(model, 1);
    double least = Math.max(model.low(), minorant.least());
    bound = Math.max(bound, objective ? least : least > 0 ? Double.POSITIVE_INFINITY : bound);
    minorant.at(model, point);
    double[] affine = new double[1 + minorant.slopes().length];
    affine[0] = minorant.level();
    double reach = 0;
    for (int i = 1; i < affine.length; i++) {
      affine[i] = minorant.slopes()[i - 1];
      reach += Math.abs(affine[i]);
    }
    if (Double.isFinite(affine[0] + reach) && (objective || reach > 0)) {
      rows.add(new Row(model, witness, affine, reach));
    }
  }

  /**
   * Gives a corner's distance from its chord a symbol, and holds the corner above its two pieces.
   * The weights of those inequalities then choose its subgradient.
   */
  void addCorner(Elementary corner, TaylorModel argument, TaylorModel value) {
    boolean bent = argument.low() < 0 && argument.high() > 0;
    if (bent && symbols < MOST_SYMBOLS && Double.isFinite(argument.error() + value.error())) {
      value.nameError(symbols++);
      Interval slopes = corner.slope(Interval.around(1));
      for (double slope : new double[] {slopes.low(), slopes.high()}) {
        TaylorModel excess = scaled(slope, argument, 0);
        excess.add(-1, value);
        add(excess, null);
      }
    }
  }

  /** Raises the bound by the best weights. They matter most near the cutoff. */
  void solve(double cutoff) {
    double scale = Double.MIN_NORMAL;
    double level = Double.NEGATIVE_INFINITY;
    for (Row row : rows) {
      scale = row.isObjective() ? Math.max(scale, row.reach) : scale;
      level = row.isObjective() ? Math.max(level, row.affine[0]) : level;
    }
    if (rows.isEmpty()) {
      return;
    }
    level = Math.min(level, cutoff);
    scale = scale > Double.MIN_NORMAL ? scale : 1;
    double[] factors = new double[rows.size()];
    List<double[]> functions = new ArrayList<>();
    for (int r = 0; r < factors.length; r++) {
      Row row = rows.get(r);
      factors[r] = row.isObjective() ? 1 / scale : PENALTY / row.reach;
      double[] function = row.affine.clone();
      function[0] -= row.isObjective() ? level : 0;
      for (int i = 0; i < function.length; i++) {
        function[i] *= factors[r];
      }
      functions.add(function);
    }
    AffineGame game = new AffineGame(functions, variables + symbols);
    point = game.point;
    for (int r = 0; r < factors.length; r++) {
      factors[r] *= game.weights[r];
    }
    weigh(factors);
  }

  private void weigh(double[] weights) {
    TaylorModel sum = new TaylorModel(variables);
    Interval total = Interval.ZERO;
    active.clear();
    for (int r = 0; r < weights.length; r++) {
      Row row = rows.get(r);
      if (weights[r] > 0 && Double.isFinite(weights[r])) {
        sum.add(weights[r], row.model);
        total = row.isObjective() ? total.plus(Interval.of(weights[r])) : total;
        if (row.witness != null) {
          active.add(row.witness);
        }
      }
    }
    minorant.atLowest(sum, 1);
    double least = minorant.least();
    if (total.low() > 0) {
      bound = Math.max(bound, -quotientUp(-least, least < 0 ? total.low() : total.high()));
    } else if (least > 0) {
      bound = Double.POSITIVE_INFINITY;
    }
  }
}
