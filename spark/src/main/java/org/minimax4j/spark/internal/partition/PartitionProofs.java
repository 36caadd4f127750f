package org.minimax4j.spark.internal.partition;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.analysis.Curvature;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.duality.ConvexityProofs;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.linear.MatrixProduct;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.reduce.PartModel;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.Maximizer;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Vectors;

/** What a partition's graph proves over the shared box, and its share of the two bounds. */
public final class PartitionProofs {
  /** Covers a weight that was rounded when it was folded into a lifted term. */
  private static final Interval FOLDED = Interval.ONE.plus(Interval.around(16 * Vectors.EPSILON));

  private final CompiledPartition partition;
  private final Binding binding;

  /** The lifted form with each variable back with its player: x, and y followed by z. */
  private final Graph graph;

  private final ConvexSum outer;
  private final ConvexSum inner;

  PartitionProofs(CompiledPartition partition) {
    this.partition = partition;
    binding = partition.binding;
    Graph lifted = partition.model.lifted().graph();
    ConvexSum box = partition.lifted.p();
    ConvexSum q = partition.lifted.q();
    if (binding.maximised.isEmpty()) {
      graph = lifted;
      outer = box;
      inner = q;
      return;
    }
    int n = binding.sizeOfX();
    int m = box.dimension() - n;
    List<Leaf.Input> maximised = new ArrayList<>(binding.maximised);
    maximised.addAll(lifted.y().variables());
    graph = new Graph(lifted.root().source(), new Layout(binding.minimised), new Layout(maximised));
    outer = Binding.box(table(n, box::low), table(n, box::high));
    inner =
        Binding.box(
            table(m + q.dimension(), j -> j < m ? box.low(n + j) : q.low(j - m)),
            table(m + q.dimension(), j -> j < m ? box.high(n + j) : q.high(j - m)));
  }

  private static double[] table(int size, IntToDoubleFunction entry) {
    return IntStream.range(0, size).mapToDouble(entry).toArray();
  }

  /** Analyses the graph. */
  public Traits traits() {
    ConvexityProofs proofs = new ConvexityProofs(graph, outer, inner);
    boolean usesY = !binding.maximised.isEmpty();
    int declared = partition.plain.q().dimension();
    return new Traits(
        proofs.isConvexInX(),
        usesY,
        !usesY || proofs.isAffineInY(),
        !usesY || proofs.isConcaveInY(),
        partition.lifted.q().dimension() > declared
            || (declared > 0 && !partition.plain.isStronglyConcaveInY()),
        structure(),
        partition.model.kinks().stream().findFirst().map(ExpressionNode::toString).orElse(null),
        graph.entries() + graph.vertices().stream().mapToLong(PartitionProofs::stored).sum());
  }

  InnerStructure structure() {
    return partition.plain.q().dimension() == 0
        ? InnerStructure.NONE
        : partition
            .plainSlice()
            .maximizer()
            .map(Maximizer::structure)
            .orElse(InnerStructure.GENERAL);
  }

  private static long stored(Graph.Vertex vertex) {
    return vertex.what() instanceof Linear linear && linear.map() instanceof MatrixProduct product
        ? product.matrix().stored()
        : 0;
  }

  /**
   * Bounds the maximum from above, with its gradient in y. Where the partition has both a shared y
   * and variables of its own, that gradient is not known, and nothing is proven.
   */
  public Certificate above(double[] point, @Nullable PartitionAnchor anchor) {
    double[] x = binding.gather(point);
    double[] none = new double[point.length];
    double high = Double.POSITIVE_INFINITY;
    if (binding.maximised.isEmpty()) {
      Slice slice = partition.plainSlice();
      Optional<Maximizer> maximizer = slice.maximizer();
      if (maximizer.isPresent()) {
        double[] z = partition.respond(point, anchor);
        slice.moveTo(x);
        high = maximizer.get().upperBound(z, Checkpoint::poll);
      }
    } else if (partition.plain.q().dimension() == 0) {
      IntervalSweep sweep = IntervalSweep.at(partition.model.plain().graph(), x, new double[0]);
      return certificate(sweep.value(), sweep.gradientX()::get, none, Double.NEGATIVE_INFINITY);
    }
    return certificate(
        new Interval(Double.NEGATIVE_INFINITY, high),
        i -> Interval.ZERO,
        none,
        Double.NEGATIVE_INFINITY);
  }

  /** Returns the tangent with z fixed at the maximiser, which is below the maximum at every x. */
  public Certificate below(double[] point, @Nullable PartitionAnchor anchor) {
    PartModel model = partition.model;
    boolean lifted = anchor != null;
    PartModel.Form form = lifted ? model.lifted() : model.plain();
    double[] z = anchor != null ? anchor.respond(point) : partition.respond(point, form.start());
    double[] none = new double[point.length];
    if (model.folding().lostDigits()
        || !Vectors.isFinite(z)
        || !Double.isFinite(form.q().value(z))) {
      return certificate(Interval.ENTIRE, i -> Interval.ENTIRE, none, Double.NEGATIVE_INFINITY);
    }
    Interval penalty = Interval.of(form.q().value(z)).plus(Interval.around(form.q().valueError(z)));
    IntervalSweep sweep = IntervalSweep.at(form.graph(), binding.gather(point), z);
    IntervalVector slope = sweep.gradientX();
    Interval weight = model.exactWeights() ? Interval.ONE : FOLDED;
    double[] moduli = none;
    double floor = Double.NEGATIVE_INFINITY;
    // The graph that was analysed is the lifted one.
    if (z.length == model.lifted().start().length && !PlayerRole.X.seesAffine(graph)) {
      IntervalSweep everywhere = IntervalSweep.over(graph, outer, inner, false);
      double[] own = new Curvature(everywhere, PlayerRole.X).moduli();
      moduli = binding.scatter(own.length, i -> own[i]);
      floor = everywhere.value().minus(penalty).times(weight).low();
    }
    Interval value = sweep.value().times(weight).minus(penalty.times(weight));
    return certificate(value, i -> slope.get(i).times(weight), moduli, floor);
  }

  private Certificate certificate(
      Interval value, IntFunction<Interval> slope, double[] moduli, double floor) {
    int size = binding.places().length;
    return new Certificate(
        value.low(),
        value.high(),
        binding.scatter(size, i -> slope.apply(i).low()),
        binding.scatter(size, i -> slope.apply(i).high()),
        moduli,
        floor);
  }
}
