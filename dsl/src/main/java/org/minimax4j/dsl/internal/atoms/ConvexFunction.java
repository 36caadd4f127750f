package org.minimax4j.dsl.internal.atoms;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Scalars;
import org.minimax4j.dsl.internal.prox.core.NonseparableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Vectors;

/** A convex function of a whole array, with what a graph needs of it. It changes no argument. */
public interface ConvexFunction {
  /** Returns the same function as a term with a prox. */
  NonseparableTerm term();

  /** Overwrites {@code out} with a subgradient at a finite u. */
  void subgradient(double[] u, double[] out, Scratch scratch);

  /** Encloses the value. */
  Interval range(IntervalVector u);

  /** Encloses each entry of the subgradient. */
  IntFunction<Interval> slopes(IntervalVector u);

  /** Bounds the norm of the subgradient, for an argument of this length. */
  default double lipschitz(int length) {
    return 1;
  }

  /** Bounds the eigenvalues of the Hessian from above; +∞ if there may be a kink. */
  default double curvature(IntervalVector u) {
    return Double.POSITIVE_INFINITY;
  }

  /** Writes the function in scalar operations. */
  default int expand(Scalars scalars, int[] u) {
    throw new Scalars.Unavailable();
  }

  /** Encloses the value by that at the middle of u, its rounding, and the Lipschitz constant. */
  default Interval rangeAroundMiddle(IntervalVector u) {
    IntervalVector radii = new IntervalVector(u.size());
    radii.setAll(i -> Interval.around(u.get(i).radius()));
    double reach = productUp(lipschitz(u.size()), radii.norm());
    if (!Double.isFinite(reach)) {
      return Interval.ENTIRE;
    }
    double[] middle = IntStream.range(0, u.size()).mapToDouble(i -> u.get(i).middle()).toArray();
    double value = term().value(middle, new double[u.size()], new Scratch());
    double rounding = 4 * Vectors.EPSILON * term().sensitivity(u.size()) * Vectors.norm(middle);
    return Interval.spanning(value, value).plus(Interval.around(sumUp(reach, rounding)));
  }
}
