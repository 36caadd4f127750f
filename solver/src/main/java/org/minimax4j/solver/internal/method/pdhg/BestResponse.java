package org.minimax4j.solver.internal.method.pdhg;

import org.minimax4j.solver.internal.Checkpoint;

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

  /** The steps of {@link #farGain}: how many, and the power of 2 from one to the next. */
  private static final int RUNGS = 14;

  private static final int RUNG = 12;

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

  /** Returns how much of the gap is the gradient's rounding. The player's terms must be current. */
  double rounding() {
    double sum = 0;
    for (int i = 0; i < response.length; i++) {
      double gradient = player.linear[i] + player.sign * player.product[i];
      boolean stopped = Math.abs(escape[i]) <= Math.abs(gradient) / 2;
      sum += stopped ? player.terms[i] * Math.abs(response[i] - player.point[i]) : 0;
    }
    return GapTolerance.ROUNDING * sum;
  }

  /**
   * Returns the largest gain, beyond rounding, that ever longer steps find within the domain. One
   * step cannot suit a block whose coordinates differ widely in their units. It overwrites the
   * response, and the player's terms must be current.
   *
   * @param size how far to follow an escape, which a shorter step may have lost in rounding
   */
  double farGain(double shortest, double size) {
    double most = 0;
    double here = player.term.value(player.point);
    for (int rung = 0; rung < RUNGS; rung++) {
      Checkpoint.poll();
      find(player.product, Math.scalb(shortest, rung * RUNG));
      double there = player.term.value(response);
      double gain = here - there;
      double terms = Math.abs(here) + Math.abs(there);
      for (int i = 0; i < response.length; i++) {
        double move = response[i] - player.point[i];
        double quadratic = player.curvature[i] * (player.point[i] + move / 2);
        gain -= move * (player.linear[i] + player.sign * player.product[i] + quadratic + escape[i]);
        terms += Math.abs(move) * player.terms[i];
      }
      gain -= 4 * GapTolerance.ROUNDING * terms;
      gain += step.length() > LONG * shortest ? clearSlope() * size : 0;
      most = gain > most ? gain : most;
    }
    return most;
  }

  /** Returns the length of what that rounding does not explain of the escape. */
  double clearSlope() {
    double squares = 0;
    for (int i = 0; i < escape.length; i++) {
      double clear = Math.max(0, Math.abs(escape[i]) - GapTolerance.ROUNDING * player.terms[i]);
      squares += clear / player.metric[i] * clear;
    }
    return Math.sqrt(squares);
  }

  /** Returns the length of the escape. */
  double slope() {
    return slope;
  }
}
