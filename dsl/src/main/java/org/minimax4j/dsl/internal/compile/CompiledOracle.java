package org.minimax4j.dsl.internal.compile;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
import org.minimax4j.dsl.internal.analysis.Lipschitz;
import org.minimax4j.dsl.internal.bilinear.GraphBilinearForm;
import org.minimax4j.dsl.internal.duality.ConvexityProofs;
import org.minimax4j.dsl.internal.duality.Tangent;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.inner.InnerStrategy;
import org.minimax4j.dsl.internal.inner.Work;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.ops.Dot;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.split.GraphRowSplit;
import org.minimax4j.dsl.internal.tape.Tape;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.LipschitzBound;
import org.minimax4j.solver.Maximizer;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Lazy;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Sampler;
import org.minimax4j.solver.internal.structure.BilinearForm;
import org.minimax4j.solver.internal.structure.BilinearOracle;
import org.minimax4j.solver.internal.structure.ConvexityOracle;
import org.minimax4j.solver.internal.structure.DescribedOracle;
import org.minimax4j.solver.internal.structure.OffsetOracle;
import org.minimax4j.solver.internal.structure.RowSplit;

/** A problem as a graph and two convex sums. Its analyses run once, when first needed. */
public final class CompiledOracle
    implements MinimaxOracle,
        DescribedOracle,
        OffsetOracle,
        BilinearOracle,
        ConvexityOracle,
        RowSplit.Source {

  private final Graph graph;
  private final ConvexSum p;
  private final ConvexSum q;
  private final Folding folding;
  private final boolean lostDigits;
  private final ConstantTerms constantTerms;
  private final ConvexityProofs convexity;
  private final Lazy<Function<Tape, Optional<Maximizer>>> strategy;
  private final Lazy<Function<Tape, Optional<Maximizer>>> thorough;
  private final Lazy<List<LipschitzBound>> constants;
  private final Lazy<Optional<BilinearForm>> bilinear;
  private final Lazy<Optional<RowSplit>> split;

  /** Refuses a problem that is too large for the heap. */
  public CompiledOracle(Graph graph, ConvexSum p, ConvexSum q, Folding folding) {
    HeapEstimate.require(graph.entries(), graph.x(), graph.y());
    this.graph = graph;
    this.p = p;
    this.q = q;
    this.folding = folding;
    bilinear = new Lazy<>(() -> GraphBilinearForm.of(graph));
    constantTerms = ConstantTerms.of(graph.root().source());
    convexity = new ConvexityProofs(graph, p, q);
    Lazy<InnerStrategy.Choice> choice = new Lazy<>(() -> InnerStrategy.choose(graph, p, q));
    strategy = new Lazy<>(() -> folding.cover(choice.get().maximizers(), graph, q));
    split =
        new Lazy<>(
            () -> choice.get().searchesLocally() ? GraphRowSplit.find(graph, q) : Optional.empty());
    thorough = new Lazy<>(() -> folding.cover(InnerStrategy.thorough(graph, p, q), graph, q));
    lostDigits = folding.lostDigits();
    constants =
        new Lazy<>(
            () -> {
              Lipschitz bounds = new Lipschitz(IntervalSweep.over(graph, p, q, true));
              return List.of(bounds.ofValue(), bounds.ofGradient());
            });
  }

  @Override
  public ConvexSum p() {
    return p;
  }

  @Override
  public ConvexSum q() {
    return q;
  }

  @Override
  public Slice newSlice() {
    return new Tape(graph, tape -> strategy.get().apply(tape));
  }

  @Override
  public LipschitzBound lipschitz() {
    return constants.get().get(0);
  }

  @Override
  public LipschitzBound smoothness() {
    return constants.get().get(1);
  }

  @Override
  public String nameOfX(int coordinate) {
    return graph.x().name(coordinate);
  }

  @Override
  public String nameOfY(int coordinate) {
    return graph.y().name(coordinate);
  }

  @Override
  public Optional<BilinearForm> bilinearForm() {
    return bilinear.get();
  }

  @Override
  public Optional<RowSplit> rowSplit() {
    return split.get();
  }

  @Override
  public double constantTerm() {
    return constantTerms.constantTerm();
  }

  @Override
  public double sizeWithoutConstants(double value) {
    return constantTerms.sizeWithoutConstants(value);
  }

  @Override
  public boolean isConvexInX() {
    return convexity.isConvexInX();
  }

  @Override
  public boolean isConcaveInY() {
    return convexity.isConcaveInY();
  }

  @Override
  public boolean isStronglyConcaveInY() {
    return convexity.isStronglyConcaveInY();
  }

  @Override
  public boolean isAffineInX() {
    return convexity.isAffineInX();
  }

  @Override
  public boolean isAffineInY() {
    return convexity.isAffineInY();
  }

  @Override
  public double lowerBound(double[] x, List<double[]> ys, double[] weights, Runnable checkpoint) {
    return lostDigits ? Double.NEGATIVE_INFINITY : convexity.lowerBound(x, ys, weights, checkpoint);
  }

  @Override
  public Optional<String> whyNotFinite(double[] x, double[] y) {
    return new Culprit(graph, x, y).describe();
  }

  /** Encloses Ψ from a feasible y, with more work than a solve could spend at each step. */
  public Enclosure encloseThoroughly(double[] x, double[] y) {
    Function<Tape, Optional<Maximizer>> prover = thorough.get();
    MinimaxOracle same =
        new MinimaxOracle() {
          @Override
          public ConvexSum p() {
            return p;
          }

          @Override
          public ConvexSum q() {
            return q;
          }

          @Override
          public Slice newSlice() {
            return new Tape(graph, prover);
          }
        };
    double[] from = Double.isFinite(q.value(y)) ? y.clone() : Sampler.nearestZero(q);
    return Run.untimed(same, x, from).inner.enclose(from);
  }

  /** Bounds the optimum with a function added to f, given its tangent at each inner point. */
  public double lowerBound(
      double[] x, List<double[]> ys, double[] weights, List<Tangent> added, Runnable checkpoint) {
    return lostDigits
        ? Double.NEGATIVE_INFINITY
        : convexity.lowerBound(x, ys, weights, added, checkpoint);
  }

  /** Returns the problem with {@code <slope, y>} added to f. */
  public CompiledOracle tilted(double[] slope) {
    ExpressionNode sum = graph.root().source();
    for (Leaf.Input variable : graph.y().variables()) {
      Shape shape = variable.shape();
      int from = graph.offset(variable);
      Leaf part = new Leaf.Constant(Arrays.copyOfRange(slope, from, from + shape.size()), shape);
      ExpressionNode term =
          new ExpressionNode(
              new Dot(null),
              Shape.SCALAR,
              new ExpressionNode(part, shape),
              new ExpressionNode(variable, shape));
      sum = new ExpressionNode(Add.PLUS, Shape.SCALAR, sum, term);
    }
    return new CompiledOracle(new Graph(sum, graph.x(), graph.y()), p, q, folding);
  }

  /** Encloses f over the feasible set. */
  public Interval range() {
    return IntervalSweep.over(graph, p, q, true).value();
  }

  /** Returns about the operations that a result cost. */
  public double work(Result result) {
    return Work.ofSolve(graph, result);
  }
}
