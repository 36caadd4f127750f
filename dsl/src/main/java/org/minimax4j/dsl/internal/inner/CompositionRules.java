package org.minimax4j.dsl.internal.inner;

import java.util.Arrays;
import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.ops.Power;
import org.minimax4j.dsl.internal.ops.Transcendental;

/**
 * Which lines of a program are convex or concave in y over the whole feasible set. It follows the
 * convexity of logarithms too, since sums of log-convex functions are log-convex: see Boyd and
 * Vandenberghe, "Convex Optimization" (2004), sections 3.2 and 3.5.
 */
final class CompositionRules {
  private static final int CONVEX = 1;
  private static final int CONCAVE = 2;
  private static final int AFFINE = CONVEX | CONCAVE;

  private final ScalarProgram program;
  private final IntervalRegisters values;
  private final IntervalRegisters weights;
  private final byte[] shapes;

  /** The shape of each line's logarithm; 0 unless the line is nowhere negative. */
  private final byte[] logShapes;

  /** Takes an evaluator that holds the range of every line. */
  CompositionRules(ScalarProgram program, IntervalEvaluator evaluator) {
    this.program = program;
    values = evaluator.values;
    weights = evaluator.weights;
    shapes = new byte[program.size()];
    logShapes = new byte[program.size()];
    for (int i = 0; i < shapes.length; i++) {
      WorkMeter.pollAt(i);
      ScalarProgram.Line line = program.line(i);
      int shape = line.degree() <= 1 ? AFFINE : shape(line);
      int logShape = line.onY() && line.hasOperands() ? logShape(line) : 0;
      if (values.low[i] >= 0) {
        logShape |= line.onY() ? shape & CONCAVE : AFFINE;
      }
      shapes[i] = (byte) (shape | (logShape & CONVEX));
      logShapes[i] = (byte) logShape;
    }
  }

  boolean isConvex(Blocks.Block block) {
    return has(block, CONVEX);
  }

  boolean isConcave(Blocks.Block block) {
    return has(block, CONCAVE);
  }

  private boolean has(Blocks.Block block, int shape) {
    return Arrays.stream(block.lines)
        .allMatch(i -> (times(weights.get(i), shapes[i]) & shape) != 0);
  }

  private int shape(ScalarProgram.Line line) {
    int left = line.left();
    int right = line.right();
    if (line.kind() == ScalarProgram.Kind.ADD) {
      return shapes[left] & shapes[right];
    }
    if (line.kind() == ScalarProgram.Kind.MULTIPLY) {
      int moving = program.line(left).onY() ? left : right;
      int factor = left + right - moving;
      return program.line(factor).onY() ? 0 : times(values.get(factor), shapes[moving]);
    }
    Elementary function = line.applied();
    if (function == Transcendental.LOG) {
      return logShapes[left];
    }
    Interval curvature = function.curvature(values.get(left));
    int own = (curvature.low() >= 0 ? CONVEX : 0) | (curvature.high() <= 0 ? CONCAVE : 0);
    return own & times(function.slope(values.get(left)), shapes[left]);
  }

  private int logShape(ScalarProgram.Line line) {
    int both = logShapes[line.left()] & logShapes[line.right()];
    if (line.kind() != ScalarProgram.Kind.APPLY) {
      return line.kind() == ScalarProgram.Kind.ADD ? both & CONVEX : both;
    }
    if (line.applied() instanceof Power power) {
      return both == 0 ? 0 : times(Interval.of(power.exponent()), both);
    }
    return line.applied() == Transcendental.EXP ? shapes[line.left()] : 0;
  }

  /** Returns the shape of a multiple. */
  private static int times(Interval factor, int shape) {
    if (shape == AFFINE || factor.magnitude() == 0) {
      return AFFINE;
    }
    return factor.low() >= 0 ? shape : factor.high() <= 0 && shape != 0 ? AFFINE - shape : 0;
  }
}
