package org.minimax4j.solver.internal.method.pdhg;

/**
 * A player's proximal step of one length. The quadratic is taken implicitly, by adding it to the
 * metric, so it puts no limit on the step.
 */
final class ProximalStep {
  private final Player player;
  private final double[] metric;
  private final double[] gain;
  private final double[] damping;
  private double length;

  ProximalStep(Player player) {
    this.player = player;
    metric = player.curved ? new double[player.size] : player.metric;
    damping = new double[player.curved ? player.size : 0];
    gain = new double[player.size];
  }

  double length() {
    return length;
  }

  /** Returns the ratio of a coordinate's move to its gradient. */
  double gain(int coordinate) {
    return gain[coordinate];
  }

  void setLength(double step) {
    length = step;
    for (int i = 0; i < damping.length; i++) {
      metric[i] = player.metric[i] + step * player.curvature[i];
      damping[i] = player.metric[i] / metric[i];
    }
    for (int i = 0; i < gain.length; i++) {
      gain[i] = step / metric[i];
    }
  }

  /** Steps from z, given K times the other player's point; {@code out} may be that product. */
  void take(double[] z, double[] product, double[] out) {
    forward(z, product, out);
    backward(out);
  }

  /** Writes the argument of the prox. */
  void forward(double[] z, double[] product, double[] out) {
    double sign = player.sign;
    double[] linear = player.linear;
    if (player.curved) {
      for (int i = 0; i < out.length; i++) {
        out[i] = damping[i] * z[i] - gain[i] * (sign * product[i] + linear[i]);
      }
    } else {
      for (int i = 0; i < out.length; i++) {
        out[i] = z[i] - gain[i] * (sign * product[i] + linear[i]);
      }
    }
  }

  /** Replaces that argument by the prox. */
  void backward(double[] z) {
    player.term.scaledProx(z, length, metric);
  }
}
