package org.minimax4j.properties;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.minimax4j.properties.internal.search.CaseResult;
import org.minimax4j.properties.internal.search.TargetedSearch;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;

/** What a search did, which is the measure of one that found nothing. Immutable. */
public final class Report {
  /**
   * One law's part of a search.
   *
   * @param cases the cases that met its hypotheses
   * @param closest the check that came nearest to failing, relative to the size of its sides
   */
  public record Line(long cases, Check closest) {}

  private final Claim claim;
  private final long seed;
  private final long cases;
  private final long relevantCases;
  private final List<Line> lines;
  private final Map<String, Map<String, double[]>> closestInputs;
  private final Map<String, Long> coverage;
  private final @Nullable Counterexample counterexample;

  Report(Claim claim, long seed, TargetedSearch.Findings findings) {
    this.claim = claim;
    this.seed = seed;
    cases = findings.cases();
    relevantCases = findings.relevantCases();
    lines = findings.laws();
    closestInputs = findings.closestInputs();
    coverage = Collections.unmodifiableMap(new TreeMap<>(findings.situations()));
    counterexample =
        findings
            .violation()
            .map(
                found ->
                    new Counterexample(
                        claim, seed, claim.space().inputs(found.inputs()), found.check()))
            .orElse(null);
  }

  /** Returns the shrunk counterexample, if one was found. */
  public Optional<Counterexample> counterexample() {
    return Optional.ofNullable(counterexample);
  }

  /** Returns the number of cases sampled and climbed. */
  public long cases() {
    return cases;
  }

  /** Returns the number of cases that met the hypotheses of at least one law. */
  public long relevantCases() {
    return relevantCases;
  }

  /** Returns a line for each law that was checked. */
  public List<Line> laws() {
    return lines;
  }

  /** Returns the case, not shrunk, that came nearest to breaking the law of this name. */
  public Inputs closestInputs(String lawName) {
    Map<String, double[]> values = closestInputs.get(Require.present("lawName", lawName));
    if (values == null) {
      throw Require.refuse("lawName", lawName, "a law that was checked: " + closestInputs.keySet());
    }
    return claim.space().inputs(values);
  }

  /** Returns how many cases reached each situation. */
  public Map<String, Long> coverage() {
    return coverage;
  }

  /** Returns what the search had to reach, and did not. */
  List<String> gaps() {
    List<String> gaps = new ArrayList<>(claim.situations());
    gaps.removeAll(coverage.keySet());
    claim.selectedLaws().stream()
        .filter(name -> lines.stream().noneMatch(l -> l.closest().law().name().equals(name)))
        .forEach(name -> gaps.add("the law " + name));
    if (relevantCases == 0) {
      gaps.add("the hypotheses");
    }
    return gaps;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    text.append(
        Text.format(
            "%s, seed %d: %s in %,d cases, of which %,d met the hypotheses",
            claim,
            seed,
            counterexample == null ? "no counterexample" : "a counterexample",
            cases,
            relevantCases));
    for (Line line : lines) {
      text.append(
          Text.format(
              "\n  %-44s %,9d cases  %s",
              line.closest().law(), line.cases(), describe(line.closest())));
    }
    coverage.forEach(
        (situation, count) -> text.append(Text.format("\n  - %-42s %,9d cases", situation, count)));
    return counterexample == null ? text.toString() : text + "\n" + counterexample;
  }

  private static String describe(Check check) {
    double closeness = CaseResult.closeness(check);
    if (!check.holds()) {
      return "broken";
    }
    if (check.left() == 0 && check.right() == 0) {
      return "exact";
    }
    return Text.format(
        "%.3g of the %s, margin %.1e",
        closeness > 1 ? (check.left() - check.right()) / check.allowance() : closeness,
        closeness > 1 ? "allowance" : "bound",
        check.margin());
  }
}
