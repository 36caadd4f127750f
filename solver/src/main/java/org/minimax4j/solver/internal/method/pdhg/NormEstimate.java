package org.minimax4j.solver.internal.method.pdhg;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Vectors;

/**
 * The power method for the norm of the equilibrated K: on the whole space, or on the faces of the
 * domains that the iterates lie on. The second can be far smaller. A constant added to every payoff
 * of a game, for one, does not change it.
 */
final class NormEstimate {
  private static final int ITERATIONS = 12;

  /** The relative length of the difference that stands for a prox's derivative. */
  private static final double PROBE = 0x1p-26;

  private final Side x;
  private final Side y;
  private final SplittableRandom random = new SplittableRandom(0);

  NormEstimate(Player x, Player y) {
    this.x = new Side(x);
    this.y = new Side(y);
  }

  /** Returns an estimate from below of the norm. */
  double global() {
    return iterate(null, null);
  }

  /** Returns the same for K between the derivatives of the two steps at the players' points. */
  double local(ProximalStep stepX, ProximalStep stepY) {
    x.linearize(stepX);
    y.linearize(stepY);
    return iterate(stepX, stepY);
  }

  private double iterate(@Nullable ProximalStep stepX, @Nullable ProximalStep stepY) {
    // The last direction is a good start, but it may lie outside the new face.
    double noise = 0.3 / Math.sqrt(x.direction.length);
    for (int i = 0; i < x.direction.length; i++) {
      x.direction[i] += random.nextDouble(-noise, noise) / Math.sqrt(x.player.metric[i]);
    }
    double norm = 0;
    for (int k = 0; k < ITERATIONS; k++) {
      Checkpoint.poll();
      norm = Math.sqrt(y.follow(x, stepY)) * Math.sqrt(x.follow(y, stepX));
    }
    return norm;
  }

  private static final class Side {
    final Player player;
    final double[] direction;
    private final double[] argument;
    private final double[] image;
    private double probe;

    Side(Player player) {
      this.player = player;
      direction = new double[player.size];
      argument = new double[player.size];
      image = new double[player.size];
    }

    void linearize(ProximalStep step) {
      step.forward(player.point, player.product, argument);
      Vectors.copy(argument, image);
      step.backward(image);
      double size = Math.max(player.norm(argument), player.norm(image));
      probe = PROBE * (size > 0 ? size : 1);
    }

    /** Takes the unit direction that the other's leads to, and returns the gain in length. */
    double follow(Side other, @Nullable ProximalStep step) {
      player.multiply(other.direction, direction);
      player.toMove(1, direction, direction);
      double length = player.norm(direction);
      double gain = length;
      if (step != null && length > 0) {
        Vectors.addScaled(argument, probe / length, direction, direction);
        step.backward(direction);
        Vectors.addScaled(direction, -1, image, direction);
        length = player.norm(direction);
        gain *= length / probe;
      }
      Vectors.scale(length > 0 ? 1 / length : 0, direction, direction);
      return gain;
    }
  }
}
