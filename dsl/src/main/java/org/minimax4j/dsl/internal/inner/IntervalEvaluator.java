package org.minimax4j.dsl.internal.inner;

import java.util.Arrays;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.tape.Tape;

/** Interval values of a program's lines at one x. Belongs to one thread. */
final class IntervalEvaluator {
  /** The value of each line; those that do not depend on y stay until the next load. */
  final IntervalRegisters values;

  /** The factor with which each line of a block enters f. */
  final IntervalRegisters weights;

  private final Blocks blocks;
  private final WorkMeter meter = new WorkMeter();
  private final ScalarProgram program;
  private final IntervalRegisters adjoints;
  private final IntervalRegisters total = new IntervalRegisters(1);

  IntervalEvaluator(Blocks blocks) {
    this.blocks = blocks;
    program = blocks.program;
    values = new IntervalRegisters(program.size());
    weights = new IntervalRegisters(program.size());
    adjoints = new IntervalRegisters(program.size());
  }

  /**
   * Moves to the x of a tape, taking its rounded values as exact. Returns whether all are finite.
   */
  boolean load(Tape tape) {
    for (int i : blocks.fixed) {
      ScalarProgram.Line line = program.line(i);
      if (line.kind() == ScalarProgram.Kind.PARAMETER) {
        double value = tape.entries(line.left())[line.right()];
        values.set(i, value, value);
      }
    }
    return derive();
  }

  /** Moves to the x of a sweep. Returns whether all that depends on x alone is finite. */
  boolean load(IntervalSweep sweep) {
    for (int i : blocks.fixed) {
      ScalarProgram.Line line = program.line(i);
      if (line.kind() == ScalarProgram.Kind.PARAMETER) {
        values.set(i, sweep.of(line.left()).get(line.right()));
      }
    }
    return derive();
  }

  private boolean derive() {
    boolean finite = true;
    for (int i : blocks.fixed) {
      meter.add(1);
      compute(i);
      finite &= values.isBounded(i);
    }
    weights.clear();
    weights.set(program.result(), 1, 1);
    for (int i : blocks.top) {
      meter.add(1);
      pullback(i, weights);
    }
    return finite;
  }

  /** Returns the part of f that belongs to no block. */
  Interval constant() {
    if (!program.line(program.result()).onY()) {
      return values.get(program.result());
    }
    total.clear();
    for (int i : blocks.top) {
      meter.add(1);
      ScalarProgram.Line line = program.line(i);
      int other = program.line(line.left()).onY() ? line.right() : line.left();
      if (line.kind() == ScalarProgram.Kind.ADD && !program.line(other).onY()) {
        total.addProduct(0, values, other, weights, i);
      }
    }
    return total.get(0);
  }

  /** Encloses a block's part of f over a box. */
  Interval enclose(Blocks.Block block, double[] low, double[] high) {
    total.clear();
    for (int k = 0; k < block.lines.length; k++) {
      meter.add(1);
      int i = block.lines[k];
      if (k < low.length) {
        values.set(i, low[k], high[k]);
      } else {
        compute(i);
      }
      if (!weights.isZero(i)) {
        total.addProduct(0, values, i, weights, i);
      }
    }
    return total.get(0);
  }

  /** Encloses its gradient over the box of the latest {@link #enclose}. */
  Interval[] gradient(Blocks.Block block) {
    for (int i : block.lines) {
      adjoints.set(i, weights.low[i], weights.high[i]);
    }
    return pullback(block);
  }

  /** Encloses the gradient of a block's last line, which is affine. */
  Interval[] slopesOfLast(Blocks.Block block) {
    for (int i : block.lines) {
      adjoints.set(i, 0, 0);
    }
    adjoints.set(block.lines[block.lines.length - 1], 1, 1);
    return pullback(block);
  }

  /** Encloses every line over the feasible set, given a sweep over it. */
  void loadRanges(IntervalSweep sweep, ConvexSum q) {
    load(sweep);
    for (Blocks.Block block : blocks.all) {
      enclose(
          block,
          Arrays.stream(block.coordinates).mapToDouble(q::low).toArray(),
          Arrays.stream(block.coordinates).mapToDouble(q::high).toArray());
    }
  }

  private Interval[] pullback(Blocks.Block block) {
    for (int k = block.lines.length - 1; k >= block.coordinates.length; k--) {
      meter.add(1);
      pullback(block.lines[k], adjoints);
    }
    Interval[] gradient = new Interval[block.coordinates.length];
    Arrays.setAll(gradient, k -> adjoints.get(block.coordinates[k]));
    return gradient;
  }

  private void compute(int i) {
    ScalarProgram.Line line = program.line(i);
    switch (line.kind()) {
      case ADD -> values.setSum(i, line.left(), line.right());
      case MULTIPLY -> {
        values.set(i, 0, 0);
        values.addProduct(i, values, line.left(), values, line.right());
      }
      case APPLY -> values.set(i, line.applied().range(values.get(line.left())));
      case NUMBER -> values.set(i, line.number(), line.number());
      default -> {}
    }
  }

  private void pullback(int i, IntervalRegisters into) {
    ScalarProgram.Line line = program.line(i);
    if (line.kind() == ScalarProgram.Kind.APPLY) {
      total.set(0, line.applied().slope(values.get(line.left())));
      into.addProduct(line.left(), total, 0, into, i);
    } else {
      pullback(i, line.left(), line.right(), into);
      pullback(i, line.right(), line.left(), into);
    }
  }

  private void pullback(int i, int operand, int other, IntervalRegisters into) {
    if (!program.line(operand).onY()) {
      return;
    }
    if (program.line(i).kind() == ScalarProgram.Kind.ADD) {
      into.add(operand, into.low[i], into.high[i]);
    } else {
      into.addProduct(operand, into, i, values, other);
    }
  }
}
