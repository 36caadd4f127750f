package org.minimax4j.properties;

import org.minimax4j.dsl.Solution;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Trace;
import org.minimax4j.solver.internal.Require;

/** AssertJ assertions on solutions and traces. Import {@code assertThat} beside AssertJ's own. */
public final class MinimaxAssertions {
  private MinimaxAssertions() {}

  /** Starts assertions on a solution. */
  public static ResultAssert assertThat(Solution solution) {
    return new ResultAssert(Require.present("solution", solution).result());
  }

  /** Starts assertions on the result of a solver. */
  public static ResultAssert assertThat(Result result) {
    return new ResultAssert(Require.present("result", result));
  }

  /** Starts assertions on a trace. */
  public static TraceAssert assertThat(Trace trace) {
    return new TraceAssert(Require.present("trace", trace));
  }
}
