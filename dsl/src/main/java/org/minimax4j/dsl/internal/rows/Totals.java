package org.minimax4j.dsl.internal.rows;

import java.util.Arrays;
import org.minimax4j.solver.internal.Vectors;

/** A sum over all rows: each part has a total of its own, and these are added in order. */
final class Totals {
  /** The goal of the sweeps that find it. */
  final int goal;

  private final double[] result;
  private final double[][] parts;

  Totals(int goal, double[] result, int parts) {
    this.goal = goal;
    this.result = result;
    this.parts = new double[parts][result.length];
  }

  void set(int part, double[] total) {
    Vectors.copy(total, parts[part]);
  }

  void addUp() {
    Arrays.fill(result, 0);
    for (double[] part : parts) {
      Vectors.addScaled(result, 1, part, result);
    }
  }
}
