package org.minimax4j.properties.internal.search;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.minimax4j.properties.Check;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.internal.numeric.Margin;

/**
 * What one case of a claim showed.
 *
 * @param checks for each law that was checked, the check that came nearest to failing
 * @param situations those that the case reached
 * @param violation the first check that failed
 */
public record CaseResult(
    Map<Law, Check> checks, Set<String> situations, Optional<Check> violation) {
  /** Returns {@link Margin#closeness} of a check's sides. */
  public static double closeness(Check check) {
    return Margin.closeness(check.left(), check.right(), check.allowance());
  }
}
