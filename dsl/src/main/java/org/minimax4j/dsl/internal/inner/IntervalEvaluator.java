package org.minimax4j.dsl.internal.inner;

import java.util.Arrays;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.limits.WorkMeter;

/** Interval values of a program's lines at one x. Belongs to one thread. */
final class IntervalEvaluator {
  /** Gives the entries of the vertices that do not depend on y. */
  interface Parameters {
    Interval get(int vertex, int entry);
  }

  private final Blocks blocks;
  private final WorkMeter meter = new WorkMeter();
  private final ScalarProgram program;
  private final Interval[] values;
  private final Interval[] weights;
  private final Interval[] adjoints;
  private Interval constant = Interval.ZERO;

  IntervalEvaluator(Blocks blocks) {
    this.blocks = blocks;
    program = blocks.program;
    values = new Interval[program.size()];
    weights = values.clone();
    adjoints = values.clone();
  }

  /** Moves to another x. Returns whether all that depends on x alone is finite. */
  boolean load(Parameters parameters) {
    boolean finite = true;
    for (int i : blocks.fixed) {
      meter.add(1);
      ScalarProgram.Line line = program.line(i);
      values[i] =
          line.kind() == ScalarProgram.Kind.PARAMETER
              ? parameters.get(line.left(), line.right())
              : compute(line);
      finite &= values[i].isBounded();
    }
    Arrays.fill(weights, Interval.ZERO);
    weights[program.result()] = Interval.ONE;
    constant = program.line(program.result()).onY() ? Interval.ZERO : values[program.result()];
    for (int i : blocks.top) {
      meter.add(1);
      ScalarProgram.Line line = program.line(i);
      pullback(line, weights[i], weights);
      if (line.kind() == ScalarProgram.Kind.ADD) {
        constant = constant.plus(fixedPart(line.left(), i)).plus(fixedPart(line.right(), i));
      }
    }
    return finite;
  }

  private Interval fixedPart(int operand, int sum) {
    return program.line(operand).onY() ? Interval.ZERO : values[operand].times(weights[sum]);
  }

  /** Returns the part of f that belongs to no block. */
  Interval constant() {
    return constant;
  }

  /** Returns the value of a line that does not depend on y. */
  Interval fixed(int line) {
    return values[line];
  }

  /** Returns the factor with which a block's line enters f. */
  Interval weight(int line) {
    return weights[line];
  }

  /** Encloses a block's part of f over a box. */
  Interval enclose(Blocks.Block block, double[] low, double[] high) {
    Interval sum = Interval.ZERO;
    for (int k = 0; k < block.lines.length; k++) {
      meter.add(1);
      int i = block.lines[k];
      values[i] = k < low.length ? new Interval(low[k], high[k]) : compute(program.line(i));
      if (weights[i].magnitude() != 0) {
        sum = sum.plus(values[i].times(weights[i]));
      }
    }
    return sum;
  }

  /** Encloses its gradient over the box of the latest {@link #enclose}. */
  Interval[] gradient(Blocks.Block block) {
    for (int i : block.lines) {
      adjoints[i] = weights[i];
    }
    for (int k = block.lines.length - 1; k >= block.coordinates.length; k--) {
      meter.add(1);
      pullback(program.line(block.lines[k]), adjoints[block.lines[k]], adjoints);
    }
    Interval[] gradient = new Interval[block.coordinates.length];
    Arrays.setAll(gradient, k -> adjoints[block.coordinates[k]]);
    return gradient;
  }

  private Interval compute(ScalarProgram.Line line) {
    return switch (line.kind()) {
      case ADD -> values[line.left()].plus(values[line.right()]);
      case MULTIPLY -> values[line.left()].times(values[line.right()]);
      case APPLY -> line.applied().range(values[line.left()]);
      default -> Interval.of(line.number());
    };
  }

  private void pullback(ScalarProgram.Line line, Interval adjoint, Interval[] into) {
    if (line.kind() == ScalarProgram.Kind.APPLY) {
      Interval share = line.applied().slope(values[line.left()]).times(adjoint);
      into[line.left()] = into[line.left()].plus(share);
    } else {
      pullback(line, line.left(), line.right(), adjoint, into);
      pullback(line, line.right(), line.left(), adjoint, into);
    }
  }

  private void pullback(
      ScalarProgram.Line line, int operand, int other, Interval adjoint, Interval[] into) {
    if (program.line(operand).onY()) {
      Interval share =
          line.kind() == ScalarProgram.Kind.ADD ? adjoint : adjoint.times(values[other]);
      into[operand] = into[operand].magnitude() == 0 ? share : into[operand].plus(share);
    }
  }
}
