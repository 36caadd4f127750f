package org.minimax4j.properties.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.minimax4j.properties.Check;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.Report;
import org.minimax4j.properties.internal.space.Field;
import org.minimax4j.properties.internal.space.Perturbation;
import org.minimax4j.properties.internal.space.RandomInputs;

/**
 * Random sampling, then hill climbing on each law's margin, as in Löscher and Sagonas, "Targeted
 * property-based testing" (ISSTA 2017). One instance makes one search.
 */
public final class TargetedSearch {
  /** Inputs and the law that they break. */
  public record Violation(Map<String, double[]> inputs, Check check) {}

  /** The tallies of a search, and its shrunk violation if it found one. */
  public record Findings(
      long cases,
      long relevantCases,
      List<Report.Line> laws,
      Map<String, Map<String, double[]>> closestInputs,
      Map<String, Long> situations,
      Optional<Violation> violation) {}

  /** The nearest that a law has come to failing, and how many cases have checked it. */
  private record Closest(Map<String, double[]> inputs, Check check, long cases) {}

  private final List<Field> fields;
  private final Function<Map<String, double[]>, CaseResult> test;
  private final SplittableRandom random;
  private final Map<Law, Closest> closest = new LinkedHashMap<>();
  private final Map<String, Long> situations = new HashMap<>();
  private long cases;
  private long relevant;
  private @Nullable Violation found;

  /** Takes the inputs that a claim ranges over, and the test of one case. */
  public TargetedSearch(
      List<Field> fields, Function<Map<String, double[]>, CaseResult> test, long seed) {
    this.fields = fields;
    this.test = test;
    random = new SplittableRandom(seed);
  }

  /** Samples this many cases and climbs for as many again, unless a law breaks first. */
  public Findings run(int tries) {
    for (int i = 0; i < tries && found == null; i++) {
      visit(RandomInputs.of(fields, random));
    }
    // Each law climbs from its own best case: one that is always tight would starve the rest.
    for (int i = 0; i < tries && found == null && !closest.isEmpty(); i++) {
      Closest from = new ArrayList<>(closest.values()).get(i % closest.size());
      visit(Perturbation.of(fields, from.inputs(), random));
    }
    List<Report.Line> lines =
        closest.values().stream().map(c -> new Report.Line(c.cases(), c.check())).toList();
    Map<String, Map<String, double[]>> inputs = new LinkedHashMap<>();
    closest.forEach((law, nearest) -> inputs.put(law.name(), nearest.inputs()));
    return new Findings(cases, relevant, lines, inputs, situations, Optional.ofNullable(found));
  }

  private void visit(Map<String, double[]> inputs) {
    CaseResult outcome = test.apply(inputs);
    cases++;
    relevant += outcome.checks().isEmpty() ? 0 : 1;
    outcome.situations().forEach(situation -> situations.merge(situation, 1L, Long::sum));
    for (Check check : outcome.checks().values()) {
      closest.merge(check.law(), new Closest(inputs, check, 1), TargetedSearch::closer);
    }
    outcome
        .violation()
        .ifPresent(check -> found = new Shrinker(fields, test, inputs, check, random).shrink());
  }

  private static Closest closer(Closest old, Closest fresh) {
    Closest best =
        CaseResult.closeness(fresh.check()) >= CaseResult.closeness(old.check()) ? fresh : old;
    return new Closest(best.inputs(), best.check(), old.cases() + 1);
  }
}
