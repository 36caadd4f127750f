package org.minimax4j.solver.internal.method.pdhg;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.minimax4j.solver.internal.Checkpoint;

/**
 * Chooses the players' metrics so that the columns of the scaled K have equal absolute sums, and so
 * have its rows. Columns come first, so the units of x have no effect at all. The coordinates of a
 * block share their mean.
 *
 * <p>See Sinkhorn and Knopp, "Concerning nonnegative matrices and doubly stochastic matrices"
 * (1967).
 */
final class Equilibration {
  private static final int SWEEPS = 3;

  /**
   * A block that K does not reach is a problem of its own, so its steps can be this much longer.
   */
  private static final double UNCOUPLED = 0x1p20;

  /** Keeps the squares of the scales, and the steps made of them, finite. */
  private static final double EXTREME = 0x1p400;

  private final Player player;
  private final int[] blocks;
  private final int[] members;
  private final double[] scales;
  private final double[] sums;

  private Equilibration(Player player) {
    this.player = player;
    blocks = IntStream.range(0, player.size).map(player.term::block).toArray();
    members = new int[player.size];
    Arrays.stream(blocks).forEach(block -> members[block]++);
    scales = new double[player.size];
    sums = new double[player.size];
    Arrays.fill(scales, 1);
  }

  /**
   * Sets both metrics.
   *
   * @param coarse whether to round to powers of 2, for a prox that pays for each distinct entry
   */
  static void apply(Player x, Player y, boolean coarse) {
    Equilibration columns = new Equilibration(x);
    Equilibration rows = new Equilibration(y);
    int sweeps = columns.isOneBlock() || rows.isOneBlock() ? 1 : SWEEPS;
    for (int sweep = 0; sweep < sweeps; sweep++) {
      columns.balance(rows);
      rows.balance(columns);
    }
    columns.publish(coarse);
    rows.publish(coarse);
  }

  private boolean isOneBlock() {
    return members[0] == player.size;
  }

  private void balance(Equilibration other) {
    Checkpoint.poll();
    player.multiplyMagnitudes(other.scales, sums);
    for (int i = 0; i < sums.length; i++) {
      sums[blocks[i]] += blocks[i] == i ? 0 : sums[i];
    }
    double largest = 0;
    for (int i = 0; i < sums.length; i++) {
      double mean = sums[blocks[i]] / members[blocks[i]];
      scales[i] = mean > 0 ? Math.max(1 / EXTREME, Math.min(EXTREME, 1 / mean)) : 0;
      largest = Math.max(largest, scales[i]);
    }
    for (int i = 0; i < sums.length; i++) {
      if (scales[i] == 0) {
        scales[i] = largest > 0 ? Math.min(EXTREME, UNCOUPLED * largest) : 1;
      }
    }
  }

  private void publish(boolean coarse) {
    for (int i = 0; i < scales.length; i++) {
      double metric = 1 / (scales[i] * scales[i]);
      player.metric[i] = coarse ? Math.scalb(1.0, Math.getExponent(metric)) : metric;
    }
  }
}
