package org.minimax4j.properties;

import java.util.function.Function;
import org.minimax4j.properties.internal.file.JavaSource;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.random.Catalog;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Vectors;

/**
 * Claims that a prox is the exact prox of its own value: feasibility, optimality against other
 * points, firm nonexpansiveness, the resolvent identity, idempotent projection, in-place use and
 * agreement with a slow solver.
 *
 * <p>Entries go up to 1,000 and steps from 1e-4 to 1,000. A result may be off by 2e-9, relative to
 * the larger of 1 and the norms of the point and the result.
 */
public final class ProxLaws {
  /** Lets pass a root found to 1e-9, or a set tested to 1e-9, and catches an error of 1e-6. */
  private static final double ACCURACY = 2e-9;

  private static final double LARGEST = 1e3;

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
        withPoints(Require.present("parameters", parameters)),
        (inputs, evidence) -> check(family.apply(inputs), inputs, ACCURACY, evidence));
  }

  /** Returns the laws of the DSL's own terms and their sums, which also match their formulas. */
  public static Claim ofTerms() {
    return TermCase.claim("terms of the DSL", 0, Catalog.TERMS - 1)
        .covering("SLICED", "ROW_WISE", "L1", "BOX")
        .writtenAs("ProxLaws.ofTerms()");
  }

  static InputSpace withPoints(InputSpace parameters) {
    return parameters
        .scale("step", 1e-4, LARGEST)
        .real("v", -LARGEST, LARGEST, "n")
        .real("w", -LARGEST, LARGEST, "n")
        .integer("place", 0, 5);
  }

  static void check(Proximable h, Inputs inputs, double accuracy, Evidence evidence) {
    double step = inputs.number("step");
    double[] v = Require.length("v", inputs.array("v"), h.dimension());
    // No generator knows where a user's function has its kinks and thresholds, but its prox does.
    double[] placed =
        switch (inputs.integer("place")) {
          case 4 -> Points.prox(h, v, step);
          case 5 -> Points.minus(v, Points.prox(h, v, step));
          default -> v;
        };
    double[] point = Vectors.isFinite(placed) ? placed : v;
    new ProxCase(h, point, step, accuracy, evidence).check(inputs.array("w"));
  }
}
