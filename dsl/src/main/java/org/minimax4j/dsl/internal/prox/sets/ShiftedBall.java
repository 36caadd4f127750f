package org.minimax4j.dsl.internal.prox.sets;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.roundoff;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sqrtUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import java.util.List;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.solver.internal.Require;

/** The set {@code ||u - center|| <= radius}: a {@link Ball} with the centre moved to the shift. */
public final class ShiftedBall implements ConvexTerm {
  private final double[] center;
  private final double radius;

  public ShiftedBall(double[] center, double radius) {
    this.center = Require.finite("center", center);
    this.radius = Require.nonnegative("radius", radius);
  }

  @Override
  public void check(int rows, int columns) {
    Require.length("center", center, center.length == 1 ? 1 : rows * columns);
  }

  @Override
  public boolean isSet() {
    return true;
  }

  @Override
  public List<Placement> reduce(Placement placement) {
    if (radius == 0 || placement.size() == 1) {
      double[] low = Arrays.stream(center).map(c -> -sumUp(radius, -c)).toArray();
      double[] high = Arrays.stream(center).map(c -> sumUp(radius, c)).toArray();
      return List.of(placement.withFunction(new Box(low, high)));
    }
    if (ArrayMath.allEqual(center, 0)) {
      return List.of(placement.withFunction(new Ball(radius)));
    }
    double[] shift = new double[placement.size()];
    double moved = 0;
    for (int k = 0; k < shift.length; k++) {
      double c = center(k);
      shift[k] = placement.shift()[k] - c;
      double error = roundoff(placement.shift()[k], -c);
      moved = sumUp(moved, productUp(error, error));
    }
    // The radius grows by what rounding moved the centre, so no point of the ball is lost.
    Ball ball = new Ball(sumUp(radius, sqrtUp(moved)));
    return List.of(placement.withShift(shift).withFunction(ball));
  }

  /** Returns one entry of the centre. */
  public double center(int k) {
    return center[center.length == 1 ? 0 : k];
  }

  public double radius() {
    return radius;
  }
}
