package org.minimax4j.dsl.internal.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.minimax4j.solver.internal.Vectors;

/**
 * Gives numbered values their adjoints while a reverse pass is written, and writes the steps that
 * add up each one's shares. An adjoint is final once all its shares have been delivered.
 */
public final class AdjointTable {
  private final double[][] adjoints;

  /** Whether an adjoint is an array of its own, not one that was passed through to it. */
  private final boolean[] owned;

  private final Map<Integer, double[]> scratch = new HashMap<>();

  /** Makes a table in which no value has an adjoint yet. */
  public AdjointTable(int size) {
    adjoints = new double[size][];
    owned = new boolean[size];
  }

  /** Returns the array that holds the shares delivered so far, of which there must be some. */
  public double[] of(int target) {
    return adjoints[target];
  }

  /** Makes all shares add to an array, which no step clears. */
  public void accumulate(int target, double[] total) {
    adjoints[target] = total;
    owned[target] = true;
  }

  /** Delivers a share that an array already holds. No step changes that array. */
  public void pass(int target, double[] share, List<Runnable> steps) {
    double[] earlier = adjoints[target];
    if (earlier == null) {
      adjoints[target] = share;
      return;
    }
    double[] total = own(target, share.length);
    steps.add(() -> Vectors.addScaled(earlier, 1, share, total));
  }

  /** Delivers a share, given the step that overwrites an array with it. */
  public void write(
      int target, int size, Function<double[], Runnable> writer, List<Runnable> steps) {
    if (adjoints[target] == null) {
      steps.add(writer.apply(own(target, size)));
      return;
    }
    double[] share = scratch.computeIfAbsent(size, double[]::new);
    steps.add(writer.apply(share));
    pass(target, share, steps);
  }

  /** Delivers one argument's share of the adjoint of a kernel's value {@code out}. */
  public void pull(
      int target,
      Kernel kernel,
      int argument,
      double[][] in,
      double[] out,
      double[] adjoint,
      List<Runnable> steps) {
    Kernel.Flow flow = kernel.flow(argument);
    int size = in[argument].length;
    Function<double[], Runnable> step =
        into -> () -> kernel.backward(argument, in, out, adjoint, into);
    if (flow == Kernel.Flow.PASSES) {
      pass(target, adjoint, steps);
    } else if (flow == Kernel.Flow.WRITES) {
      write(target, size, step, steps);
    } else {
      if (!owned[target]) {
        double[] earlier = adjoints[target];
        double[] total = own(target, size);
        steps.add(
            earlier == null ? () -> Arrays.fill(total, 0) : () -> Vectors.copy(earlier, total));
      }
      steps.add(step.apply(adjoints[target]));
    }
  }

  private double[] own(int target, int size) {
    if (!owned[target]) {
      accumulate(target, new double[size]);
    }
    return adjoints[target];
  }
}
