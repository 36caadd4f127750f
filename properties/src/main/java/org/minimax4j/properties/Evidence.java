package org.minimax4j.properties;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.minimax4j.properties.internal.numeric.Margin;
import org.minimax4j.properties.internal.search.CaseResult;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.internal.Require;

/**
 * Collects what one case shows. A case that does not meet a law's hypotheses simply does not check
 * that law. Not thread-safe.
 */
public final class Evidence {
  private final Predicate<Law> wanted;
  private final Listener listener;
  private final Map<Law, Check> closest = new LinkedHashMap<>();
  private final Set<String> situations = new HashSet<>();
  private @Nullable Check firstBroken;
  private Supplier<String> context = () -> "";
  private long iteration = -1;

  Evidence(Predicate<Law> wanted) {
    this(wanted, step -> {});
  }

  Evidence(Predicate<Law> wanted, Listener listener) {
    this.listener = listener;
    this.wanted = wanted;
  }

  /** Checks {@code left <= right + allowance}, and returns whether it holds. NaN never does. */
  public boolean atMost(Law law, double left, double right, double allowance) {
    double closeness = Margin.closeness(left, right, allowance);
    Check known = closest.get(Require.present("law", law));
    boolean holds = closeness < Double.POSITIVE_INFINITY;
    if (known == null ? wanted.test(law) : closeness > CaseResult.closeness(known)) {
      Check check = new Check(law, iteration, left, right, allowance, holds ? "" : context.get());
      closest.put(law, check);
      if (!holds && firstBroken == null) {
        firstBroken = check;
      }
    }
    return holds;
  }

  /** Checks a law that has no margin, and returns the condition. */
  public boolean isTrue(Law law, boolean condition) {
    return atMost(law, condition ? 0 : 1, 0, 0);
  }

  /** Notes a situation, if this case reached it. See {@link Claim#covering}. */
  public void cover(String situation, boolean reached) {
    if (reached) {
      situations.add(Require.present("situation", situation));
    }
  }

  /** Sets the iteration that the following checks belong to. */
  public void iteration(long iteration) {
    this.iteration = iteration;
  }

  /** Sets the text that explains the following checks. It is built only if one fails. */
  public void context(Supplier<String> context) {
    this.context = Require.present("context", context);
  }

  /** Returns a listener for the case's solver, whose run {@link Counterexample#draw} then shows. */
  public Listener listener() {
    return listener;
  }

  CaseResult outcome() {
    return new CaseResult(closest, situations, Optional.ofNullable(firstBroken));
  }
}
