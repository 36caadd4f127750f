package org.minimax4j.solver.internal.method.bundle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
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
    double norm;

    /** F(x, y). */
    double payoff;

    /** F at the latest trial point. */
    double trial;

    double weight;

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

  Witnesses(int sizeOfX, int sizeOfY) {
    long affordable = MEMORY / (2L * sizeOfX + sizeOfY + 1);
    capacity = (int) Math.max(LEAST_ACTIVE, Math.min(MOST_ACTIVE, affordable));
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
  static boolean linearize(Witness witness, InnerProblem at) {
    if (witness.gradient.length == 0) {
      witness.gradient = new double[at.x.length];
    }
    boolean finite = at.gradientX(witness.point(), witness.gradient);
    witness.norm = Vectors.norm(witness.gradient);
    return finite;
  }

  /**
   * Returns the change of the weighted gradient along the step from x to a trial point, times that
   * step. Across a kink the maximiser's gradient jumps, so there each witness speaks for itself.
   */
  double bend(InnerProblem there, Witness found, double[] gradient, double[] x) {
    double whole = Vectors.dotOfDifferences(found.gradient, gradient, there.x, x);
    if (active.stream().filter(witness -> witness.weight > 0).count() == 1) {
      return whole;
    }
    double[] moved = new double[x.length];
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
      blend.norm = other.norm + share * (lightest.norm - other.norm);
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
   * Moves the models to the latest trial point, where {@code leader} is the maximiser and has its
   * gradient. Witnesses without weight fall dormant.
   */
  void moveTo(InnerProblem there, Witness leader) {
    List<Witness> earlier = List.copyOf(active);
    active.clear();
    leader.payoff = leader.trial;
    leader.weight = 0;
    for (Witness witness : earlier) {
      if (witness.y == null
          || !Double.isFinite(witness.trial)
          || Arrays.equals(witness.y, leader.y)) {
        leader.weight += witness.weight;
      } else if (witness.weight > 0 && linearize(witness, there)) {
        witness.payoff = witness.trial;
        active.add(witness);
      } else {
        leader.weight += witness.weight;
        retire(witness, leader);
      }
    }
    makeRoom();
    active.add(leader);
  }

  /** When there are too many, forgets the one nearest the leader, which tells the least. */
  private void retire(Witness witness, Witness leader) {
    witness.weight = 0;
    witness.gradient = new double[0];
    dormant.add(witness);
    if (dormant.size() > MOST_DORMANT) {
      dormant.remove(
          Collections.min(
              dormant,
              Comparator.comparingDouble(w -> Vectors.distance(w.point(), leader.point()))));
    }
  }
}
