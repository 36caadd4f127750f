package org.minimax4j.properties.internal.cases;

import java.util.List;
import java.util.Optional;
import org.minimax4j.properties.Claim;
import org.minimax4j.properties.LandscapeLaws;
import org.minimax4j.properties.OracleLaws;
import org.minimax4j.properties.ProxLaws;
import org.minimax4j.properties.SolverLaws;

/**
 * The claims that involve no user's code, so that a file replays by name alone. Saved files depend
 * on these names and on what each input means.
 */
public final class BuiltInClaims {
  private BuiltInClaims() {}

  public static List<Claim> all() {
    return List.of(
        ProxLaws.ofTerms(),
        OracleLaws.ofRandomProblems(),
        OracleLaws.ofHadamard(),
        LandscapeLaws.ofKnownProblems(),
        LandscapeLaws.ofHadamard(),
        SolverLaws.ofProximalGradient(),
        SolverLaws.ofProximalGradientFromAnyStart(),
        SolverLaws.ofProximalGradientWithUnderstatedSmoothness(),
        SolverLaws.ofInexactProximalGradient());
  }

  public static Optional<Claim> named(String name) {
    return all().stream().filter(claim -> claim.name().equals(name)).findFirst();
  }
}
