package org.minimax4j.dsl.internal.inner;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.numeric.DirectedRounding;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.tape.Tape;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.Maximizer;

/** Maximises each block globally, by the polynomial search where that is accurate enough. */
final class BlockMaximizer implements Maximizer {
  /** The most rounding error, relative to the blocks' mean value, of a polynomial search. */
  private static final double ACCURACY = 1e-8;

  /** The mean value assumed where it is smaller, as when every maximum is 0. */
  private static final double LEAST_VALUE = 1e-3;

  /** Splits of a block, by its size, to find a maximum that local ascent then polishes. */
  private static final int[] TO_FIND = {0, 200, 300, 500, 800};

  /**
   * Splits to close every cell, which all the blocks share beyond their splits to find. If that
   * turns up a better maximum, the solver goes on.
   */
  private static final int[] TO_PROVE = {0, 20_000, 40_000, 100_000, 200_000};

  private final Graph graph;
  private final ConvexSum p;
  private final ConvexSum q;
  private final Blocks blocks;
  private final Tape tape;
  private final IntervalEvaluator evaluator;
  private final PolynomialSearch polynomials;
  private final Map<Integer, BlockExpansion> expansions = new HashMap<>();
  private final InnerStructure structure;
  private final double[] bounds;
  private final double[] errors;

  BlockMaximizer(Graph graph, ConvexSum p, ConvexSum q, Blocks blocks, Tape tape) {
    this.graph = graph;
    this.p = p;
    this.q = q;
    this.blocks = blocks;
    this.tape = tape;
    evaluator = new IntervalEvaluator(blocks);
    polynomials = new PolynomialSearch(blocks, evaluator);
    bounds = new double[blocks.all.size()];
    errors = bounds.clone();
    structure =
        bounds.length == q.dimension() ? InnerStructure.SEPARABLE : InnerStructure.SMALL_BLOCKS;
  }

  @Override
  public InnerStructure structure() {
    return structure;
  }

  @Override
  public void maximize(double[] y, Runnable checkpoint) {
    if (evaluator.load(tape)) {
      search(y, false, checkpoint);
    }
  }

  @Override
  public double upperBound(double[] y, Runnable checkpoint) {
    if (!evaluator.load(IntervalSweep.at(graph, tape.x()))) {
      return Double.POSITIVE_INFINITY;
    }
    search(y, true, checkpoint);
    double sum = Arrays.stream(bounds).reduce(evaluator.constant().high(), DirectedRounding::sumUp);
    return InnerStrategy.plusPenalty(sum, p, tape.x());
  }

  private static int bySize(int[] splits, int coordinates) {
    return splits[Math.min(coordinates, splits.length - 1)];
  }

  private void search(double[] y, boolean prove, Runnable checkpoint) {
    double mean = 0;
    for (int b = 0; b < bounds.length; b++) {
      Blocks.Block block = blocks.all.get(b);
      int i = block.coordinates[0];
      ConvexSum.Kink kink = block.kink;
      errors[b] = Double.POSITIVE_INFINITY;
      if (block.form != null) {
        WorkMeter.pollAt(b);
        bounds[b] = block.form.search(evaluator, y, prove);
        errors[b] = 0;
      } else if (kink != null) {
        y[i] = polynomials.search(block, kink, q.low(i), q.high(i), y[i]);
        bounds[b] = polynomials.bound();
        errors[b] = polynomials.error();
        mean += Math.max(0, Math.abs(bounds[b]) - 2 * errors[b]) / bounds.length;
      }
    }
    double allowed = ACCURACY * (mean > LEAST_VALUE ? mean : LEAST_VALUE);
    int waiting = 0;
    for (double error : errors) {
      waiting += error <= allowed ? 0 : 1;
    }
    // What one block leaves of its share goes to those after it, and then to those that ran out.
    int shared = prove ? bySize(TO_PROVE, blocks.widest()) : 0;
    int spare = shared;
    for (int round = 0; round < 2 && waiting > 0 && (round == 0 || spare > shared / 2); round++) {
      int unfinished = 0;
      for (int b = 0; b < bounds.length; b++) {
        if (!(errors[b] <= allowed)) {
          checkpoint.run();
          Blocks.Block block = blocks.all.get(b);
          int own = bySize(TO_FIND, block.coordinates.length);
          int most = Math.max(own, spare / waiting--);
          BranchAndBound search = new BranchAndBound(evaluator, expansion(block), block, q);
          bounds[b] = search.search(y, most, checkpoint);
          spare = Math.max(0, spare - search.splits());
          errors[b] = search.splits() < most ? 0 : Double.POSITIVE_INFINITY;
          unfinished += search.splits() < most ? 0 : 1;
        }
      }
      waiting = unfinished;
    }
  }

  private BlockExpansion expansion(Blocks.Block block) {
    return expansions.computeIfAbsent(
        block.coordinates.length, width -> new BlockExpansion(blocks, evaluator, width));
  }
}
