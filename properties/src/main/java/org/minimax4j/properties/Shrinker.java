package org.minimax4j.properties;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.minimax4j.properties.internal.space.Draw;
import org.minimax4j.properties.internal.space.Field;
import org.minimax4j.properties.internal.space.Nudge;
import org.minimax4j.properties.internal.space.Simplify;

/** Makes a failing case smaller and rounder while it still breaks the same law. */
final class Shrinker {
  /** The cases that one shrink may run, so that a slow claim still answers promptly. */
  private static final int BUDGET = 10_000;

  /** The climb that may win back a violation which dropping an index lost. */
  private static final int RECOVERY = 60;

  /** The fresh cases of the least size that are tried first. */
  private static final int REDRAWS = 1_000;

  /** Looking for ties costs a pass over the case for each entry, so long arrays go without. */
  private static final int LONGEST_TIED = 64;

  private final Claim claim;
  private final List<Field> fields;
  private final RandomGenerator random;
  private Inputs inputs;
  private Check check;
  private int budget = BUDGET;

  Shrinker(Claim claim, Inputs inputs, Check check, RandomGenerator random) {
    this.claim = claim;
    this.inputs = inputs;
    this.check = check;
    this.random = random;
    fields = claim.space().fields();
  }

  Counterexample shrink(long seed) {
    boolean progress = true;
    redraw();
    while (progress && budget > 0) {
      List<Map<String, double[]>> smaller = Simplify.smaller(fields, inputs.values());
      progress = adoptAny(smaller.stream()) || round() || smaller.stream().anyMatch(this::recover);
    }
    return new Counterexample(claim, seed, inputs, check);
  }

  /** Some violations need every index that they have, and yet others exist in the least size. */
  private void redraw() {
    List<Field> least = fields.stream().map(Field::atLeastSize).toList();
    for (int i = 0; i < REDRAWS && !Simplify.smaller(fields, inputs.values()).isEmpty(); i++) {
      attempt(Draw.of(least, random));
    }
  }

  private boolean round() {
    boolean progress = false;
    for (Field field : fields) {
      int length = inputs.array(field.name()).length;
      for (int run = length; run > 0; run /= 2) {
        for (int from = 0; from < length && budget > 0; from += run) {
          int to = Math.min(length, from + run);
          progress |= adoptAny(Simplify.rounder(field, inputs.values(), from, to));
          if (run == 1 && length <= LONGEST_TIED) {
            progress |= adoptAny(Simplify.keepingTies(fields, inputs.values(), field, from));
          }
        }
      }
    }
    return progress;
  }

  private boolean adoptAny(Stream<Map<String, double[]>> candidates) {
    return candidates.anyMatch(candidate -> attempt(candidate) == Double.POSITIVE_INFINITY);
  }

  private boolean recover(Map<String, double[]> start) {
    Map<String, double[]> at = start;
    double best = attempt(at);
    for (int i = 0; i < RECOVERY && best < Double.POSITIVE_INFINITY; i++) {
      Map<String, double[]> next = Nudge.of(fields, at, random);
      double closeness = attempt(next);
      if (closeness >= best) {
        best = closeness;
        at = next;
      }
    }
    return best == Double.POSITIVE_INFINITY;
  }

  /** Returns how close the candidate comes, and adopts it if this law is the first it breaks. */
  private double attempt(Map<String, double[]> candidate) {
    if (budget-- <= 0) {
      return Double.NEGATIVE_INFINITY;
    }
    Inputs tried = new Inputs(candidate);
    Evidence evidence = claim.run(tried);
    Optional<Check> broken = evidence.violation();
    if (broken.isEmpty()) {
      return evidence.of(check.law()).map(Check::closeness).orElse(Double.NEGATIVE_INFINITY);
    }
    if (!broken.get().law().equals(check.law())) {
      return Double.NEGATIVE_INFINITY;
    }
    inputs = tried;
    check = broken.get();
    return Double.POSITIVE_INFINITY;
  }
}
