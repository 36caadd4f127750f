package org.minimax4j.properties;

import org.minimax4j.dsl.Problem;
import org.minimax4j.properties.internal.cases.LevelSet;
import org.minimax4j.properties.internal.cases.OracleCase;
import org.minimax4j.properties.internal.cases.ProblemCase;
import org.minimax4j.properties.internal.cases.ProblemInstance;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.internal.Require;

/** Claims about one problem of your own, at feasible points that the search draws. */
public final class ProblemLaws {
  private ProblemLaws() {}

  /**
   * Returns the laws that every problem obeys: those of its oracle, of both proxes and of its
   * enclosures, and along runs of Algorithm 1 in x and in y, (55), and with the derived L, (13) and
   * the bound on trials. The claim's name is "problem".
   */
  public static Claim of(Problem problem) {
    MinimaxOracle oracle = Require.present("problem", problem).oracle();
    return Claim.of(
            "problem",
            ProblemCase.space(oracle),
            (in, evidence) -> ProblemCase.check(oracle, in, evidence))
        .covering(OracleCase.FINITE)
        .showing(in -> new ProblemInstance(oracle, in.array("x"), in.array("y"), () -> problem))
        .hiding(ProblemCase.POINTS);
  }

  /**
   * Returns the claim that the problem meets Assumption 1(iii): {@code C gap^θ <= dist(0, ∂ᵧF)}
   * wherever {@code 0 < gap <= γ dist(0, ∂Ψ(x))^σ}, with {@code gap = F*(x) - F(x, y)}. Each case
   * climbs from y to a local maximum, and closes in on the global one. Where the inner maximum is
   * not proven, the best y found stands for it. The claim's name is "Assumption 1(iii)".
   */
  public static Claim ofKl(
      Problem problem, double constant, double theta, double gamma, double sigma) {
    MinimaxOracle oracle = Require.present("problem", problem).oracle();
    LevelSet level = new LevelSet(oracle, gamma, sigma);
    Require.positive("constant", constant);
    Require.exponent(theta);
    return Claim.of(
            "Assumption 1(iii)",
            ProblemCase.pairs(oracle),
            (in, evidence) -> level.check(in.array("x"), in.array("y"), constant, theta, evidence))
        .showing(
            in ->
                new ProblemInstance(
                    oracle,
                    in.array("x"),
                    level.hardest(in.array("x"), in.array("y"), constant, theta),
                    () -> problem))
        .hiding(ProblemCase.POINTS);
  }
}
