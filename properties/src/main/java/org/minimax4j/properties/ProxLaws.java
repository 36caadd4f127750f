package org.minimax4j.properties;

import java.util.function.Function;
import org.minimax4j.properties.internal.cases.ProxCase;
import org.minimax4j.properties.internal.cases.TermCase;
import org.minimax4j.properties.internal.file.JavaSource;
import org.minimax4j.properties.internal.random.Catalog;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Require;

/**
 * Claims that a prox is the exact prox of its own value: feasibility, optimality against other
 * points, firm nonexpansiveness, the resolvent identity, idempotent projection, in-place use and
 * agreement with a slow solver.
 *
 * <p>Entries go up to 1,000 and steps from 1e-4 to 1,000. A result may be off by 2e-9, relative to
 * the larger of 1 and the norms of the point and the result.
 */
public final class ProxLaws {
  private ProxLaws() {}

  /** Returns the laws of one function. The claim's name is "prox". */
  public static Claim of(Proximable proximable) {
    int n =
        Require.atLeast("the dimension", Require.present("proximable", proximable).dimension(), 0);
    return of(InputSpace.empty().size("n", n, n), inputs -> proximable)
        .writtenAs(JavaSource.call("ProxLaws.of", proximable));
  }

  /**
   * Returns the laws of a family of functions, whose parameters and dimension shrink too.
   *
   * @param parameters what the family reads; it has a size "n", and leaves the names "step", "v",
   *     "w" and "place" free
   * @param family builds a function of dimension n
   */
  public static Claim of(InputSpace parameters, Function<Inputs, Proximable> family) {
    Require.present("family", family);
    return Claim.of(
            "prox",
            ProxCase.withPoints(Require.present("parameters", parameters)),
            (inputs, evidence) ->
                ProxCase.check(family.apply(inputs), inputs, ProxCase.ACCURACY, evidence))
        .hiding(ProxCase.POINTS);
  }

  /** Returns the laws of the DSL's own terms and their sums, which also match their formulas. */
  public static Claim ofTerms() {
    return TermCase.claim("terms of the DSL", 0, Catalog.TERMS - 1)
        .covering("SLICED", "ROW_WISE", "L1", "BOX")
        .hiding(ProxCase.POINTS)
        .writtenAs("ProxLaws.ofTerms()");
  }
}
