package org.minimax4j.dsl;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.minimax4j.dsl.internal.plot.Convergence;
import org.minimax4j.dsl.internal.plot.Landscape;
import org.minimax4j.dsl.internal.plot.Picture;
import org.minimax4j.dsl.internal.plot.ProofChart;
import org.minimax4j.dsl.internal.plot.Runs;
import org.minimax4j.dsl.internal.plot.Span;
import org.minimax4j.solver.InnerBounds;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.OuterBounds;
import org.minimax4j.solver.Trace;
import org.minimax4j.solver.internal.Require;

/**
 * Pictures of problems and of the solves that {@link Trace}s recorded on them.
 *
 * <p>A file whose name ends in {@code .png} or {@code .svg} gets that format, and is replaced
 * atomically. No display is needed. Several runs are drawn in the order of their names. Ψ is
 * computed afresh as by {@link org.minimax4j.solver.Enclosure}, never taken from a solver.
 */
public final class Plots {
  private Plots() {}

  /** Draws the convergence of one run. */
  public static void convergence(Path file, MinimaxOracle oracle, Trace trace) throws IOException {
    convergence(file, oracle, named(trace));
  }

  /**
   * Draws, by iteration, Ψ beside each solver's own value, and the height of Ψ above the least that
   * any run reached.
   */
  public static void convergence(Path file, MinimaxOracle oracle, Map<String, Trace> traces)
      throws IOException {
    Picture.to(file).write(new Convergence(new Runs(oracle, traces)).againstBest());
  }

  /**
   * Draws a run of Algorithm 1, with {@code h - h*} under the rate (58) or (59).
   *
   * @param optimum h*
   */
  public static void convergence(
      Path file, MinimaxOracle oracle, Trace trace, InnerBounds bounds, double optimum)
      throws IOException {
    Require.present("bounds", bounds);
    Require.finite("optimum", optimum);
    Picture.to(file).write(new Convergence(new Runs(oracle, named(trace))).under(bounds, optimum));
  }

  /** Draws a run of Algorithm 2, with {@code F*(x) - F(x, y)} under the bound (32). */
  public static void convergence(Path file, MinimaxOracle oracle, Trace trace, OuterBounds bounds)
      throws IOException {
    Require.present("bounds", bounds);
    Picture.to(file).write(new Convergence(new Runs(oracle, named(trace))).under(bounds));
  }

  /** Draws the landscape with one run. */
  public static void landscape(Path file, MinimaxOracle oracle, Trace trace) throws IOException {
    landscape(file, oracle, named(trace));
  }

  /**
   * Draws a problem in one x and one y: the objective with its ridge Y*(x) and the paths of any
   * number of runs, and beside it Ψ with the point where each run ended. Without a y, only Ψ is
   * drawn. The window is the feasible set, or where that is unbounded, the region around the paths.
   */
  public static void landscape(Path file, MinimaxOracle oracle, Map<String, Trace> traces)
      throws IOException {
    Picture.to(file).write(Landscape.fitted(new Runs(oracle, traces)).panels());
  }

  /** Draws the landscape within a window of your choice. */
  public static void landscape(
      Path file,
      MinimaxOracle oracle,
      Map<String, Trace> traces,
      double lowX,
      double highX,
      double lowY,
      double highY)
      throws IOException {
    Span x = Span.checked("X", lowX, highX);
    Span y = Span.checked("Y", lowY, highY);
    Picture.to(file).write(new Landscape(new Runs(oracle, traces), x, y).panels());
  }

  /**
   * Solves a problem in one x as {@link Problem#solveGlobally(double, Duration)} does, and draws Ψ
   * over the boxes that were ruled out, each as high as its proven bound.
   */
  public static Solution proof(Path file, Problem problem, double gap, Duration limit)
      throws IOException {
    Picture picture = Picture.to(file);
    ProofChart chart = new ProofChart(Require.present("problem", problem).oracle());
    Solution solution = problem.solveGlobally(gap, limit, step -> {}, chart::add);
    picture.write(chart.panels(solution.result()));
    return solution;
  }

  private static Map<String, Trace> named(Trace trace) {
    return Map.of("solver", Require.present("trace", trace));
  }
}
