package org.minimax4j.dsl.internal.global;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.taylor.TaylorModel;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.InnerProblem;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Sampler;

/**
 * A maximum over other variables: the objective, or one entry of a constraint with forAll. Any of
 * their feasible values is a witness, so no bound depends on finding the best.
 */
final class InnerCondition implements Condition {
  /** Inner points that a full audit found, which a local ascent might miss. */
  private static final int MOST_HINTS = 8;

  private final int number;
  private final BoxedFormula formula;
  private final InnerProblem inner;
  private final MinimaxOracle oracle;
  private final DoubleSupplier suspicious;
  private final List<double[]> hints = new ArrayList<>();
  private double value;

  /**
   * Takes the same function twice: as it was written, and as an oracle to search with.
   *
   * @param suspicious a value below which a local maximum is worth a wider search
   */
  InnerCondition(
      int number, BoxedFormula formula, MinimaxOracle oracle, DoubleSupplier suspicious) {
    this.number = number;
    this.formula = formula;
    this.oracle = oracle;
    this.suspicious = suspicious;
    hints.add(Sampler.nearestZero(oracle.q()));
    inner = Run.untimed(oracle, Sampler.nearestZero(oracle.p()), hints.get(0)).inner;
  }

  /** Remembers a feasible inner point as a place to climb from. */
  void hint(double[] y) {
    if (hints.size() == MOST_HINTS) {
      hints.remove(0);
    }
    hints.add(y);
  }

  @Override
  public void enter(Region region, Relaxation relaxation) {
    formula.enter(region, relaxation);
  }

  @Override
  public TaylorModel model(Witness witness, Relaxation relaxation) {
    return relaxation.scaled(1, formula.at(witness.data(), relaxation)[0], 0);
  }

  @Override
  public @Nullable Witness separate(double[] x, List<Witness> known) {
    inner.moveTo(x);
    double[] start = hints.get(hints.size() - 1);
    double best = Double.NEGATIVE_INFINITY;
    List<double[]> starts = new ArrayList<>(hints);
    known.stream().filter(w -> w.condition() == number).forEach(w -> starts.add(w.data()));
    for (double[] y : starts) {
      double payoff = inner.payoff(y);
      if (payoff > best) {
        best = payoff;
        start = y;
      }
    }
    double[] y = start.clone();
    value = inner.maximize(y, 0) + inner.penalty();
    if (value < suspicious.getAsDouble() && inner.isLocal()) {
      value = inner.search(y, 0) + inner.penalty();
    }
    boolean feasible = Vectors.isFinite(y) && Double.isFinite(oracle.q().value(y));
    return new Witness(number, feasible ? y : start, 0);
  }

  @Override
  public double value() {
    return value;
  }
}
