package org.minimax4j.solver.internal.descent;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.InnerProblem;

/**
 * The inner points that model F* around x. An active witness has a linear model at x. A dormant one
 * is only remembered, and tried at each new point for the price of one value.
 */
final class Witnesses {
  private static final int MOST_ACTIVE = 200;
  private static final int LEAST_ACTIVE = 8;
  private static final int MOST_DORMANT = 8;

  /** The doubles that active witnesses may hold together, unless that leaves too few. */
  private static final long MEMORY = 1 << 24;

  static final class Witness {
    /** Null for a blend of several, whose model holds at this x only. */
    final double @Nullable [] y;

    double[] gradient = {};

    /** F(x, y). */
    double payoff;

    /** F at the latest trial point. */
    double trial;

    double weight;

    /** What a second-order correction adds to the model. */
    double correction;

    Witness(double @Nullable [] y) {
      this.y = y;
    }

    double[] point() {
      return Objects.requireNonNull(y);
    }
  }

  final List<Witness> active = new ArrayList<>();
  private final List<Witness> dormant = new ArrayList<>();
  private final int capacity;

  /** Witnesses that were dropped, whose arrays new ones take over. */
  private final List<Witness> spare = new ArrayList<>();

  private final List<Witness> earlier = new ArrayList<>();
  private final Deque<double[]> spareGradients = new ArrayDeque<>();
  private final double[] scratch;

  Witnesses(int sizeOfX, int sizeOfY) {
    scratch = new double[sizeOfX];
    long affordable = MEMORY / (2L * sizeOfX + sizeOfY + 1);
    capacity = (int) Math.max(LEAST_ACTIVE, Math.min(MOST_ACTIVE, affordable));
  }

  /** Returns a witness at a copy of y. */
  Witness create(double[] y) {
    if (spare.isEmpty()) {
      return new Witness(y.clone());
    }
    double[] reused = spare.remove(spare.size() - 1).point();
    Vectors.copy(y, reused);
    return new Witness(reused);
  }

  /** Returns how many witnesses have weight. */
  int weighted() {
    int count = 0;
    for (Witness witness : active) {
      count += witness.weight > 0 ? 1 : 0;
    }
    return count;
  }

  /** Forgets every model. */
  void clear() {
    active.forEach(this::drop);
    active.clear();
  }

  /** Makes a witness, which has its gradient and value at the latest trial point, the only one. */
  void keepOnly(Witness found) {
    active.remove(found);
    clear();
    found.payoff = found.trial;
    found.weight = 1;
    active.add(found);
  }

  private void drop(Witness witness) {
    dropGradient(witness);
    if (witness.y != null && spare.size() < MOST_DORMANT) {
      spare.add(witness);
    }
  }

  private void dropGradient(Witness witness) {
    if (witness.gradient.length > 0 && spareGradients.size() < MOST_DORMANT) {
      spareGradients.add(witness.gradient);
    }
    witness.gradient = new double[0];
  }

  /** Returns the witness that is best at a trial point, or null if none is finite there. */
  @Nullable Witness bestAt(InnerProblem there) {
    Witness best = null;
    for (List<Witness> group : List.of(active, dormant)) {
      for (Witness witness : group) {
        witness.trial = witness.y == null ? Double.NaN : there.payoff(witness.y);
        if (Double.isFinite(witness.trial) && (best == null || witness.trial > best.trial)) {
          best = witness;
        }
      }
    }
    return best;
  }

  /** Gives a witness its model at x and makes it active; returns false if that is not finite. */
  boolean activate(Witness witness, InnerProblem here) {
    dormant.remove(witness);
    witness.payoff = here.payoff(witness.point());
    if (!Double.isFinite(witness.payoff) || !linearize(witness, here)) {
      return false;
    }
    makeRoom();
    active.add(witness);
    return true;
  }

  /** Takes the gradient of a witness; returns whether it is finite. */
  boolean linearize(Witness witness, InnerProblem at) {
    if (witness.gradient.length == 0) {
      witness.gradient = spareGradients.isEmpty() ? scratch.clone() : spareGradients.remove();
    }
    return at.gradientX(witness.point(), witness.gradient);
  }

