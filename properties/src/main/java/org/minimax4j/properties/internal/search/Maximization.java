package org.minimax4j.properties.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import org.minimax4j.properties.Check;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.internal.space.Field;
import org.minimax4j.properties.internal.space.Perturbation;
import org.minimax4j.properties.internal.space.RandomInputs;

/**
 * Random sampling, hill climbing from the best few samples, and shrinking that keeps the height.
 */
public final class Maximization {
  private static final Law BELOW = Law.named("below the maximum");
  private static final int CLIMBS = 3;

  /** The share of the maximum that shrinking may give up for rounder numbers. */
  private static final double GIVEN_UP = 1e-6;

  private record Sample(Map<String, double[]> inputs, double value) {}

  private final List<Field> fields;
  private final ToDoubleFunction<Map<String, double[]>> measure;
  private final SplittableRandom random;

  public Maximization(
      List<Field> fields, ToDoubleFunction<Map<String, double[]>> measure, long seed) {
    this.fields = fields;
    this.measure = measure;
    random = new SplittableRandom(seed);
  }

  /** A climb keeps its sizes and is surest in few dimensions, so some start at the least sizes. */
  public Map<String, double[]> run(int tries) {
    List<Sample> starts =
        new ArrayList<>(best(fields.stream().map(Field::atLeastSize).toList(), tries));
    starts.addAll(best(fields, tries));
    Sample top =
        starts.stream()
            .map(start -> climb(start, tries))
            .max(Comparator.comparingDouble(Sample::value))
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "the measure was NaN in every case; raise tries or widen the inputs"));
    double kept = top.value * (1 - Math.signum(top.value) * GIVEN_UP);
    Check reached = new Check(BELOW, -1, top.value, kept, 0, "");
    return new Shrinker(fields, inputs -> against(kept, inputs), top.inputs, reached, random)
        .shrink()
        .inputs();
  }

  private List<Sample> best(List<Field> space, int tries) {
    List<Sample> best = new ArrayList<>();
    for (int i = 0; i < tries; i++) {
      Sample sample = sample(RandomInputs.of(space, random));
      if (!Double.isNaN(sample.value)) {
        best.add(sample);
        best.sort(Comparator.comparingDouble(Sample::value).reversed());
        best.subList(Math.min(CLIMBS, best.size()), best.size()).clear();
      }
    }
    return best;
  }

  private Sample climb(Sample start, int steps) {
    Sample at = start;
    for (int i = 0; i < steps; i++) {
      Sample next = sample(Perturbation.of(fields, at.inputs, random));
      at = next.value >= at.value ? next : at;
    }
    return at;
  }

  private CaseResult against(double kept, Map<String, double[]> inputs) {
    double value = sample(inputs).value;
    Check check = new Check(BELOW, -1, value, kept, 0, "");
    return new CaseResult(
        value < kept ? Map.of(BELOW, check) : Map.of(),
        Set.of(),
        value >= kept ? Optional.of(check) : Optional.empty());
  }

  private Sample sample(Map<String, double[]> inputs) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the thread was interrupted while maximizing");
    }
    return new Sample(inputs, measure.applyAsDouble(inputs));
  }
}
