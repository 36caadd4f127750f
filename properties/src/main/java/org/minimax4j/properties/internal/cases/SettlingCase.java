package org.minimax4j.properties.internal.cases;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.minimax4j.dsl.Problem;
import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.Trace;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;

/** Tells a run that cycles or runs away from one that is merely slow, by the shape of its path. */
public final class SettlingCase {
  private static final Law CYCLE = Law.named("no cycle");
  private static final Law DIVERGENCE = Law.named("no divergence");
  private static final int LEAST_STEPS = 16;

  /** An orbit that keeps this share of its width from one quarter of the run to the next stays. */
  private static final double KEPT = 0.999;

  /** An orbit is closed if it passes this near its end, relative to its width. */
  private static final double CLOSED = 0.01;

  /** Narrower orbits, relative to the point's size, are rounding. */
  private static final double NARROWEST = 1e-6;

  /** A run is far from its start at this multiple of the start's size. */
  private static final double FAR = 100;

  private SettlingCase() {}

  public static void check(
      Problem problem, Function<Listener, MinimaxSolver> solver, Evidence evidence) {
    ProblemInstance start = ProblemInstance.of(problem);
    Trace trace = evidence.listener() instanceof Trace drawn ? drawn : Trace.ofOuterSteps();
    Result result = solver.apply(trace).solve(start.oracle, start.x, start.y);
    List<double[]> path =
        trace.path().stream()
            .filter(step -> step.start() == 0)
            .map(step -> Points.join(step.x(), step.y()))
            .toList();
    if (path.isEmpty()) {
      return;
    }
    evidence.iteration(result.counts().iterations());
    int last = path.size() - 1;
    double[] end = path.get(last);
    boolean atRest = result.status() == Status.STATIONARY;
    boolean slowing =
        last >= LEAST_STEPS
            && speed(path, last * 3 / 4, last) < KEPT * speed(path, last / 2, last * 3 / 4);
    evidence.context(() -> "the run is not slowing down at (x, y) = " + Points.show(end));
    evidence.atMost(
        DIVERGENCE,
        atRest || slowing ? 0 : Vectors.distance(end, path.get(0)),
        FAR * (1 + Vectors.norm(path.get(0))),
        0);
    if (atRest || last < LEAST_STEPS) {
      evidence.atMost(CYCLE, 0, KEPT, 0);
      return;
    }
    double late = width(path.subList(last * 3 / 4, last + 1));
    double earlier = width(path.subList(last / 2, last * 3 / 4 + 1));
    int period = late > NARROWEST * (1 + Vectors.norm(end)) ? period(path, late) : 0;
    evidence.context(
        () ->
            Text.format(
                "the run returns to (x, y) = %s every %d steps, on an orbit %.3g wide",
                Text.numbers(end), period, late));
    evidence.atMost(CYCLE, period == 0 ? 0 : late / earlier, KEPT, 0);
  }

  private static double speed(List<double[]> path, int from, int to) {
    return IntStream.range(from, to)
        .mapToDouble(k -> Vectors.distance(path.get(k), path.get(k + 1)))
        .average()
        .orElse(0);
  }

  /** Returns the diagonal of the bounding box. */
  private static double width(List<double[]> points) {
    double[] extents = new double[points.get(0).length];
    Arrays.setAll(
        extents,
        i -> {
          DoubleSummaryStatistics seen = points.stream().mapToDouble(z -> z[i]).summaryStatistics();
          return seen.getMax() - seen.getMin();
        });
    return Vectors.norm(extents);
  }

  /** Returns how many steps ago the path last passed its end, having left it since; or 0. */
  private static int period(List<double[]> path, double width) {
    int last = path.size() - 1;
    double[] end = path.get(last);
    boolean left = false;
    for (int k = last - 1; k > last * 3 / 4; k--) {
      left |= Vectors.distance(path.get(k), end) > width / 4;
      double[] along = Points.minus(path.get(k - 1), path.get(k));
      double share = Vectors.dot(Points.minus(end, path.get(k)), along) / Vectors.dot(along, along);
      double[] nearest = Points.plus(path.get(k), Math.max(0, Math.min(1, share)), along);
      if (left && Vectors.distance(nearest, end) <= CLOSED * width) {
        return last - k + (share > 0.5 ? 1 : 0);
      }
    }
    return 0;
  }
}
