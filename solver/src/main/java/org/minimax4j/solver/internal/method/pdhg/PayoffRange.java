package org.minimax4j.solver.internal.method.pdhg;

import java.util.SplittableRandom;
import org.minimax4j.solver.internal.Vectors;

/**
 * The size of a game's payoffs. A game here is a bare coupling between two simplices. Its value has
 * no natural zero, so it is no measure of accuracy.
 */
final class PayoffRange {
  /** How far beyond its size a player is sent, to reach the edge of its set. */
  private static final double FAR = 0x1p40;

  /** The entries of a chord of a simplex sum to 0, within this share of its length. */
  private static final double LEVEL = 1e-2;

  private PayoffRange() {}

  /**
   * Returns {@code <y₁ - y₂, K (x₁ - x₂)>/4} for extreme points that nearly maximise it, or 0 if
   * the problem is no game. This is at most the largest payoff, and ignores a constant added to
   * all.
   */
  static double of(Player x, Player y) {
    if (!isBare(x) || !isBare(y)) {
      return 0;
    }
    double[] acrossX = new SplittableRandom(0).doubles(x.size, -1, 1).toArray();
    double[] acrossY = new double[y.size];
    double[] pull = new double[x.size];
    if (!cross(x, acrossX)) {
      return 0;
    }
    y.multiply(acrossX, acrossY);
    if (!cross(y, acrossY)) {
      return 0;
    }
    x.multiply(acrossY, pull);
    Vectors.copy(pull, acrossX);
    return cross(x, acrossX) ? Math.abs(Vectors.dot(acrossX, pull)) / 4 : 0;
  }

  private static boolean isBare(Player player) {
    return !player.curved
        && Vectors.norm(player.linear) == 0
        && player.term.value(player.point) == 0
        && player.term.value(new double[player.size]) == Double.POSITIVE_INFINITY;
  }

  /** Replaces a gradient by the widest chord along it; returns whether it could be a simplex's. */
  private static boolean cross(Player player, double[] gradient) {
    double size = player.norm(player.point);
    double length = FAR * size / player.dualNorm(gradient);
    if (!Double.isFinite(length)) {
      return false;
    }
    double[] opposite = new double[player.size];
    player.toMove(-length, gradient, opposite);
    player.toMove(length, gradient, gradient);
    player.project(opposite);
    player.project(gradient);
    Vectors.addScaled(gradient, -1, opposite, gradient);
    return player.norm(gradient) <= 4 * Math.sqrt(player.size) * size
        && Math.abs(Vectors.sum(gradient)) <= LEVEL * Vectors.norm(gradient);
  }
}
