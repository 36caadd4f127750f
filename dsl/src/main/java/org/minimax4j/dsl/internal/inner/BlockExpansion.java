package org.minimax4j.dsl.internal.inner;

import java.util.ArrayList;
import java.util.List;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.taylor.Composition;
import org.minimax4j.dsl.internal.taylor.TaylorModel;

/** Taylor models of the blocks of one width, at an evaluator's x. Belongs to one thread. */
final class BlockExpansion {
  private final Blocks blocks;
  private final IntervalEvaluator evaluator;
  private final Composition composition;
  private final List<TaylorModel> slots = new ArrayList<>();
  private final TaylorModel total;
  private final TaylorModel fixed;
  private final TaylorModel share;

  BlockExpansion(Blocks blocks, IntervalEvaluator evaluator, int width) {
    this.blocks = blocks;
    this.evaluator = evaluator;
    composition = new Composition(width);
    total = new TaylorModel(width);
    fixed = new TaylorModel(width);
    share = new TaylorModel(width);
  }

  /** Returns a block's part of f over a box, which the next call overwrites. */
  TaylorModel over(Blocks.Block block, double[] low, double[] high) {
    while (slots.size() < block.lines.length) {
      slots.add(new TaylorModel(low.length));
    }
    total.set(0, 0);
    for (int k = 0; k < block.lines.length; k++) {
      int i = block.lines[k];
      ScalarProgram.Line line = blocks.program.line(i);
      TaylorModel out = slots.get(k);
      switch (line.kind()) {
        case ADD -> out.setSum(operand(line.left()), operand(line.right()));
        case MULTIPLY -> out.setProduct(operand(line.left()), operand(line.right()));
        case APPLY -> composition.apply(line.applied(), operand(line.left()), out);
        default -> out.setVariable(k, new Interval(low[k], high[k]));
      }
      if (!evaluator.weights.isZero(i)) {
        share.setProduct(fixed.set(evaluator.weights.low[i], evaluator.weights.high[i]), out);
        total.add(1, share);
      }
    }
    return total;
  }

  /** At most one operand of a block's line is fixed. */
  private TaylorModel operand(int line) {
    int slot = blocks.slot[line];
    return slot >= 0
        ? slots.get(slot)
        : fixed.set(evaluator.values.low[line], evaluator.values.high[line]);
  }
}
