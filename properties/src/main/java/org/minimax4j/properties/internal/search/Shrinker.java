package org.minimax4j.properties.internal.search;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.minimax4j.properties.Check;
import org.minimax4j.properties.internal.space.Field;
import org.minimax4j.properties.internal.space.Perturbation;
import org.minimax4j.properties.internal.space.RandomInputs;
import org.minimax4j.properties.internal.space.ShrinkCandidates;

/**
 * Makes a failing case smaller and rounder while it still breaks the same law. It is the greedy
 * shrinking of QuickCheck, with runs of entries halved as in Zeller and Hildebrandt, "Simplifying
 * and isolating failure-inducing input" (2002).
 */
final class Shrinker {
  /** The cases that one shrink may run, so that a slow claim still answers promptly. */
  private static final int BUDGET = 10_000;

  /** The climb that may win back a violation which dropping an index lost. */
  private static final int RECOVERY = 60;

  /** The fresh cases of the least size that are tried first. */
  private static final int REDRAWS = 1_000;

  /** Looking for ties costs a pass over the case for each entry, so long arrays go without. */
  private static final int LONGEST_TIED = 64;

  private final Function<Map<String, double[]>, CaseResult> test;
  private final List<Field> fields;
  private final RandomGenerator random;
  private Map<String, double[]> inputs;
  private Check check;
  private int budget = BUDGET;

  Shrinker(
      List<Field> fields,
      Function<Map<String, double[]>, CaseResult> test,
      Map<String, double[]> inputs,
      Check check,
      RandomGenerator random) {
    this.test = test;
    this.inputs = inputs;
    this.check = check;
    this.random = random;
    this.fields = fields;
  }

  TargetedSearch.Violation shrink() {
    boolean progress = true;
    redraw();
    while (progress && budget > 0) {
      List<Map<String, double[]>> smaller = ShrinkCandidates.smaller(fields, inputs);
      progress = adoptAny(smaller.stream()) || round() || smaller.stream().anyMatch(this::recover);
    }
    return new TargetedSearch.Violation(inputs, check);
  }

  /** Some violations need every index that they have, and yet others exist in the least size. */
  private void redraw() {
    List<Field> least = fields.stream().map(Field::atLeastSize).toList();
    for (int i = 0; i < REDRAWS && !ShrinkCandidates.smaller(fields, inputs).isEmpty(); i++) {
      attempt(RandomInputs.of(least, random));
    }
  }

  private boolean round() {
    boolean progress = false;
    for (Field field : fields) {
      int length = Objects.requireNonNull(inputs.get(field.name())).length;
      for (int run = length; run > 0; run /= 2) {
        for (int from = 0; from < length && budget > 0; from += run) {
          int to = Math.min(length, from + run);
          progress |= adoptAny(ShrinkCandidates.rounder(field, inputs, from, to));
          if (run == 1 && length <= LONGEST_TIED) {
            progress |= adoptAny(ShrinkCandidates.keepingTies(fields, inputs, field, from));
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
      Map<String, double[]> next = Perturbation.of(fields, at, random);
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
    CaseResult outcome = test.apply(candidate);
    Optional<Check> broken = outcome.violation();
    if (broken.isEmpty()) {
      Check same = outcome.checks().get(check.law());
      return same == null ? Double.NEGATIVE_INFINITY : CaseResult.closeness(same);
    }
    if (!broken.get().law().equals(check.law())) {
      return Double.NEGATIVE_INFINITY;
    }
    inputs = candidate;
    check = broken.get();
    return Double.POSITIVE_INFINITY;
  }
}
