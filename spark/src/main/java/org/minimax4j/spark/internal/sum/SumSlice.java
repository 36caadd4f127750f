package org.minimax4j.spark.internal.sum;

import java.util.Optional;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.numeric.DirectedRounding;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.Maximizer;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.spark.internal.partition.Certificate;
import org.minimax4j.spark.internal.partition.Evaluation;

/** Evaluates a {@link SumOracle}. Moving it costs no round trip; the first question at x does. */
final class SumSlice implements Slice {
  private final SumOracle oracle;
  private final RemoteSum sum;
  private final Slice own;
  private final double[] x;

  SumSlice(SumOracle oracle) {
    this.oracle = oracle;
    sum = oracle.sum;
    own = oracle.own.newSlice();
    x = new double[oracle.p().dimension()];
  }

  @Override
  public void moveTo(double[] to) {
    own.moveTo(to);
    Vectors.copy(to, x);
  }

  private Evaluation remote(double[] y, boolean slopeInX) {
    return sum.at(x, y, oracle.anchors.apply(x), slopeInX);
  }

  @Override
  public double value(double[] y) {
    return own.value(y) + remote(y, false).value();
  }

  @Override
  public void gradientX(double[] y, double[] out) {
    own.gradientX(y, out);
    double[] gradient = remote(y, true).gradient();
    for (int i = 0; i < sum.shared.sizeOfX(); i++) {
      out[i] += gradient[i];
    }
  }

  @Override
  public void gradientY(double[] y, double[] out) {
    own.gradientY(y, out);
    if (sum.traits.usesY()) {
      double[] gradient = remote(y, false).gradient();
      for (int j = 0; j < sum.shared.sizeOfY(); j++) {
        out[j] += gradient[sum.shared.sizeOfX() + j];
      }
    }
  }

  @Override
  public Optional<Maximizer> maximizer() {
    if (!sum.traits.usesY()) {
      return own.maximizer().map(Beside::new);
    }
    return oracle.isConcaveInY() ? Optional.of(new UnderTangent()) : Optional.empty();
  }

  /** For a sum that y does not enter: the two maxima add up. */
  private final class Beside implements Maximizer {
    private final Maximizer inner;

    Beside(Maximizer inner) {
      this.inner = inner;
    }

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
      return oracle.anchors.apply(x) == null && Double.isFinite(bound)
          ? DirectedRounding.sumUp(bound, sum.above(x, y).high())
          : Double.POSITIVE_INFINITY;
    }
  }

  /** For a sum that is concave in y: the shared problem is maximised with its tangent added. */
  private final class UnderTangent implements Maximizer {
    @Override
    public InnerStructure structure() {
      return InnerStructure.CONCAVE;
    }

    @Override
    public void maximize(double[] y, Runnable checkpoint) {}

    @Override
    public double upperBound(double[] y, Runnable checkpoint) {
      if (oracle.anchors.apply(x) != null) {
        return Double.POSITIVE_INFINITY;
      }
      Certificate remote = sum.above(x, y);
      double[] slope = new double[y.length];
      Interval rest = new Interval(remote.low(), remote.high());
      for (int j = 0; j < sum.shared.sizeOfY(); j++) {
        int i = sum.shared.sizeOfX() + j;
        slope[j] = remote.slope(i).middle();
        // The doubt about the slope counts over all that y can move, twice for rounded sets.
        Interval moves =
            new Interval(sum.shared.low()[i], sum.shared.high()[i]).minus(Interval.of(y[j]));
        Interval doubt = remote.slope(i).minus(Interval.of(slope[j])).times(moves).times(2);
        rest = rest.plus(doubt).minus(Interval.of(slope[j]).times(y[j]));
      }
      if (!Double.isFinite(rest.high()) || !Vectors.isFinite(slope)) {
        return Double.POSITIVE_INFINITY;
      }
      Slice tilted = oracle.own.tilted(slope).newSlice();
      tilted.moveTo(x);
      double bound =
          tilted
              .maximizer()
              .map(m -> m.upperBound(y.clone(), checkpoint))
              .orElse(Double.POSITIVE_INFINITY);
      return DirectedRounding.sumUp(bound, rest.high());
    }
  }
}
