package org.minimax4j.solver.internal.method.pdhg;

/** A first guess at the ratio of y's scale to x's, which follows the units of the problem. */
final class InitialWeight {
  /** How many times its guessed size a player is sent out, to find the size of its domain. */
  private static final double FAR = 0x1p40;

  private InitialWeight() {}

  /** Takes players whose products are current, and the norm of the equilibrated K. */
  static double of(Player x, Player y, double norm) {
    double sizeX = size(x, y, norm);
    double sizeY = size(y, x, norm);
    double ratio = sizeY / sizeX;
    return ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
  }

  /**
   * A player is about as large as its start, or as it must be to balance the other's linear term.
   * If both are 0, the size of its domain has to do.
   */
  private static double size(Player player, Player other, double norm) {
    double size = Math.max(player.norm(player.point), other.dualNorm(other.linear) / norm);
    if (size > 0) {
      return size;
    }
    double[] far = new double[player.size];
    for (int i = 0; i < far.length; i++) {
      far[i] = -player.linear[i] - player.sign * player.product[i];
    }
    double slope = player.dualNorm(far);
    if (!(slope > 0)) {
      return 0;
    }
    player.toMove(FAR / slope, far, far);
    player.project(far);
    double reach = player.norm(far);
    return reach < Math.sqrt(FAR) * Math.sqrt(Math.sqrt(FAR)) ? reach : 0;
  }
}
