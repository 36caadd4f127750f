package org.minimax4j.dsl.internal.analysis;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.linear.Selection;
import org.minimax4j.dsl.internal.ops.Dot;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Lazy;

/**
 * How convex f is in x, or how concave in y, over the whole feasible set.
 *
 * <p>The Hessian of a player's cost is a sum of terms {@code Jᵀ H J}, one per operation, with H
 * weighted by the adjoint. If no H has a negative eigenvalue, the cost is convex; this covers the
 * usual composition rules, as the adjoint's sign is the monotonicity of all above it. Where one
 * has, a strongly convex term elsewhere may still outweigh it. A convex kink is an H that is
 * nowhere negative and has no upper bound.
 */
public final class Curvature {
  /** How many operations deep to look for the variable that a convex term pins down. */
  private static final int DEEPEST = 32;

  /** An eigenvalue this small beside the largest cannot be told from 0. */
  private static final double SINGULAR = 1e-9;

  /** An operation whose Hessian in this argument is at least {@code modulus I}. */
  private record StrongTerm(Graph.Vertex argument, double modulus) {}

  /** An operation that may curve the wrong way, if only by the error of an eigensolver. */
  private record WeakTerm(HessianBound hessian, boolean isRounding) {}

  /** The curvature that the weak terms take away, and the part of it that is such error. */
  private record Loss(double total, double rounding) {}

  private final IntervalSweep sweep;
  private final Graph graph;
  private final PlayerRole player;
  private final List<StrongTerm> strongTerms = new ArrayList<>();
  private final List<WeakTerm> weakTerms = new ArrayList<>();
  private final Lazy<Loss> loss;
  private boolean kinked;

  /** Takes a sweep over the feasible set. */
  public Curvature(IntervalSweep sweep, PlayerRole player) {
    this.sweep = sweep;
    this.player = player;
    graph = sweep.graph();
    IntervalVector[] adjoints = sweep.adjoints(player::moves);
    loss = new Lazy<>(() -> lossAt(sweep.jacobianNorms(player::moves)));
    for (Graph.Vertex vertex : graph.vertices()) {
      if (!(vertex.what() instanceof Op op) || !player.moves(graph.argument(vertex, 0))) {
        continue;
      }
      Checkpoint.poll();
      IntervalVector[] in = sweep.arguments(vertex);
      Interval curvature = player.cost(op.curvature(in, adjoints[vertex.index()]));
      double coupling =
          player.moves(graph.argument(vertex, in.length - 1))
              ? op.coupling(in, adjoints[vertex.index()])
              : 0;
      kinked = kinked || (!curvature.isBounded() && op.hasKink(in));
      if (curvature.low() > 0) {
        strongTerms.add(new StrongTerm(graph.argument(vertex, 0), curvature.low()));
      }
      if (curvature.low() < 0 || coupling > 0) {
        HessianBound hessian = new HessianBound(vertex, Math.max(0, -curvature.low()), coupling);
        boolean slight = coupling == 0 && -curvature.low() < SINGULAR * curvature.high();
        weakTerms.add(new WeakTerm(hessian, slight && op instanceof Dot));
      }
    }
  }

  private Loss lossAt(double[] norms) {
    double total = 0;
    double rounding = 0;
    for (WeakTerm term : weakTerms) {
      double share = term.hessian().between(norms, norms);
      total = sumUp(total, share);
      rounding = term.isRounding() ? sumUp(rounding, share) : rounding;
    }
    return new Loss(total, rounding);
  }

  private double lost() {
    return weakTerms.isEmpty() ? 0 : loss.get().total();
  }

  /**
   * Returns whether the cost is convex, up to the error of an eigensolver, once a term with this
   * modulus of strong convexity is added.
   */
  public boolean isConvexWith(double added) {
    // Spectral norms can take seconds, and most proofs that fail would fail with less.
    return weakTerms.isEmpty()
        || (outweighs(added, lossAt(sweep.understatedJacobianNorms(player::moves)))
            && outweighs(added, loss.get()));
  }

  private boolean outweighs(double added, Loss lost) {
    double allowed = added + lost.rounding();
    return Double.isFinite(lost.total())
        && (allowed >= lost.total() || allowed >= sumUp(lost.total(), -leastGained()));
  }

  /** Returns whether the gradient in this player's variables may jump. */
  public boolean hasKink() {
    return kinked;
  }

  /** Returns μ such that the cost's Hessian is at least μI. It may be negative. */
  public double modulus() {
    return -sumUp(lost(), -leastGained());
  }

  private double leastGained() {
    double[] gained = new double[player.size(graph)];
    strongTerms.forEach(term -> credit(term, gained));
    return Arrays.stream(gained).min().orElse(0);
  }

  /** Returns a diagonal that the cost's Hessian is at least, in which units do not matter. */
  public double[] moduli() {
    double[] gained = new double[player.size(graph)];
    for (StrongTerm term : strongTerms) {
      double[] diagonal = GramBound.of(sweep, player, term.argument());
      if (diagonal == null) {
        credit(term, gained);
      } else {
        Arrays.setAll(
            gained,
            i -> Interval.of(diagonal[i]).times(term.modulus()).plus(Interval.of(gained[i])).low());
      }
    }
    double lost = lost();
    Arrays.setAll(gained, i -> -sumUp(lost, -gained[i]));
    return gained;
  }

  /** Credits the coordinates that a term's argument is one-to-one in. */
  private void credit(StrongTerm term, double[] gained) {
    Graph.Vertex vertex = term.argument();
    double share = term.modulus();
    for (int depth = 0; depth < DEEPEST && share > 0; depth++) {
      if (vertex.what() instanceof Leaf.Input input) {
        int size = vertex.size();
        credit(new Selection(size, 0, 1, size, size, 1), graph.offset(input), share, gained);
        return;
      }
      int argument = player.moves(graph.argument(vertex, 0)) ? 0 : 1;
      Graph.Vertex below = graph.argument(vertex, argument);
      if (vertex.what() instanceof Linear linear
          && linear.map() instanceof Selection selection
          && below.what() instanceof Leaf.Input input) {
        credit(selection, graph.offset(input), share, gained);
        return;
      }
      if (argument == 0
          && vertex.arguments().size() > 1
          && player.moves(graph.argument(vertex, 1))) {
        return;
      }
      double gain = ((Op) vertex.what()).leastGain(argument, sweep.arguments(vertex));
      share = Interval.of(gain).square().times(share).low();
      vertex = below;
    }
  }

  private static void credit(Selection selection, int offset, double share, double[] gained) {
    selection.entries(
        (output, input, one) -> gained[offset + input] = -sumUp(-gained[offset + input], -share));
  }
}
