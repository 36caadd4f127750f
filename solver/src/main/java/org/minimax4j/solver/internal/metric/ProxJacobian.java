package org.minimax4j.solver.internal.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.minimax4j.solver.internal.Vectors;

/**
 * The Jacobian J of the prox of p at a point z with subgradient s, by differences.
 *
 * <p>J is symmetric in the metric W, with eigenvalues in [0, 1]. Its range is the tangent space of
 * the face that z lies on, and there p has the Hessian {@code W (J⁻¹ - I)}, with W the diagonal of
 * {@link #weights}. The prox maps {@code z + s/W} to z for every W, so W is lowered until that
 * offset stands well above the rounding of z.
 */
public final class ProxJacobian {
  /** The offset, relative to z. In a block it may shrink by a factor, down to a least one. */
  private static final double OFFSET = 0x1p-10;

  private static final double SHORTER = 0x1p-6;
  private static final double LEAST_OFFSET = 0x1p-22;

  /** The length of a difference in a block, and what it resolves of an eigenvalue. */
  private static final double IN_BLOCK = 0x1p-32;

  static final double BLOCK_RESOLUTION = 0x1p-17;

  /** The same for a lone coordinate, whose interval may be far narrower than its size. */
  private static final double ALONE = 0x1p-38;

  private static final double ALONE_RESOLUTION = 0x1p-11;

  /** How many differences' lengths a weak bound is pushed, and how often. */
  private static final double PUSH = 64;

  private static final int MOST_PUSHES = 4;

  /** Opposite differences that cancel but for this share met no kink. */
  private static final double ASYMMETRY = 1e-3;

  /** W. */
  public final double[] weights;

  /** J of each coordinate on which it is diagonal, and NaN in the {@link #active} blocks. */
  final double[] slopes;

  /** The blocks in which the subgradient is not 0. In the others, J is the identity. */
  final List<int[]> active = new ArrayList<>();

  private final Partition p;
  private final double[] base;
  private final double[] image;
  private final double[] moved;
  private final double[] sample;
  private final double[] ahead;
  private final double[] behind;
  private final SplittableRandom random = new SplittableRandom(0);

  public ProxJacobian(Partition p) {
    this.p = p;
    weights = new double[p.size];
    slopes = weights.clone();
    base = weights.clone();
    image = weights.clone();
    moved = weights.clone();
    sample = new double[p.joint.isEmpty() ? 0 : p.size];
    ahead = sample.clone();
    behind = sample.clone();
  }

  /** Moves to a point, given the most that W may be, and rids the subgradient of its rounding. */
  public void moveTo(double[] z, double[] subgradient, double[] most) {
    double offset = OFFSET;
    boolean kinked = place(z, subgradient, most, offset);
    if (!kinked && active.isEmpty()) {
      return;
    }
    while (offset > LEAST_OFFSET && strays(z)) {
      offset *= SHORTER;
      place(z, subgradient, most, offset);
    }
    for (int i = 0; i < p.size; i++) {
      subgradient[i] = (base[i] - image[i]) * weights[i];
    }
    if (kinked) {
      measureLoneCoordinates(subgradient, most);
    }
    for (int round = 0; round < MOST_PUSHES && !active.isEmpty() && pushWeakBounds(); round++) {
      Vectors.copy(base, image);
      p.prox(image, 1, weights);
    }
  }

  /**
   * Returns whether the prox misses z. The offset magnifies the subgradient's rounding, and in a
   * small set far from 0 that leads to another face.
   */
  private boolean strays(double[] z) {
    Vectors.addScaled(image, -1, z, moved);
    for (int[] block : active) {
      if (largest(moved, block) > PUSH * IN_BLOCK * largest(z, block)) {
        return true;
      }
    }
    return false;
  }

  /** Sets W, the offset point and its prox. Returns whether a lone coordinate is on a kink. */
  private boolean place(double[] z, double[] subgradient, double[] most, double offset) {
    boolean kinked = false;
    for (int i = 0; i < p.size; i++) {
      weights[i] = lowered(most[i], Math.abs(subgradient[i]), OFFSET * Math.abs(z[i]));
      slopes[i] = 1;
      kinked |= subgradient[i] != 0 && p.isAlone(i);
    }
    active.clear();
    for (int[] block : p.joint) {
      double slope = 0;
      for (int i : block) {
        weights[i] = most[i];
        slope = Math.max(slope, Math.abs(subgradient[i]) / Math.sqrt(most[i]));
      }
      double distance = offset * largest(z, block);
      double share = Math.scalb(1.0, Math.getExponent(lowered(1, slope, distance)));
      for (int i : block) {
        weights[i] = share * most[i];
        slopes[i] = slope == 0 ? 1 : Double.NaN;
      }
      if (slope != 0) {
        active.add(block);
      }
    }
    if (kinked || !active.isEmpty()) {
      p.levelUp(weights);
      Arrays.setAll(base, i -> z[i] + subgradient[i] / weights[i]);
      Vectors.copy(base, image);
      p.prox(image, 1, weights);
    }
    return kinked;
  }

