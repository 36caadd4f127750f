package org.minimax4j.properties;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.minimax4j.properties.internal.space.Nudge;

/** One run of a {@link Falsifier}: the sampling, the climb and the tallies. */
final class Search {
  /** The nearest that a law has come to failing, and how many cases have checked it. */
  private record Closest(Inputs inputs, Check check, long cases) {}

  private final Claim claim;
  private final long seed;
  private final SplittableRandom random;
  private final Map<Law, Closest> closest = new LinkedHashMap<>();
  private final Map<String, Long> situations = new HashMap<>();
  private long cases;
  private long relevant;
  private @Nullable Counterexample found;

  Search(Claim claim, long seed) {
    this.claim = claim;
    this.seed = seed;
    random = new SplittableRandom(seed);
  }

  Report run(int tries) {
    for (int i = 0; i < tries && found == null; i++) {
      visit(claim.space().draw(random));
    }
    // Each law climbs from its own best case: one that is always tight would starve the rest.
    for (int i = 0; i < tries && found == null && !closest.isEmpty(); i++) {
      Inputs from = new ArrayList<>(closest.values()).get(i % closest.size()).inputs();
      visit(new Inputs(Nudge.of(claim.space().fields(), from.values(), random)));
    }
    List<Report.Line> lines =
        closest.values().stream().map(c -> new Report.Line(c.cases(), c.check())).toList();
    return new Report(claim, seed, cases, relevant, lines, situations, found);
  }

  private void visit(Inputs inputs) {
    Evidence evidence = claim.run(inputs);
    cases++;
    relevant += evidence.checks().isEmpty() ? 0 : 1;
    evidence.situations().forEach(situation -> situations.merge(situation, 1L, Long::sum));
    for (Check check : evidence.checks()) {
      closest.merge(check.law(), new Closest(inputs, check, 1), Search::closer);
    }
    evidence
        .violation()
        .ifPresent(check -> found = new Shrinker(claim, inputs, check, random).shrink(seed));
  }

  private static Closest closer(Closest old, Closest fresh) {
    Closest best = fresh.check().closeness() >= old.check().closeness() ? fresh : old;
    return new Closest(best.inputs(), best.check(), old.cases() + 1);
  }
}
