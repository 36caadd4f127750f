package org.minimax4j.dsl.internal.compile;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.tape.Tape;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.Maximizer;
import org.minimax4j.solver.internal.Vectors;

/**
 * The rounding that came of folding constants into the weights, scales and shifts of p and q. A
 * proof about the folded problem must allow for it to hold of the problem as written.
 */
public final class Folding {
  /** The relative error in a penalty's coefficient that the bound on its value allows for. */
  private static final double ALLOWED = 4 * Vectors.EPSILON;

  /** A set has moved along one coordinate of y by at most {@code relative |y| + absolute}. */
  private record Drift(int coordinate, double relative, double absolute) {}

  private final List<Drift> drifts = new ArrayList<>();
  private boolean lostDigits;

  /** Bounds the distance from a rounded number to the exact one. */
  static double error(double rounded, Interval exact) {
    return exact.minus(Interval.of(rounded)).magnitude();
  }

  /** Notes a weight, scale or shift of a penalty. */
  public void coefficient(double rounded, Interval exact) {
    lostDigits |= !(error(rounded, exact) <= ALLOWED * Math.abs(rounded));
  }

  /** Returns whether a coefficient is too uncertain for any proof. */
  public boolean lostDigits() {
    return lostDigits;
  }

  /** Notes how far a set has moved along a coordinate of y. */
  void drift(int coordinate, double relative, double absolute) {
    drifts.add(new Drift(coordinate, relative, absolute));
  }

  /** Returns the same maximizers, with bounds that allow for the rounding. */
  Function<Tape, Optional<Maximizer>> cover(
      Function<Tape, Optional<Maximizer>> folded, Graph graph, ConvexSum q) {
    if (!lostDigits && drifts.isEmpty()) {
      return folded;
    }
    return tape ->
        folded
            .apply(tape)
            .map(
                inner ->
                    new Maximizer() {
                      @Override
                      public InnerStructure structure() {
                        return inner.structure();
                      }

                      @Override
                      public void maximize(double[] y, Runnable checkpoint) {
                        inner.maximize(y, checkpoint);
                      }

                      @Override
                      public double upperBound(double[] y, Runnable checkpoint) {
                        double bound = inner.upperBound(y, checkpoint);
                        return lostDigits
                            ? Double.POSITIVE_INFINITY
                            : sumUp(bound, gain(graph, q, tape.x()));
                      }
                    });
  }

  /** Bounds what f can gain over the drifts, by the mean value theorem. */
  private double gain(Graph graph, ConvexSum q, double[] x) {
    double[] moves = new double[q.dimension()];
    for (Drift drift : drifts) {
      int i = drift.coordinate;
      double size = Math.max(-q.low(i), q.high(i));
      moves[i] = sumUp(moves[i], sumUp(productUp(drift.relative, size), drift.absolute));
    }
    IntervalVector slopes =
        IntervalSweep.at(
                graph, x, i -> new Interval(q.low(i), q.high(i)).plus(Interval.around(moves[i])))
            .gradientY();
    return slopes.sum(i -> slopes.get(i).abs().times(moves[i])).high();
  }
}