  /**
   * Returns the change of the weighted gradient along the step from x to a trial point, times that
   * step. Across a kink the maximiser's gradient jumps, so there each witness speaks for itself.
   */
  double bend(InnerProblem there, Witness found, double[] gradient, double[] x) {
    double whole = Vectors.dotOfDifferences(found.gradient, gradient, there.x, x);
    if (weighted() == 1) {
      return whole;
    }
    double[] moved = scratch;
    double sum = 0;
    for (Witness witness : active) {
      if (witness.weight > 0 && witness.y != null && there.gradientX(witness.y, moved)) {
        sum += witness.weight * Vectors.dotOfDifferences(moved, witness.gradient, there.x, x);
      }
    }
    return Math.min(whole, sum);
  }

  private void makeRoom() {
    if (active.size() < capacity) {
      return;
    }
    Witness lightest = takeLightest();
    if (lightest.weight > 0) {
      Witness other = takeLightest();
      Witness blend = new Witness(null);
      blend.weight = lightest.weight + other.weight;
      double share = lightest.weight / blend.weight;
      blend.payoff = other.payoff + share * (lightest.payoff - other.payoff);
      blend.gradient = new double[other.gradient.length];
      Arrays.setAll(
          blend.gradient, i -> share * lightest.gradient[i] + (1 - share) * other.gradient[i]);
      active.add(blend);
    }
  }

  /** Spares the best witness, which has to stay whole. */
  private Witness takeLightest() {
    Witness best = Collections.max(active, Comparator.comparingDouble(witness -> witness.payoff));
    Witness lightest =
        active.stream()
            .filter(witness -> witness != best)
            .min(Comparator.comparingDouble(witness -> witness.weight))
            .orElseThrow();
    active.remove(lightest);
    return lightest;
  }

  /**
   * Moves the models to the latest trial point, where {@code found} is the maximiser and has its
   * gradient. Witnesses without weight fall dormant.
   *
   * @param change receives the change of the weighted gradient along the move
   */
  void moveTo(InnerProblem there, Witness leader, Witness found, double[] move, double[] change) {
    earlier.clear();
    earlier.addAll(active);
    active.clear();
    Arrays.fill(change, 0);
    found.payoff = found.trial;
    found.weight = 0;
    for (Witness witness : earlier) {
      boolean same = Arrays.equals(witness.y, found.y);
      boolean usable = witness.y != null && Double.isFinite(witness.trial);
      Vectors.copy(witness.gradient, scratch);
      if (usable && !same && witness.weight > 0 && linearize(witness, there)) {
        witness.payoff = witness.trial;
        active.add(witness);
        addDifference(witness.weight, witness.gradient, scratch, change);
        if (witness == leader && isSmoothResponse(witness, found, move)) {
          addDifference(witness.weight, found.gradient, witness.gradient, change);
        }
        continue;
      }
      found.weight += witness.weight;
      addDifference(same ? witness.weight : 0, found.gradient, scratch, change);
      if (usable && !same) {
        retire(witness, found);
      } else {
        drop(witness);
      }
    }
    makeRoom();
    active.add(found);
  }

  private static void addDifference(double weight, double[] a, double[] b, double[] sum) {
    for (int i = 0; weight > 0 && i < sum.length; i++) {
      sum[i] += weight * (a[i] - b[i]);
    }
  }

  /**
   * A maximum that moves smoothly gains half of what its gradient's change suggests; a jump, all.
   */
  private static boolean isSmoothResponse(Witness old, Witness found, double[] move) {
    double suggested = Vectors.dot(found.gradient, move) - Vectors.dot(old.gradient, move);
    return Math.abs(found.trial - old.trial - suggested / 2) <= suggested / 4;
  }

  /** When there are too many, forgets the one nearest the leader, which tells the least. */
  private void retire(Witness witness, Witness leader) {
    witness.weight = 0;
    dropGradient(witness);
    dormant.add(witness);
    if (dormant.size() > MOST_DORMANT) {
      Witness nearest =
          Collections.min(
              dormant,
              Comparator.comparingDouble(w -> Vectors.distance(w.point(), leader.point())));
      dormant.remove(nearest);
      drop(nearest);
    }
  }
}
