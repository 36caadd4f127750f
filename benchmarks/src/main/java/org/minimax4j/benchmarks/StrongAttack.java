package org.minimax4j.benchmarks;

import static org.minimax4j.benchmarks.IrisNetwork.CLASSES;
import static org.minimax4j.benchmarks.IrisNetwork.HIDDEN;
import static org.minimax4j.benchmarks.IrisNetwork.INPUTS;
import static org.minimax4j.benchmarks.IrisNetwork.RADIUS;
import static org.minimax4j.benchmarks.IrisNetwork.SECOND;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The judge of trained weights, which shares no code with the library. In every row it takes 40
 * shrinking signed-gradient steps from each of the 16 corners and from 16 random points.
 */
final class StrongAttack {
  private static final int CORNERS = 1 << INPUTS;
  private static final int STEPS = 40;
  private static final double SHRINKAGE = 0.88;

  private final IrisNetwork network;
  private final double[] move = new double[INPUTS];
  private final double[] slope = new double[INPUTS];
  private final double[] hidden = new double[HIDDEN];
  private final double[] scores = new double[CLASSES];

  StrongAttack(IrisNetwork network) {
    this.network = network;
  }

  /** Returns the objective under attack, or +∞ if the corners alone lift it above a ceiling. */
  double objective(double[] weights, double ceiling) {
    return objective(weights, CORNERS, 0) > ceiling
        ? Double.POSITIVE_INFINITY
        : objective(weights, 2 * CORNERS, STEPS);
  }

  private double objective(double[] weights, int starts, int steps) {
    SplittableRandom random = new SplittableRandom(0);
    double sum = 0;
    for (int row = 0; row < network.labels.length; row++) {
      double worst = 0;
      for (int start = 0; start < starts; start++) {
        for (int j = 0; j < INPUTS; j++) {
          move[j] =
              RADIUS * (start < CORNERS ? 2 * (start >> j & 1) - 1 : random.nextDouble(-1, 1));
        }
        worst = Math.max(worst, climb(weights, row, steps));
      }
      sum += worst;
    }
    return sum / network.labels.length
        + network.decay * Arrays.stream(weights).map(w -> w * w).sum();
  }

  private double climb(double[] weights, int row, int steps) {
    double worst = loss(weights, row);
    double length = RADIUS / 2;
    for (int step = 0; step < steps; step++, length *= SHRINKAGE) {
      boolean moved = false;
      for (int j = 0; j < INPUTS; j++) {
        double next = Math.max(-RADIUS, Math.min(RADIUS, move[j] + length * Math.signum(slope[j])));
        moved |= next != move[j];
        move[j] = next;
      }
      if (!moved) {
        break;
      }
      worst = Math.max(worst, loss(weights, row));
    }
    return worst;
  }

  /** Returns a row's loss at {@code move}, and leaves its gradient in {@code slope}. */
  private double loss(double[] weights, int row) {
    System.arraycopy(weights, SECOND + HIDDEN * CLASSES, scores, 0, CLASSES);
    for (int h = 0; h < HIDDEN; h++) {
      double sum = weights[INPUTS * HIDDEN + h];
      for (int j = 0; j < INPUTS; j++) {
        sum += (network.features[row][j] + move[j]) * weights[j * HIDDEN + h];
      }
      hidden[h] = network.rectified ? Math.max(0, sum) : Math.tanh(sum);
      for (int c = 0; c < CLASSES; c++) {
        scores[c] += hidden[h] * weights[SECOND + h * CLASSES + c];
      }
    }
    int label = network.labels[row];
    double top = Math.max(scores[0], Math.max(scores[1], scores[2]));
    double lead = top - scores[label];
    double total = 0;
    for (int c = 0; c < CLASSES; c++) {
      scores[c] = Math.exp(scores[c] - top);
      total += scores[c];
    }
    Arrays.fill(slope, 0);
    for (int h = 0; h < HIDDEN; h++) {
      double back = -weights[SECOND + h * CLASSES + label];
      for (int c = 0; c < CLASSES; c++) {
        back += scores[c] / total * weights[SECOND + h * CLASSES + c];
      }
      back *= network.rectified ? Math.signum(hidden[h]) : 1 - hidden[h] * hidden[h];
      for (int j = 0; j < INPUTS; j++) {
        slope[j] += back * weights[j * HIDDEN + h];
      }
    }
    return lead + Math.log(total);
  }
}
