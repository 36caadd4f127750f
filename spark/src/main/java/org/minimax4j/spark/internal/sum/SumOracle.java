package org.minimax4j.spark.internal.sum;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.compile.CompiledOracle;
import org.minimax4j.dsl.internal.duality.Tangent;
import org.minimax4j.solver.LipschitzBound;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.structure.ConvexityOracle;
import org.minimax4j.solver.internal.structure.DescribedOracle;
import org.minimax4j.solver.internal.structure.OffsetOracle;
import org.minimax4j.solver.internal.structure.RemoteMultipliers;
import org.minimax4j.spark.internal.partition.AnchorHistory;

/** One form of the shared problem, whose vectors begin with the shared variables, plus the sum. */
final class SumOracle
    implements MinimaxOracle, DescribedOracle, OffsetOracle, ConvexityOracle, RemoteMultipliers {
  final CompiledOracle own;
  final RemoteSum sum;

  /** Gives the anchors to subtract at an x, or null for none. */
  final Function<double[], @Nullable AnchorHistory> anchors;

  SumOracle(CompiledOracle own, RemoteSum sum) {
    this(own, sum, x -> null);
  }

  private SumOracle(
      CompiledOracle own, RemoteSum sum, Function<double[], @Nullable AnchorHistory> anchors) {
    this.own = own;
    this.sum = sum;
    this.anchors = anchors;
  }

  SumOracle anchoredBy(Function<double[], @Nullable AnchorHistory> others) {
    return new SumOracle(own, sum, others);
  }

  @Override
  public Proximable p() {
    return own.p();
  }

  @Override
  public Proximable q() {
    return own.q();
  }

  @Override
  public Slice newSlice() {
    return new SumSlice(this);
  }

  @Override
  public LipschitzBound lipschitz() {
    return LipschitzBound.infinite("no constant is derived for a sum over partitions");
  }

  @Override
  public LipschitzBound smoothness() {
    return lipschitz();
  }

  @Override
  public String nameOfX(int coordinate) {
    return own.nameOfX(coordinate);
  }

  @Override
  public String nameOfY(int coordinate) {
    return own.nameOfY(coordinate);
  }

  @Override
  public Optional<String> whyNotFinite(double[] x, double[] y) {
    try {
      return own.whyNotFinite(x, y).or(() -> Optional.ofNullable(sum.at(x, y, null, true).fault()));
    } catch (Stop.Signal outOfTime) {
      return Optional.empty();
    }
  }

  @Override
  public double constantTerm() {
    return own.constantTerm();
  }

  @Override
  public double sizeWithoutConstants(double value) {
    return own.sizeWithoutConstants(value);
  }

  @Override
  public boolean isConvexInX() {
    return sum.traits.convexInX() && own.isConvexInX();
  }

  @Override
  public boolean isConcaveInY() {
    return sum.traits.concaveInY() && own.isConcaveInY();
  }

  /** With anchors to move, the method of multipliers has to run whatever y is like. */
  @Override
  public boolean isStronglyConcaveInY() {
    return !hasRemoteMultipliers() && sum.traits.concaveInY() && own.isStronglyConcaveInY();
  }

  @Override
  public boolean isAffineInX() {
    return false;
  }

  @Override
  public boolean isAffineInY() {
    return sum.traits.affineInY() && own.isAffineInY();
  }

  @Override
  public double lowerBound(double[] x, List<double[]> ys, double[] weights, Runnable checkpoint) {
    if (ys.isEmpty() && q().dimension() == 0) {
      return lowerBound(x, List.of(new double[0]), new double[] {1}, checkpoint);
    }
    boolean feasible =
        Double.isFinite(p().value(x)) && ys.stream().allMatch(y -> Double.isFinite(q().value(y)));
    if (!isConvexInX() || !feasible) {
      return Double.NEGATIVE_INFINITY;
    }
    List<Tangent> tangents = Checkpoint.during(checkpoint, () -> tangents(x, ys));
    return own.lowerBound(x, ys, weights, tangents, checkpoint);
  }

  private List<Tangent> tangents(double[] x, List<double[]> ys) {
    return sum.traits.usesY() || ys.isEmpty()
        ? ys.stream().map(y -> sum.below(x, y)).toList()
        : Collections.nCopies(ys.size(), sum.below(x, ys.get(0)));
  }

  @Override
  public boolean hasRemoteMultipliers() {
    return sum.traits.anchored();
  }

  @Override
  public Rounds beginRounds(double[] x, double[] y) {
    return new RemoteRounds(sum, x, y);
  }
}
