package org.minimax4j.solver.internal.driver;

import java.util.Optional;
import java.util.function.Supplier;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.internal.Text;

/**
 * An oracle whose f has kinks, or that has constraints outside p and q. It is solved by way of
 * lifted problems, whose vectors begin with its own.
 */
public interface Reducible {
  /**
   * One lifted problem, with its start.
   *
   * @param ownPart the problem in the leading coordinates of y, if f is affine in the others and
   *     has no term in both
   */
  record Lifted(
      MinimaxOracle oracle,
      Supplier<Optional<MinimaxOracle>> ownPart,
      double[] x,
      double[] y,
      double tolerance) {}

  /** A solver's method, limits and listeners, which all the lifted problems of a solve share. */
  interface Engine {
    /** Solves one lifted problem. */
    Outcome solve(Lifted problem);

    /** Returns the objective of the user's own problem. */
    double objective(double[] x, double[] y);

    /** Encloses Ψ of any problem from y, and throws a signal once the solve has to stop. */
    Enclosure enclose(MinimaxOracle oracle, double[] x, double[] y, boolean search);
  }

  /** Solves from a pair in the domains of p and q. The engine adds up the counts. */
  Outcome solve(double[] x, double[] y, double tolerance, Engine engine);

  /** Encloses Ψ, unless maximising over the domain of q is the way to do so. */
  Optional<Enclosure> enclose(double[] x);

  /** Names a constraint that is not in p or q. */
  Optional<String> liftedConstraint();

  /** Names a term at which f is not smooth. */
  Optional<String> kink();

  /** Refuses a problem on behalf of a solver that sees only f, p and q. */
  static void requireWhole(MinimaxOracle oracle) {
    if (oracle instanceof Reducible problem && problem.liftedConstraint().isPresent()) {
      throw new IllegalArgumentException(
          "this solver meets a constraint only through its prox, and "
              + problem.liftedConstraint().get()
              + " has none; use AutoSolver, which solve() does");
    }
  }

  /** Refuses a problem on behalf of a solver whose theory needs a smooth f. */
  static void requireSmooth(MinimaxOracle oracle, String solver) {
    if (oracle instanceof Reducible problem && problem.kink().isPresent()) {
      throw new IllegalArgumentException(
          Text.format(
              "%s needs a smooth f, but %s is neither smooth nor a term with an exact prox; use"
                  + " AutoSolver, which solve() does",
              solver, problem.kink().get()));
    }
  }
}
