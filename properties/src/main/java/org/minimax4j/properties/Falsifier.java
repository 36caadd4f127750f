package org.minimax4j.properties;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.minimax4j.properties.internal.search.Maximization;
import org.minimax4j.properties.internal.search.RegressionFolder;
import org.minimax4j.properties.internal.search.TargetedSearch;
import org.minimax4j.solver.internal.Require;

/**
 * Searches for inputs that break a claim: it samples, then climbs each law's margin from its
 * closest case, then shrinks what it found. It needs no test engine and prints nothing. The same
 * seed gives the same search. Immutable.
 *
 * <p>Interrupting the thread ends a search with a {@code CancellationException}.
 */
public final class Falsifier {
  private static final int DEFAULT_TRIES = 1_000;

  private final long seed;
  private final int tries;

  private Falsifier(long seed, int tries) {
    this.seed = seed;
    this.tries = tries;
  }

  /** Returns a falsifier of 1,000 tries. */
  public static Falsifier seeded(long seed) {
    return new Falsifier(seed, DEFAULT_TRIES);
  }

  /** Sets how many cases are sampled. The climb takes up to as many again. */
  public Falsifier tries(int tries) {
    return new Falsifier(seed, Require.atLeast("tries", tries, 1));
  }

  /** Returns a shrunk counterexample, if one is found. {@link #report} says more. */
  public Optional<Counterexample> search(Claim claim) {
    return report(claim).counterexample();
  }

  /** Searches, and also tells how many cases met each law's hypotheses and how close they came. */
  public Report report(Claim claim) {
    Require.present("claim", claim);
    TargetedSearch search =
        new TargetedSearch(
            claim.space().fields(), values -> claim.run(claim.space().inputs(values)), seed);
    return new Report(claim, seed, search.run(tries));
  }

  /**
   * Searches, as a test does.
   *
   * @throws CounterexampleError if a law is broken
   * @throws AssertionError if no case met the hypotheses, or a situation that the claim must cover
   *     was never reached
   */
  public Report verify(Claim claim) {
    Report report = report(claim);
    if (report.counterexample().isPresent()) {
      throw new CounterexampleError(report.counterexample().get());
    }
    if (!report.gaps().isEmpty()) {
      throw new AssertionError(
          "no case reached " + report.gaps() + "; raise tries or widen the inputs\n" + report);
    }
    return report;
  }

  /**
   * Searches for the inputs at which a measure is largest, and shrinks them while it stays within
   * 1e-6 of that, relatively. It takes eight cases a try, before shrinking.
   *
   * @param measure depends on its inputs alone, and returns NaN to pass over a case
   * @throws IllegalStateException if it passed over all
   */
  public Maximum maximize(InputSpace space, ToDoubleFunction<Inputs> measure) {
    Require.present("space", space);
    Require.present("measure", measure);
    Maximization search =
        new Maximization(
            space.fields(), values -> measure.applyAsDouble(space.inputs(values)), seed);
    Inputs worst = space.inputs(search.run(tries));
    return new Maximum(worst, measure.applyAsDouble(worst));
  }

  /**
   * Runs a folder of saved counterexamples as a regression suite. Each {@code .json} file is
   * replayed against the claim of its name, from those given or else the library's own.
   *
   * @return the number of files, all of which now pass
   * @throws AssertionError naming every file that still breaks a law
   * @throws IOException if the folder has no such file, or one cannot be read
   * @throws IllegalArgumentException if a file belongs to none of the claims
   */
  public static int verifyFolder(Path folder, Claim... claims) throws IOException {
    return RegressionFolder.verify(
        Require.present("folder", folder), Require.present("claims", claims));
  }
}
