package org.minimax4j.solver.internal.method.pdhg;

/**
 * What a player could gain against the other's point, found with one very long proximal step.
 *
 * <p>The step ends at the exact best response to a gradient that differs from the true one by
 * {@link #escape}. So no point z gains more than {@code gap + <escape, z - point>}. Where a best
 * response exists, the escape is negligible and the gap is the player's share of the duality gap.
 * Where the cost falls without end, the escape is its slope: the error in the KKT conditions.
 */
final class BestResponse {
  /** The long step, in steps of the method. A domain that it cannot cross counts as unbounded. */
  static final double LONG = 0x1p40;

  final Player player;
  final double[] response;
  final double[] escape;
  private final ProximalStep step;
  private double gap;
  private double slope;

  BestResponse(Player player) {
    this.player = player;
    step = new ProximalStep(player);
    response = new double[player.size];
    escape = new double[player.size];
  }

  /** Responds to a product with K, using a step of this length. */
  void find(double[] product, double length) {
    if (length != step.length()) {
      step.setLength(length);
    }
    step.take(player.point, product, response);
    double gain = player.term.value(player.point) - player.term.value(response);
    double squares = 0;
    double inverse = 1 / length;
    for (int i = 0; i < response.length; i++) {
      double move = response[i] - player.point[i];
      double rate = move * inverse;
      escape[i] = player.metric[i] * rate;
      squares += escape[i] * rate;
      double quadratic = player.curvature[i] * (player.point[i] + move / 2);
      gain -= move * (player.linear[i] + player.sign * product[i] + quadratic + escape[i]);
    }
    gap = Math.abs(gain);
    slope = Math.sqrt(squares);
  }

  double gap() {
    return gap;
  }

  /** Returns the length of the escape. */
  double slope() {
    return slope;
  }
}
