package org.minimax4j.solver.internal.metric;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.structure.BlockProximable;

/** A convex term and its separable blocks. Every prox is counted. */
public final class Partition {
  /** Keeps a metric, and its inverse, far from overflow. */
  private static final double LARGEST = 0x1p900;

  /** Within this factor, a block's weights become one, which often has a much faster prox. */
  private static final double NEARLY_EQUAL = 0x1p10;

  public final int size;

  /** The blocks of more than one coordinate. */
  public final List<int[]> joint;

  private final BlockProximable term;
  private final Runnable count;
  private final BitSet joined = new BitSet();
  private double @Nullable [] distance;

  /** Takes the term, and what to run at each prox. */
  public Partition(Proximable term, Runnable count) {
    this.term = BlockProximable.of(term);
    this.count = count;
    size = term.dimension();
    Map<Integer, IntStream.Builder> members = new TreeMap<>();
    for (int i = 0; i < size; i++) {
      int first = this.term.block(i);
      if (first != i) {
        members.computeIfAbsent(first, k -> IntStream.builder().add(k)).add(i);
        joined.set(first);
        joined.set(i);
      }
    }
    joint = members.values().stream().map(block -> block.build().toArray()).toList();
  }

  /** Returns whether a coordinate is a block of its own. */
  public boolean isAlone(int coordinate) {
    return !joined.get(coordinate);
  }

  /** Returns whether every coordinate is. */
  public boolean isSeparable() {
    return joint.isEmpty();
  }

  /** Returns the number of coordinates in the largest block. */
  public int largestBlock() {
    return joint.stream().mapToInt(block -> block.length).max().orElse(1);
  }

  /**
   * Makes positive weights fit for {@link #prox}: raised to powers of 2, and where a block needs
   * it, to its largest.
   */
  public void levelUp(double[] weights) {
    for (int[] block : joint) {
      double largest = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int i : block) {
        largest = Math.max(largest, weights[i]);
        least = Math.min(least, weights[i]);
      }
      if (largest <= NEARLY_EQUAL * least || !term.takesAnyMetric(block[0])) {
        for (int i : block) {
          weights[i] = largest;
        }
      }
    }
    for (int i = 0; i < size; i++) {
      double weight = Math.max(1 / LARGEST, Math.min(LARGEST, weights[i]));
      weights[i] = Math.scalb(2.0, Math.getExponent(Math.nextDown(weight)));
    }
  }

  /** Replaces z by its prox in a diagonal metric from {@link #levelUp}. */
  public void prox(double[] z, double step, double[] weights) {
    count.run();
    term.scaledProx(z, step, weights);
  }

  /** Replaces z by its prox. */
  public void prox(double[] z, double step) {
    count.run();
    term.prox(z, Math.max(step, Double.MIN_VALUE), z);
  }

  /** Replaces a finite z by the nearest feasible point. */
  public void project(double[] z) {
    if (!isFeasible(z)) {
      if (distance == null) {
        prox(z, Vectors.PROJECTION_STEP);
      } else {
        prox(z, Vectors.PROJECTION_STEP * Arrays.stream(distance).min().orElse(1), distance);
      }
    }
  }

  /** Sets the diagonal metric in which {@link #project} measures distance. */
  public void projectBy(double[] weights) {
    if (!joint.isEmpty()) {
      distance = weights.clone();
      levelUp(distance);
    }
  }

  double value(double[] z) {
    return term.value(z);
  }

  /** Returns whether z is in the domain. */
  public boolean isFeasible(double[] z) {
    return Double.isFinite(term.value(z));
  }
}
