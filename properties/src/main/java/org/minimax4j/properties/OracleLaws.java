package org.minimax4j.properties;

import org.minimax4j.properties.internal.cases.HadamardCase;
import org.minimax4j.properties.internal.cases.OracleCase;
import org.minimax4j.properties.internal.cases.ProgramCase;
import org.minimax4j.properties.internal.file.JavaSource;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.internal.Require;

/** Claims that an oracle's gradients, constants and proofs are those of its own values. */
public final class OracleLaws {
  private OracleLaws() {}

  /**
   * Returns the laws of one oracle: gradients agree with finite differences, slices keep no hidden
   * state, and any Lipschitz constant or upper bound that it claims holds. Points have entries up
   * to 10 and are projected on the feasible set; one where f is not finite is passed over. The
   * claim's name is "oracle". {@link ProxLaws} covers p and q.
   */
  public static Claim of(MinimaxOracle oracle) {
    int n = Require.present("oracle", oracle).p().dimension();
    int m = oracle.q().dimension();
    InputSpace space = OracleCase.withPairs(InputSpace.empty().size("n", n, n).size("m", m, m));
    return Claim.of("oracle", space, (in, evidence) -> OracleCase.check(oracle, in, evidence))
        .covering(OracleCase.FINITE)
        .showing(in -> OracleCase.instance(oracle, in))
        .writtenAs(JavaSource.call("OracleLaws.of", oracle));
  }

  /**
   * Returns the same laws for random DSL problems, with their derived constants and enclosures. The
   * compiled f must also match a naive evaluator, and stay in its interval range.
   */
  public static Claim ofRandomProblems() {
    return ProgramCase.claim("random DSL problems")
        .showing(ProgramCase::instance)
        .writtenAs("OracleLaws.ofRandomProblems()");
  }

  /**
   * Returns the same laws for problem (35) in the DSL. Its derived constants must also be within
   * (37), and its enclosure narrow and true in exact arithmetic.
   */
  public static Claim ofHadamard() {
    return HadamardCase.claim("problem (35) in the DSL")
        .showing(HadamardCase::instance)
        .writtenAs("OracleLaws.ofHadamard()");
  }
}
