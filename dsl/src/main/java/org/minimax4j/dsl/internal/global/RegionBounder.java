package org.minimax4j.dsl.internal.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.taylor.AffineMinorant;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Vectors;

/**
 * Bounds Ψ on one region after another. It starts from the parent's witnesses, and adds more where
 * the bound is weakest. Belongs to one thread.
 */
final class RegionBounder {
  /** After this many rounds of new witnesses, splitting gains more than another round. */
  private static final int ROUNDS = 3;

  /** A point that looks feasible, with an estimate of Ψ from below. */
  record Candidate(double[] x, double value) {}

  private final Proximable p;
  private final InnerCondition objective;
  private final List<Condition> conditions = new ArrayList<>();
  private final AffineMinorant minorant;
  private @Nullable Candidate candidate;
  private long searches;

  RegionBounder(Proximable p, InnerCondition objective, List<Condition> constraints) {
    this.p = p;
    this.objective = objective;
    conditions.add(objective);
    conditions.addAll(constraints);
    minorant = new AffineMinorant(p.dimension());
  }

  /** Returns the region with a better bound, working no further once that reaches the cutoff. */
  Region bound(Region region, double cutoff) {
    Relaxation relaxation = new Relaxation(p.dimension(), minorant, region.bound());
    conditions.forEach(condition -> condition.enter(region, relaxation));
    List<Witness> known = new ArrayList<>();
    for (Witness witness : region.witnesses()) {
      if (relaxation.bound() < cutoff) {
        add(witness, known, relaxation);
      }
    }
    for (int round = 0; round < ROUNDS && relaxation.bound() < cutoff; round++) {
      Checkpoint.poll();
      double[] x = round == 0 ? region.center() : region.at(relaxation.point());
      boolean grown = separate(x, known, relaxation);
      if (round > 0 && !grown) {
        break;
      }
      relaxation.solve(cutoff);
    }
    return new Region(region.sides(), relaxation.bound(), keep(known, relaxation.active()));
  }

  private void add(Witness witness, List<Witness> known, Relaxation relaxation) {
    known.add(witness);
    relaxation.add(conditions.get(witness.condition()).model(witness, relaxation), witness);
  }

  /** Returns whether x gave a new witness. */
  private boolean separate(double[] x, List<Witness> known, Relaxation relaxation) {
    int before = known.size();
    boolean feasible = true;
    double[] inside = x.clone();
    if (!Double.isFinite(p.value(inside))) {
      p.prox(inside, Vectors.PROJECTION_STEP, inside);
    }
    for (Condition condition : conditions) {
      Witness witness = condition.separate(condition == objective ? inside : x, known);
      feasible &= condition == objective || condition.value() <= 0;
      if (witness != null && known.stream().noneMatch(old -> isSame(old, witness))) {
        add(witness, known, relaxation);
      }
    }
    searches++;
    double value = objective.value();
    if (feasible && value < (candidate == null ? Double.POSITIVE_INFINITY : candidate.value)) {
      candidate = new Candidate(inside, value);
    }
    return known.size() > before;
  }

  private static boolean isSame(Witness a, Witness b) {
    return a.condition() == b.condition() && Arrays.equals(a.data(), b.data());
  }

  /** Keeps those with a weight, and the newest idle one of each condition. */
  private static List<Witness> keep(List<Witness> known, List<Witness> active) {
    List<Witness> kept = new ArrayList<>(active);
    for (int k = known.size() - 1; k >= 0; k--) {
      Witness witness = known.get(k);
      if (!kept.contains(witness)
          && kept.stream()
              .skip(active.size())
              .noneMatch(w -> w.condition() == witness.condition())) {
        kept.add(witness);
      }
    }
    return List.copyOf(kept);
  }

  /** Returns the lowest point met since the last call. */
  @Nullable Candidate takeCandidate() {
    Candidate taken = candidate;
    candidate = null;
    return taken;
  }

  void hint(double[] y) {
    objective.hint(y);
  }

  /** Returns the number of maximisations over y. */
  long searches() {
    return searches;
  }
}