  /**
   * A difference would straddle a bound that a coordinate has only just reached or left. Such a
   * coordinate moves less one way than the other, and is pushed further to the side that it is on.
   * Returns whether there was any.
   */
  private boolean pushWeakBounds() {
    Arrays.setAll(sample, i -> random.nextDouble(-1, 1) / Math.sqrt(weights[i]));
    times(sample, ahead, PUSH / 2);
    Vectors.scale(-1, sample, sample);
    times(sample, behind, PUSH / 2);
    boolean pushed = false;
    for (int[] block : active) {
      double push = PUSH * IN_BLOCK * Math.max(largest(base, block), largest(image, block));
      int worst = block[0];
      boolean held = false;
      for (int i : block) {
        worst = asymmetry(i) > asymmetry(worst) ? i : worst;
        if ((ahead[i] == 0) != (behind[i] == 0) && asymmetry(i) > ASYMMETRY) {
          base[i] -= Math.copySign(push / Math.sqrt(weights[i]), ahead[i] + behind[i]);
          held = true;
        }
      }
      if (!held && asymmetry(worst) > ASYMMETRY) {
        base[worst] +=
            Math.copySign(push / Math.sqrt(weights[worst]), ahead[worst] + behind[worst]);
      }
      pushed |= held || asymmetry(worst) > ASYMMETRY;
    }
    return pushed;
  }

  private double asymmetry(int i) {
    return Math.abs(ahead[i] + behind[i]) * Math.sqrt(weights[i]);
  }

  private static double lowered(double most, double slope, double distance) {
    return slope > 0 ? Math.min(most, slope / distance) : most;
  }

  private double largest(double[] v, int[] block) {
    double largest = 0;
    for (int i : block) {
      largest = Math.max(largest, Math.abs(v[i]) * Math.sqrt(weights[i]));
    }
    return largest;
  }

  /** Steps outward, which leaves a bound active, and restates each slope for the given W. */
  private void measureLoneCoordinates(double[] subgradient, double[] most) {
    Arrays.setAll(moved, i -> base[i] + (p.isAlone(i) ? difference(i, subgradient[i]) : 0));
    p.prox(moved, 1, weights);
    for (int i = 0; i < p.size; i++) {
      if (p.isAlone(i) && subgradient[i] != 0) {
        double measured = (moved[i] - image[i]) / difference(i, subgradient[i]);
        double slope = snap(measured, ALONE_RESOLUTION);
        slopes[i] = slope == 0 ? 0 : 1 / (1 + weights[i] / most[i] * (1 / slope - 1));
      }
      weights[i] = p.isAlone(i) ? most[i] : weights[i];
    }
  }

  private double difference(int i, double sign) {
    return Math.copySign(ALONE * Math.max(Math.abs(base[i]), Math.abs(image[i])), sign);
  }

  static double snap(double slope, double resolution) {
    return slope > resolution ? (slope < 1 - resolution ? slope : 1) : 0;
  }

  /** Writes {@code J v} to another array. */
  public void times(double[] v, double[] out) {
    times(v, out, 1);
  }

  private void times(double[] v, double[] out, double stretch) {
    Vectors.multiply(slopes, v, out);
    if (active.isEmpty()) {
      return;
    }
    Vectors.copy(base, moved);
    for (int[] block : active) {
      double scale = stretch * scale(v, block);
      for (int i : block) {
        moved[i] += scale * v[i];
      }
    }
    p.prox(moved, 1, weights);
    for (int[] block : active) {
      double scale = stretch * scale(v, block);
      for (int i : block) {
        out[i] = scale == 0 ? 0 : (moved[i] - image[i]) / scale;
      }
    }
  }

  private double scale(double[] v, int[] block) {
    double scale =
        IN_BLOCK * Math.max(largest(base, block), largest(image, block)) / largest(v, block);
    return Double.isFinite(scale) ? scale : 0;
  }
}
