package org.minimax4j.dsl.internal.inner;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Optional;
import java.util.function.Function;
import org.minimax4j.dsl.internal.analysis.Curvature;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.ops.Elementwise;
import org.minimax4j.dsl.internal.ops.Transcendental;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.tape.Tape;
import org.minimax4j.solver.Maximizer;

/** Reads the structure of the inner problem from the graph, and picks the method that fits. */
public final class InnerStrategy {
  /** The most coordinates in a block that branch and bound stands a chance with. */
  private static final int LARGEST_TO_PROVE = 10;

  private InnerStrategy() {}

  /**
   * What suits one inner problem.
   *
   * @param maximizers gives each tape its maximizer, if the problem has one
   * @param searchesLocally whether there is none, or one too slow for anything but a proof
   */
  public record Choice(Function<Tape, Optional<Maximizer>> maximizers, boolean searchesLocally) {}

  /** Returns the choice for a problem. */
  public static Choice choose(Graph graph, ConvexSum p, ConvexSum q) {
    if (q.dimension() == 0) {
      return new Choice(tape -> Optional.of(new ConcaveMaximizer(graph, p, q, 0, tape)), false);
    }
    IntervalSweep sweep = IntervalSweep.over(graph, p, q, false);
    Curvature concavity = new Curvature(sweep, PlayerRole.Y);
    double modulus = concavity.modulus();
    Function<Tape, Optional<Maximizer>> concave =
        tape -> Optional.of(new ConcaveMaximizer(graph, p, q, modulus, tape));
    boolean isConcave = concavity.isConvexWith(q.strongConvexity());
    // Ascent is the cheaper method, but it needs gradients that stay finite up to the boundary,
    // and it can stall at a kink.
    // An affine f has the same gradient everywhere, however large x makes it.
    if (isConcave
        && !concavity.hasKink()
        && (PlayerRole.Y.seesAffine(graph) || Double.isFinite(sweep.gradientY().norm()))) {
      return new Choice(concave, false);
    }
    Function<Tape, Optional<Maximizer>> quadratic = TrustRegion.find(graph, sweep, p, q);
    if (quadratic != null) {
      return new Choice(quadratic, false);
    }
    boolean byLogarithms = !isConcave && isConcaveByLogarithms(graph, sweep, q);
    if (byLogarithms && !concavity.hasKink() && q.dimension() > 1) {
      return new Choice(tape -> Optional.of(new ConcaveMaximizer(graph, p, q, 0, tape)), false);
    }
    Blocks blocks = Blocks.find(graph, sweep, q, isConcave);
    if (blocks != null) {
      return new Choice(
          tape -> Optional.of(new BlockMaximizer(graph, p, q, blocks, tape)),
          !isConcave && blocks.areSlowToSearch());
    }
    return new Choice(isConcave ? concave : tape -> Optional.empty(), !isConcave);
  }

  /** A logarithm can undo the curvature below it, which bounds on Hessians do not see. */
  private static boolean isConcaveByLogarithms(Graph graph, IntervalSweep sweep, ConvexSum q) {
    Elementwise log = new Elementwise(Transcendental.LOG);
    boolean hasLog = graph.vertices().stream().anyMatch(v -> v.onY() && v.what().equals(log));
    Blocks blocks = hasLog ? Blocks.of(graph, q) : null;
    if (blocks == null) {
      return false;
    }
    IntervalEvaluator ranges = new IntervalEvaluator(blocks);
    ranges.loadRanges(sweep, q);
    CompositionRules rules = new CompositionRules(blocks.program, ranges);
    return blocks.all.stream().allMatch(rules::isConcave);
  }

  /**
   * Returns a maximizer for blocks that are too large to search at every step of a solve, if the
   * problem has them.
   */
  public static Function<Tape, Optional<Maximizer>> thorough(
      Graph graph, ConvexSum p, ConvexSum q) {
    Blocks blocks =
        q.dimension() == 0
            ? null
            : Blocks.upTo(LARGEST_TO_PROVE, graph, IntervalSweep.over(graph, p, q, false), q);
    return tape ->
        blocks == null
            ? Optional.empty()
            : Optional.of(new BlockMaximizer(graph, p, q, blocks, tape));
  }

  /** Adds p(x) to a bound on F*(x), rounding up. */
  static double plusPenalty(double bound, ConvexSum p, double[] x) {
    double sum = sumUp(bound, sumUp(p.value(x), p.valueError(x)));
    return Double.isFinite(sum) ? sum : Double.POSITIVE_INFINITY;
  }
}
