package org.minimax4j.solver;

import java.util.function.DoubleBinaryOperator;

/** A problem in one x and one y. */
record ScalarGame(
    DoubleBinaryOperator f,
    DoubleBinaryOperator slopeX,
    DoubleBinaryOperator slopeY,
    Proximable p,
    Proximable q)
    implements MinimaxOracle {

  /** The paper's Example 1, solved by x = 2 and y = π/4. */
  static final ScalarGame EXAMPLE_1 =
      new ScalarGame(
          (x, y) -> x * (Math.cos(y) - 1),
          (x, y) -> Math.cos(y) - 1,
          (x, y) -> -x * Math.sin(y),
          Proxes.interval(1, 2),
          Proxes.interval(Math.PI / 4, Math.PI));

  /** Solved by x = 1 and y = 2, with value -5/2. It has no solution with the players swapped. */
  static final ScalarGame SADDLE =
      of(
          (x, y) -> x * x / 2 + 2 * x * y - y * y / 2 - 5 * x,
          (x, y) -> x + 2 * y - 5,
          (x, y) -> 2 * x - y);

  /** At any x, y has a maximum near 1 and one about 0.2 lower near -1. */
  static final ScalarGame TWO_WELLS =
      of(
              (x, y) -> x * x / 2 - (y * y - 1) * (y * y - 1) + 0.1 * y,
              (x, y) -> x,
              (x, y) -> -4 * y * (y * y - 1) + 0.1)
          .within(2);

  static ScalarGame of(
      DoubleBinaryOperator f, DoubleBinaryOperator slopeX, DoubleBinaryOperator slopeY) {
    return new ScalarGame(f, slopeX, slopeY, Proximable.zero(1), Proximable.zero(1));
  }

  ScalarGame within(double bound) {
    Proximable box = Proxes.interval(-bound, bound);
    return new ScalarGame(f, slopeX, slopeY, box, box);
  }

  Result solve(SolverBuilder<?> solver, double x, double y) {
    return solver.build().solve(this, new double[] {x}, new double[] {y});
  }

  @Override
  public Slice newSlice() {
    return new Slice() {
      private double x;

      @Override
      public void moveTo(double[] to) {
        x = to[0];
      }

      @Override
      public double value(double[] y) {
        return f.applyAsDouble(x, y[0]);
      }

      @Override
      public void gradientX(double[] y, double[] out) {
        out[0] = slopeX.applyAsDouble(x, y[0]);
      }

      @Override
      public void gradientY(double[] y, double[] out) {
        out[0] = slopeY.applyAsDouble(x, y[0]);
      }
    };
  }
}
