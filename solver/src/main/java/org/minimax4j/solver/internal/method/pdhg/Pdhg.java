package org.minimax4j.solver.internal.method.pdhg;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.driver.Algorithm;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.structure.BilinearForm;
import org.minimax4j.solver.internal.structure.BilinearOracle;
import org.minimax4j.solver.internal.structure.BlockProximable;

/** The primal-dual hybrid gradient method, for an f that is a {@link BilinearForm}. */
public final class Pdhg {
  private Pdhg() {}

  /** Returns whether f is bilinear, with one curvature throughout each block of p and of q. */
  public static boolean accepts(MinimaxOracle oracle) {
    return form(oracle)
        .filter(f -> fits(f.curvatureX(), oracle.p()) && fits(f.curvatureY(), oracle.q()))
        .isPresent();
  }

  /**
   * Returns the method for a run whose oracle it {@link #accepts}. It starts from the run's present
   * pair, and each of the driver's iterations takes 16 to 64 steps.
   *
   * @param tolerance the duality gap to reach, relative to the value or to a game's payoffs
   */
  public static Algorithm algorithm(Run run, double tolerance) {
    BilinearForm form = form(run.oracle.uncounted()).orElseThrow();
    Player[] players = Player.both(form, run.p, run.x, run.q, run.y);
    HalpernPdhg method = new HalpernPdhg(run, players[0], players[1], form.constant());
    return new Algorithm(method, new GapTermination(run, method, form.constant(), tolerance));
  }

  private static Optional<BilinearForm> form(MinimaxOracle oracle) {
    return oracle instanceof BilinearOracle known ? known.bilinearForm() : Optional.empty();
  }

  private static boolean fits(double[] curvature, Proximable term) {
    if (Arrays.stream(curvature).allMatch(entry -> entry == curvature[0])) {
      return true;
    }
    BlockProximable blocks = BlockProximable.of(term);
    return IntStream.range(0, curvature.length)
        .allMatch(i -> curvature[i] == curvature[blocks.block(i)]);
  }
}
