package org.minimax4j.properties.internal.cases;

import org.minimax4j.properties.Claim;
import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.InputSpace;
import org.minimax4j.properties.Inputs;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.random.Catalog;
import org.minimax4j.properties.internal.random.TermSum;
import org.minimax4j.solver.internal.Vectors;

/** The prox laws on the DSL's own terms, and that each is the function that its name says. */
public final class TermCase {
  private static final Law FORMULA = Law.named("value is the formula");
  private static final Law DOMAIN = Law.named("domain is the set");

  /** Our terms are closed forms or roots found to rounding, so they get less room than a user's. */
  private static final double ACCURACY = 1e-11;

  private TermCase() {}

  public static InputSpace space(int firstTerm, int lastTerm) {
    return InputSpace.empty()
        .integer("term", firstTerm, lastTerm)
        .integer("form", 0, TermSum.Form.values().length - 1)
        .integer("cut", 0, TermSum.Cut.values().length - 1)
        .integer("addend", 0, TermSum.Addend.values().length - 1)
        .scale("addendWeight", 0.01, 100)
        .size("n", 1, 9)
        .scale("weight", 0.01, 100)
        .scale("r", 0.01, 100)
        .real("a", -10, 10, "n")
        .integer("normal", 0, 6, "n")
        .scale("scale", 0.1, 10)
        .real("shift", -10, 10, "n")
        .scale("cutRadius", 0.01, 100)
        .integer("cutNormal", 0, 6, "n");
  }

  public static Claim claim(String name, int firstTerm, int lastTerm) {
    return Claim.of(name, ProxCase.withPoints(space(firstTerm, lastTerm)), TermCase::check)
        .covering(Catalog.names().subList(firstTerm, lastTerm + 1).toArray(String[]::new))
        .covering(
            ProxCase.MOVED,
            ProxCase.ZERO,
            "SHIFTED",
            "SCALED",
            "BALL",
            "HALF_SPACE",
            "HYPERPLANE",
            "NOTHING",
            "RIDGE");
  }

  private static void check(Inputs in, Evidence evidence) {
    TermSum sum = new TermSum(in::array);
    sum.features().forEach(feature -> evidence.cover(feature, true));
    // Against a cut, the term's pull and the cut's multiplier cancel. One ulp of the weight then
    // moves the exact answer by an ulp of that pull, so no method can do better.
    double conditioning = 4 * Vectors.EPSILON * in.number("step") * sum.pull();
    ProxCase.check(sum.function(), in, ACCURACY + conditioning, evidence);
    double[] v = in.array("v");
    double[] z = Points.prox(sum.function(), v, in.number("step"));
    for (double[] point : new double[][] {z, v, Points.between(z, v, 1e-3)}) {
      matches(sum, point, evidence);
    }
  }

  private static void matches(TermSum sum, double[] z, Evidence evidence) {
    double value = sum.function().value(z);
    // Scales, shifts and centres reach 10, and a set's own test adds up to n of their roundings.
    double blur = 1e-12 * (10 + Vectors.norm(z));
    evidence.context(() -> sum.features() + " has the value " + value + " at " + Points.show(z));
    if (value == Double.POSITIVE_INFINITY) {
      evidence.atMost(DOMAIN, -sum.excess(z), 0, blur);
    } else if (evidence.atMost(DOMAIN, sum.excess(z), 0, blur)) {
      double formula = sum.value(z);
      double moved = 0;
      for (int i = 0; i < z.length; i++) {
        moved += Math.abs(sum.value(Points.with(z, i, z[i] + blur)) - formula);
        moved += Math.abs(sum.value(Points.with(z, i, z[i] - blur)) - formula);
      }
      // A barrier is infinite within the blur of its edge, where its formula says nothing.
      if (Double.isFinite(moved)) {
        evidence.atMost(
            FORMULA, Math.abs(value - formula), 0, moved + 1e-14 * (1 + Math.abs(formula)));
      }
    }
  }
}
