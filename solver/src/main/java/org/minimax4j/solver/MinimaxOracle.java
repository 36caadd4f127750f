package org.minimax4j.solver;

/**
 * A problem {@code min_x max_y f(x, y) + p(x) - q(y)} as solvers see it. The DSL compiles to one,
 * and you may implement one by hand. An oracle must be safe for concurrent use.
 */
public interface MinimaxOracle {
  /** Returns the convex term of x. Its dimension is that of x. */
  Proximable p();

  /** Returns the convex term of y; {@code Proximable.zero(0)} for a plain minimisation. */
  Proximable q();

  /** Returns an evaluator of f that shares no mutable state with any other. */
  Slice newSlice();

  /** Returns a bound on L_f: {@code ||∇ₓf|| <= L_f} on {@code dom p × dom q}. */
  default LipschitzBound lipschitz() {
    return LipschitzBound.infinite("the oracle does not override lipschitz()");
  }

  /** Returns a bound on L_∇f, the Lipschitz constant of the whole gradient there. */
  default LipschitzBound smoothness() {
    return LipschitzBound.infinite("the oracle does not override smoothness()");
  }
}
